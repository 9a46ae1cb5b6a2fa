package dev.nopol.broken;

import dev.nopol.project.BuildFailure;
import dev.nopol.project.tool.Excerpt;
import dev.nopol.result.Diagnosis.Kind;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first real error in the output of a build.
 *
 * @param kind {@code COMPILE}, {@code FORMAT} or {@code UNKNOWN}
 * @param file by its path from the repository's root
 * @param blamed every Java file that the output names
 */
record BuildError(
    Kind kind, @Nullable String file, @Nullable Integer line, String message, Set<String> blamed) {

  private static final Pattern FORMATTER =
      Pattern.compile(
          "Failed to execute goal \\S*("
              + BuildFailure.FORMATTER_PLUGINS
              + ")"
              + "|Execution failed for task '\\S*:("
              + BuildFailure.FORMATTER_TASKS
              + ")");
  private static final Pattern COMPILER =
      Pattern.compile("Compilation (failure|failed|error)|\\.java:\\d+: error: ");

  /** As javac, kotlinc and Checkstyle write it, under Maven or Gradle. */
  private static final Pattern PLACE_FIRST =
      Pattern.compile(
          "(?m)^\\h*(?:\\[[\\w:]+] )*(?:e: )?(?:file://)?([^:\\n]+\\.\\w+)(?::\\[|: \\(|:L?)(\\d{1,9})"
              + "(?:[,:] ?\\d+)?[])]?:? (?:error: |warning: )?(.+)");

  private static final Pattern IN_A_POM =
      Pattern.compile(
          "(?m)^(?:\\[\\w+]|\\h)*(.+?) +@ (?:\\S+, (\\S+), )?line (\\d{1,9}), column \\d+");
  private static final Pattern POM = Pattern.compile("[^\\s(]*pom\\.xml");
  private static final Pattern IN_A_SCRIPT =
      Pattern.compile("(?m)^(?:Build file|Settings file|Script) '(.+)' line: (\\d{1,9})");
  private static final Pattern SYMBOL =
      Pattern.compile("\\A(?:\\n.*){0,2}?\\n *symbol *: +(.+)(?:\\n *location: +(.+))?");
  private static final Pattern JAVA_FILE = Pattern.compile("[^\\s'\"\\[(]*/[^\\s/]+\\.java\\b");
  private static final Pattern GOAL =
      Pattern.compile(
          "^Failed to execute goal (\\S+ \\(\\S+\\) )?on project \\S+: (Execution \\S+ of goal \\S+ failed: )?");

  /** Takes the paths of the repository's files; a place in any other file is not reported. */
  static BuildError firstIn(String output, Path root, Collection<String> files) {
    String whole = output.replace(root + File.separator, "").replace('\\', '/');
    Set<String> named =
        JAVA_FILE.matcher(whole).results().map(MatchResult::group).collect(Collectors.toSet());
    Set<String> blamed = new TreeSet<>();
    files.stream()
        .filter(file -> whole.contains(file) || named.stream().anyMatch(n -> endsWith(file, n)))
        .filter(file -> file.endsWith(".java"))
        .forEach(blamed::add);
    // A formatter that objects to no file could not run, as when its download failed.
    boolean namesAFile = !named.isEmpty() || output.contains("format violations");
    Kind kind =
        namesAFile && FORMATTER.matcher(output).find()
            ? Kind.FORMAT
            : COMPILER.matcher(output).find() ? Kind.COMPILE : Kind.UNKNOWN;
    String excerpt = Excerpt.of(output, root);
    for (Matcher at = PLACE_FIRST.matcher(excerpt); at.find(); ) {
      Optional<String> file = find(at.group(1), files);
      if (file.isPresent()) {
        String message = at.group(3);
        message += message.endsWith("find symbol") ? symbol(excerpt.substring(at.end())) : "";
        return new BuildError(kind, file.get(), Integer.valueOf(at.group(2)), message, blamed);
      }
    }
    Matcher pom = IN_A_POM.matcher(excerpt);
    if (pom.find()) {
      String file =
          POM.matcher(pom.group() + "\n" + excerpt).results().findFirst().stream()
              .flatMap(path -> find(path.group(), files).stream())
              .findFirst()
              .orElse(null);
      return new BuildError(kind, file, Integer.valueOf(pom.group(3)), pom.group(1), blamed);
    }
    Matcher script = IN_A_SCRIPT.matcher(whole);
    return script.find() && files.contains(script.group(1))
        ? new BuildError(
            kind, script.group(1), Integer.valueOf(script.group(2)), cause(excerpt), blamed)
        : new BuildError(kind, null, null, cause(excerpt), blamed);
  }

  /** Such as {@code Cart.java:12}; empty if the error has no place. */
  String place() {
    return file == null ? "" : file.substring(file.lastIndexOf('/') + 1) + ":" + line;
  }

  /** Some tools count a path from the module's folder. */
  private static Optional<String> find(String written, Collection<String> files) {
    String path = written.replace('\\', '/');
    List<String> found = files.stream().filter(file -> endsWith(file, path)).toList();
    return found.contains(path)
        ? Optional.of(path)
        : found.stream().findFirst().filter(only -> found.size() == 1);
  }

  private static boolean endsWith(String file, String path) {
    return file.equals(path) || file.endsWith("/" + path);
  }

  /** What javac says below "cannot find symbol". */
  private static String symbol(String below) {
    Matcher symbol = SYMBOL.matcher(below);
    return !symbol.find()
        ? ""
        : ": " + symbol.group(1) + (symbol.group(2) == null ? "" : " in " + symbol.group(2));
  }

  /** Gradle gives the cause below the task's name, and Maven behind the goal's. */
  private static String cause(String excerpt) {
    List<String> lines =
        excerpt.lines().map(String::strip).filter(line -> !line.endsWith(" FAILED")).toList();
    return lines.stream()
        .filter(line -> line.startsWith("> "))
        .reduce((outer, inner) -> inner)
        .map(line -> line.substring(2))
        .or(() -> lines.stream().findFirst())
        .map(line -> GOAL.matcher(line).replaceFirst(""))
        .orElse("");
  }

  /** How many of the names that a sentence quotes this error has too. */
  long namesSharedWith(String sentence) {
    Set<String> own = Set.copyOf(List.of(message.split("\\W+")));
    return Pattern.compile("`([^`(]+)")
        .matcher(sentence)
        .results()
        .limit(1)
        .flatMap(quote -> Stream.of(quote.group(1).split("\\W+")))
        .filter(own::contains)
        .count();
  }
}
