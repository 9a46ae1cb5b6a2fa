package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import java.util.List;
import java.util.regex.Pattern;

/** Tells main Java sources, tests and build code apart, without asking the build. */
final class SourcePaths {
  private static final Pattern UNSAFE_PATH = Pattern.compile("(^|/)(\\.|/|$)|[\\p{Cc}\\p{Cf}\\\\]");
  private static final Pattern BUILD_CODE = Pattern.compile("(^|/)(buildSrc|build-logic)/");
  private static final Pattern TEST_FOLDER =
      Pattern.compile("(?i:(.*[-_])?(tests?|it)([-_].*)?)|test[A-Z].*|.*Tests?");
  private static final Pattern TEST_IMPORT =
      Pattern.compile("(org\\.junit|junit|org\\.testng)\\b.*");

  private SourcePaths() {}

  /** Refuses build code, hidden folders such as .github, and paths that leave the repository. */
  static void checkPath(String file) {
    if (UNSAFE_PATH.matcher(file).find() || BUILD_CODE.matcher(file).find()) {
      throw notMain(file);
    }
  }

  static boolean isTest(String file, CompilationUnit unit) {
    List<String> folders = folders(file, unit);
    return !isBelowSrcMain(folders)
        && (folders.stream().anyMatch(TEST_FOLDER.asMatchPredicate())
            || unit.getImports().stream()
                .anyMatch(i -> TEST_IMPORT.matcher(i.getNameAsString()).matches()));
  }

  /** Whether a file that is no Java source of the tests lies among them, or in their resources. */
  static boolean isTestResource(String file) {
    List<String> folders = List.of(file.substring(0, file.lastIndexOf('/') + 1).split("/"));
    int src = folders.indexOf("src");
    boolean ofTests =
        (src >= 0 && src + 1 < folders.size())
            ? TEST_FOLDER.matcher(folders.get(src + 1)).matches()
            : folders.contains("test") || folders.contains("tests");
    return ofTests
        && (!file.endsWith(".java") || (src >= 0 && folders.indexOf("resources") == src + 2));
  }

  private static boolean isBelowSrcMain(List<String> folders) {
    int src = folders.indexOf("src");
    return src >= 0 && src + 1 < folders.size() && folders.get(src + 1).equals("main");
  }

  /** The folders above the package's own, whose names say nothing about tests. */
  private static List<String> folders(String file, CompilationUnit unit) {
    String directory = "/" + file.substring(0, file.lastIndexOf('/') + 1);
    String packagePath =
        unit.getPackageDeclaration()
            .map(p -> "/" + p.getNameAsString().replace('.', '/') + "/")
            .orElse("/");
    String root =
        directory.endsWith(packagePath)
            ? directory.substring(0, directory.length() - packagePath.length())
            : directory;
    return List.of(root.split("/"));
  }

  static Refusal notMain(String file) {
    return new Refusal(file + " is not a main Java source");
  }
}
