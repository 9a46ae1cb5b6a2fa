package dev.nopol.project;

import dev.nopol.base.FileTrees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One test as a JUnit XML report has it. A test that passed on a rerun has passed.
 *
 * @param method without its arguments; empty where the class failed as a whole, or the report has
 *     only a display name
 * @param thrown the name of the class that a failed test threw, where the report says
 * @param trace the stack trace of a failed test, as the JVM prints it
 */
public record ReportedTest(
    String className, String method, Ending ending, String thrown, String trace, long nanos) {
  private static final long FILE_SIZE_LIMIT = 256L << 20;
  private static final int NAME_LIMIT = 1_000;
  private static final int TRACE_LIMIT = 50_000;

  /** How a test ended. */
  public enum Ending {
    PASSED,
    FAILED,
    SKIPPED
  }

  /**
   * Reads a report, or those below a folder. Other files, and those over 256 MB, are passed over.
   */
  public static List<ReportedTest> in(Path folder) {
    return in(Files.isDirectory(folder) ? FileTrees.files(folder, ".xml") : List.of(folder));
  }

  static List<ReportedTest> in(List<Path> files) {
    Reader reader = new Reader();
    for (Path file : files) {
      if (file.toFile().length() <= FILE_SIZE_LIMIT) {
        Xml.visit(file, reader);
      }
    }
    return List.copyOf(reader.tests);
  }

  /** {@code package.Class#method}, or the class alone; empty if the report names no class. */
  public String name() {
    return className.isEmpty() || method.isEmpty() ? className : className + "#" + method;
  }

  /** Tools differ in whether they report a nested class's tests under its own name. */
  public String outerClass() {
    return outermost(className);
  }

  public static String outermost(String className) {
    return className.split("\\$", 2)[0];
  }

  public boolean failed() {
    return ending == Ending.FAILED;
  }

  private static final class Reader implements Xml.Visitor {
    private final List<ReportedTest> tests = new ArrayList<>();
    private String suite = "";

    @Override
    public void element(String path, XMLStreamReader xml) throws XMLStreamException {
      if (path.endsWith("/testsuite")) {
        suite = Xml.attribute(xml, "name");
      } else if (path.endsWith("/testcase")) {
        tests.add(passed(xml));
      } else if (path.endsWith("/testcase/skipped")) {
        end(Ending.SKIPPED, "", "");
      } else if (path.endsWith("/testcase/failure") || path.endsWith("/testcase/error")) {
        String type = thrown(xml);
        end(Ending.FAILED, type, ""); // Stands if the report breaks off here.
        end(Ending.FAILED, type, trace(xml));
      }
    }

    /** Surefire takes the type from the exception's toString, which may say anything. */
    private static String thrown(XMLStreamReader xml) {
      String type = Xml.attribute(xml, "type").replaceFirst("(?s)[:\\s].*", "");
      return isJavaName(type) && type.matches(".+\\..+") ? type : "";
    }

    private ReportedTest passed(XMLStreamReader xml) {
      // Reports may hold display names in place of the class and the method.
      String className = Xml.attribute(xml, "classname");
      String owner = isJavaName(className) ? className : isJavaName(suite) ? suite : "";
      String method = Xml.attribute(xml, "name").replaceFirst("(?s)[(\\[{].*", "").strip();
      String seconds = Xml.attribute(xml, "time").replace(",", "");
      return new ReportedTest(
          owner,
          isJavaName(method) && !method.contains(".") ? method : "",
          Ending.PASSED,
          "",
          "",
          seconds.matches("\\d{1,9}(\\.\\d+)?") ? (long) (Double.parseDouble(seconds) * 1e9) : 0);
    }

    private void end(Ending ending, String thrown, String trace) {
      ReportedTest test = tests.remove(tests.size() - 1);
      tests.add(new ReportedTest(test.className, test.method, ending, thrown, trace, test.nanos));
    }

    /** Reads to the element's end, past any elements inside it. */
    private static String trace(XMLStreamReader xml) throws XMLStreamException {
      StringBuilder text = new StringBuilder();
      for (int depth = 1; depth > 0; ) {
        xml.next();
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        if (xml.isCharacters()) {
          text.append(xml.getText(), 0, Math.min(xml.getTextLength(), TRACE_LIMIT - text.length()));
        }
      }
      return text.toString();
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
