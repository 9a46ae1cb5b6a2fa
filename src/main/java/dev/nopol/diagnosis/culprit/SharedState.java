package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.patch.Token;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads from the code that a test executes what it may leave behind. */
record SharedState(RedTest test, ExecutedLines lines) {
  private static final int MOST_NAMES = 3;
  private static final Pattern FILE_API =
      Pattern.compile("Files?|Paths?|File(Writer|OutputStream|Utils)");
  private static final Pattern SETTING =
      Pattern.compile(
          "System \\. (?:set|clear)Property \\( (\\S+)|(\\w+) \\. setDefault \\(|System \\. set(Out|Err|In) \\(");

  /** A static field's name, unless it is a constant. */
  private static final Pattern STATIC_FIELD =
      Pattern.compile(
          "\\bstatic (?!final (?:String|boolean|char|int|long|float|double|\\w*Logger|Pattern) )[^=;(){}]* (\\w+) [=;]");

  boolean usesFiles() {
    return ownCode(test).anyMatch(word -> FILE_API.matcher(word).matches());
  }

  /** The settings that it changes, and the static fields and file names that both tests use. */
  List<String> with(RedTest victim) {
    List<String> own = code(test).toList();
    Set<String> theirs =
        Stream.concat(code(victim), classCodeBeside(victim)).collect(Collectors.toSet());
    Stream<String> settings =
        SETTING
            .matcher(String.join(" ", own))
            .results()
            .map(
                found ->
                    found.group(1) != null
                        ? found.group(1)
                        : found.group(2) != null
                            ? found.group(2) + ".getDefault()"
                            : "System." + found.group(3).toLowerCase(Locale.ROOT));
    Stream<String> fields =
        Stream.concat(test.file().stream(), lines.of(test.result()).map(SourceLine::file))
            .distinct()
            .flatMap(
                file ->
                    STATIC_FIELD
                        .matcher(
                            String.join(" ", Token.texts(test.files().text(file).tokens()))
                                .replaceAll("import static [^;]*;", ""))
                        .results())
            .map(found -> found.group(1));
    Stream<String> fileNames = ownCode(test).filter(word -> word.startsWith("\"") && usesFiles());
    String failure =
        victim.causes().stream().map(Failure::message).collect(Collectors.joining(" "));
    return Stream.concat(
            settings,
            Stream.concat(fields, fileNames)
                .filter(name -> own.contains(name) && theirs.contains(name)))
        .map(name -> name.replace("\"", ""))
        .distinct()
        .sorted(Comparator.comparing(name -> !failure.contains(name)))
        .limit(MOST_NAMES)
        .toList();
  }

  private Stream<String> code(RedTest of) {
    return Stream.concat(
        ownCode(of),
        lines
            .of(of.result())
            .flatMap(line -> of.files().text(line.file()).on(line.line()).stream())
            .map(Token::text));
  }

  private static Stream<String> ownCode(RedTest of) {
    return of.method().stream().flatMap(method -> method.tokens().stream()).map(Token::text);
  }

  /** The victim's set-up and helpers, which coverage does not show. */
  private Stream<String> classCodeBeside(RedTest victim) {
    return victim.file().stream()
        .flatMap(file -> victim.files().text(file).methods().stream())
        .filter(
            method -> method.tokens().stream().noneMatch(token -> token.text().endsWith("Test")))
        .flatMap(method -> Token.texts(method.tokens()).stream());
  }
}
