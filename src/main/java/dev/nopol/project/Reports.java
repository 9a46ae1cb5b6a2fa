package dev.nopol.project;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamReader;

/**
 * What JUnit XML reports say.
 *
 * @param testsRun the tests that were not skipped
 * @param failedTests sorted, each {@code package.Class#method} without its arguments, or the class
 *     alone where its set-up failed
 */
public record Reports(int testsRun, List<String> failedTests) {
  private static final long FILE_SIZE_LIMIT = 256L << 20;
  private static final int NAME_LIMIT = 1_000;

  /**
   * Reads the reports below a folder. Other XML files, and files over 256 MB, are passed over.
   *
   * @throws UserException if there is no such folder
   */
  public static Reports read(Path folder) {
    require(folder);
    return of(Files.isDirectory(folder) ? FileTrees.files(folder, ".xml") : List.of(folder));
  }

  /** Throws a {@link UserException} if there is no such folder. */
  public static void require(Path folder) {
    if (!Files.exists(folder)) {
      throw new UserException(
          "There are no test reports at "
              + folder
              + ". Name the folder with the TEST-*.xml files, such as target/surefire-reports.");
    }
  }

  static Reports of(List<Path> files) {
    Tally tally = new Tally();
    for (Path file : files) {
      if (file.toFile().length() <= FILE_SIZE_LIMIT) {
        Xml.visit(file, tally);
      }
    }
    return new Reports(tally.run, List.copyOf(tally.failed));
  }

  private static final class Tally implements Xml.Visitor {
    private final Set<String> failed = new TreeSet<>();
    private int run;
    private String suite = "";
    private String test = "";

    @Override
    public void element(String path, XMLStreamReader reader) {
      if (path.endsWith("/testsuite")) {
        suite = Xml.attribute(reader, "name");
      } else if (path.endsWith("/testcase")) {
        run++;
        test = name(Xml.attribute(reader, "classname"), Xml.attribute(reader, "name"));
      } else if (path.endsWith("/testcase/skipped")) {
        run--;
      } else if ((path.endsWith("/testcase/failure") || path.endsWith("/testcase/error"))
          && !test.isEmpty()) {
        failed.add(test);
      }
    }

    private String name(String className, String testName) {
      // Reports may hold display names in place of the class and the method.
      String owner = isJavaName(className) ? className : suite;
      if (!isJavaName(owner)) {
        return "";
      }
      String method = testName.replaceFirst("(?s)[(\\[{].*", "").strip();
      return isJavaName(method) && !method.contains(".") ? owner + "#" + method : owner;
    }

    private static boolean isJavaName(String name) {
      return !name.isEmpty()
          && name.length() <= NAME_LIMIT
          && Character.isJavaIdentifierStart(name.codePointAt(0))
          && name.codePoints()
              .allMatch(
                  c ->
                      c == '.'
                          || (Character.isJavaIdentifierPart(c)
                              && !Character.isIdentifierIgnorable(c)));
    }
  }
}
