package dev.nopol.secrets;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Something that the project's code can read and its repository may not hold. */
record OutsideValue(Kind kind, String name, String text) {
  /** Keys and credential files are far smaller. */
  private static final int MAX_FILE_BYTES = 64 << 10;

  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)token|secret|passw|passphrase|credential|(^|[_.-])(key|pass|pin|pat|auth)$|apikey|private");
  private static final Pattern RANDOM =
      Pattern.compile("(?=[A-Za-z]*\\d)(?=\\d*[A-Za-z])[A-Za-z\\d]{16}");
  private static final Pattern SWITCH = Pattern.compile("(?i)|true|false|yes|no|on|off|0|1");

  /** What shells, build tools and CI services set, to describe the machine or the job. */
  private static final Pattern ORDINARY_VARIABLE =
      Pattern.compile(
          "_|CI|HOME|PATH|(OLD)?PWD|SHELL|SHLVL|USER|LOGNAME|HOSTNAME|LANG(UAGE)?|TZ|TMPDIR|DISPLAY|EDITOR|PAGER|LS_COLORS"
              + "|(COLOR)?TERM.*|(LC|XDG|GITHUB|RUNNER|JAVA|JDK|MAVEN|GRADLE)_.*|.*_(SHA|COMMIT)");

  private static final Pattern ORDINARY_PROPERTY =
      Pattern.compile(
          "(java|jdk|sun|os|user|file|path|line|maven|org\\.gradle|surefire|junit)\\..*");
  private static final Pattern DEFINITION =
      Pattern.compile("(?:^|\\s)-[DP]([\\w.-]+)=(?:\"([^\"]*)\"|(\\S*))");

  enum Kind {
    VARIABLE,
    PROPERTY,
    FILE
  }

  /** The variables, and the properties that those such as JAVA_TOOL_OPTIONS define. */
  static Stream<OutsideValue> variables(Map<String, String> environment) {
    return Stream.concat(
        all(Kind.VARIABLE, environment),
        environment.values().stream().flatMap(OutsideValue::definedIn));
  }

  private static Stream<OutsideValue> definedIn(String options) {
    return DEFINITION
        .matcher(options)
        .results()
        .map(
            found ->
                new OutsideValue(
                    Kind.PROPERTY, found.group(1), found.group(found.group(2) == null ? 3 : 2)));
  }

  static Stream<OutsideValue> all(Kind kind, Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> new OutsideValue(kind, entry.getKey(), entry.getValue()));
  }

  /** The properties that the arguments of a build tool or a JVM define. */
  static Stream<OutsideValue> defined(List<String> arguments) {
    return arguments.stream()
        .filter(argument -> argument.matches("(?s)-[DP][^=]+=.*"))
        .map(argument -> argument.substring(2).split("=", 2))
        .flatMap(
            pair ->
                Stream.concat(
                    Stream.of(new OutsideValue(Kind.PROPERTY, pair[0], pair[1])),
                    definedIn(pair[1])));
  }

  /** A folder, or a file that is large or cannot be read, has no text. */
  static OutsideValue file(Path path) {
    String text = "";
    try {
      if (Files.isRegularFile(path) && Files.size(path) <= MAX_FILE_BYTES) {
        text = new String(Files.readAllBytes(path), StandardCharsets.UTF_8);
      }
    } catch (IOException unreadable) {
      // The tests cannot read it either.
    }
    return new OutsideValue(Kind.FILE, String.valueOf(path.getFileName()), text);
  }

  /** The absolute path that a text spells, if something is there. */
  static Optional<Path> existingPath(String text) {
    try {
      return Optional.of(Path.of(text)).filter(path -> path.isAbsolute() && Files.exists(path));
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  boolean looksSecret() {
    return kind == Kind.FILE || SECRET_NAME.matcher(name).find() || RANDOM.matcher(text).find();
  }

  /** Whether it only describes the machine or switches something on. */
  boolean isOrdinary() {
    return kind != Kind.FILE
        && (SWITCH.matcher(text).matches()
            || ((kind == Kind.VARIABLE ? ORDINARY_VARIABLE : ORDINARY_PROPERTY)
                    .matcher(name)
                    .matches()
                && !SECRET_NAME.matcher(name).find())
            || isPlainArgLine());
  }

  /** JVM flags are worth quoting, unless one carries a secret, as an agent's options may. */
  private boolean isPlainArgLine() {
    return name.equals("argLine") && !looksSecret() && !SECRET_NAME.matcher(text).find();
  }

  /** Such as "the variable `API_TOKEN`". */
  String describe() {
    return switch (kind) {
      case VARIABLE -> "the variable `" + name + "`";
      case PROPERTY -> "the property `" + name + "`";
      case FILE -> "`" + name + "`, which is not in the repository";
    };
  }
}
