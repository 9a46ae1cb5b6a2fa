package dev.nopol.diagnosis;

import dev.nopol.base.ProjectEnvironment;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.patch.Token;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells that a test is red for want of an environment variable or a system property. */
final class UnsetVariables {
  private static final Pattern NULL = Pattern.compile("\\bnull\\b|NullPointerException");
  private static final Pattern DEMAND =
      Pattern.compile(
          "(?i)\\b(not (been )?(set|defined|found|configured)|unset|missing|required|must be (set|defined)|please set)\\b|^set ");
  private static final Pattern VARIABLE =
      Pattern.compile(
          "(?i:env(?:ironment)?[ -]?var(?:iable)?)\\W+([A-Z][A-Z\\d_]{2,})\\b|\\b([A-Z][A-Z\\d_]{2,})\\W+(?i:env(?:ironment)?[ -]?var)|resolve placeholder '([A-Z][A-Z\\d_]{2,})'");

  private final ProjectFiles files;
  private final ExecutedLines lines;
  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private final Map<Path, List<Read>> reads = new HashMap<>();

  /** A call that asks for a variable or property that is not set. */
  private record Read(String name, boolean variable, Token call, Optional<String> heldIn) {
    String reason() {
      return "It wants the "
          + (variable ? "variable " : "system property ")
          + Quote.of(name)
          + ", which is not set.";
    }
  }

  UnsetVariables(ProjectFiles files, ExecutedLines lines) {
    this.files = files;
    this.lines = lines;
    files.tests().forEach(tests -> environment.putAll(tests.environment()));
    ProjectEnvironment.removeSecrets(environment);
  }

  /** The reason to set the test aside, if there is one. */
  Optional<String> of(RedTest test) {
    if (OutsideNeeds.isAboutAbsence(test)) {
      return Optional.empty();
    }
    return namedInFailure(test).or(() -> readWhereItFails(test).map(Read::reason));
  }

  /** The failure names what is missing. A comparison that quotes such a message does not count. */
  private Optional<String> namedInFailure(RedTest test) {
    String text =
        test.causes().stream()
            .map(Failure::message)
            .map(message -> message.split("(?i)expect(ed|ing)", 2)[0])
            .collect(Collectors.joining("\n"));
    Set<SourceLine> executed = lines.of(test.result()).collect(Collectors.toSet());
    Stream<Path> involved =
        Stream.of(
                test.file().stream(),
                test.linesInTest().stream().map(SourceLine::file),
                executed.stream().map(SourceLine::file))
            .flatMap(paths -> paths)
            .distinct()
            .sorted();
    return involved
        .flatMap(
            file ->
                readsIn(file).stream()
                    .filter(
                        read ->
                            files.isTestSource(file)
                                || DEMAND.matcher(text).find()
                                || executed.contains(new SourceLine(file, read.call().line()))))
        .filter(
            read ->
                Pattern.compile("(?<![\\w.])" + Pattern.quote(read.name()) + "\\b")
                        .matcher(text)
                        .find()
                    && !text.contains("Cannot invoke"))
        .map(Read::reason)
        .findFirst()
        .or(
            () ->
                VARIABLE
                    .matcher(text)
                    .results()
                    .map(
                        found ->
                            Stream.of(1, 2, 3)
                                .map(found::group)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElseThrow())
                    .filter(name -> !environment.containsKey(name))
                    .findFirst()
                    .map(
                        name -> "It wants the variable " + Quote.of(name) + ", which is not set."));
  }

  /**
   * The test's own failing statement uses the null. Main code that trips over one may lack a guard.
   */
  private Optional<Read> readWhereItFails(RedTest test) {
    boolean aboutNull =
        test.causes().stream()
            .anyMatch(failure -> NULL.matcher(failure.type() + " " + failure.message()).find());
    for (SourceLine at : test.linesInTest()) {
      FileText text = files.text(at.file());
      List<Token> statement = text.statementAt(at.line());
      for (Read read : readsIn(at.file())) {
        boolean inScope =
            text.methodAt(read.call().line())
                .filter(
                    method ->
                        !method.spans(at.line())
                            && test.method().isPresent()
                            && method.tokens().stream().anyMatch(token -> token.is("Test")))
                .isEmpty();
        boolean used =
            statement.contains(read.call())
                || (inScope && read.heldIn().filter(Token.texts(statement)::contains).isPresent());
        if (used
            || (aboutNull
                && inScope
                && text.methodAt(at.line())
                    .filter(method -> method.spans(read.call().line()))
                    .isPresent()
                && read.call().line() <= at.line())) {
          return Optional.of(read);
        }
      }
    }
    return Optional.empty();
  }

  private List<Read> readsIn(Path file) {
    return reads.computeIfAbsent(
        file,
        key ->
            Files.isRegularFile(key) && files.read(key).matches("(?s).*get(env|Property)\\b.*")
                ? unsetReads(files.text(key))
                : List.of());
  }

  private List<Read> unsetReads(FileText text) {
    List<Token> tokens = text.tokens();
    List<Read> found = new ArrayList<>();
    for (int i = 2; i + 3 < tokens.size(); i++) {
      boolean variable = text.has(i, "getenv");
      // With a second argument the call has a default.
      if ((variable || (text.has(i, "getProperty") && text.has(i - 2, "System")))
          && text.has(i + 1, "(")
          && text.has(i + 3, ")")
          && !hasDefault(text.statementAt(tokens.get(i).line()))) {
        Token call = tokens.get(i);
        Optional<String> heldIn =
            text.has(i - 3, "=") ? Optional.of(tokens.get(i - 4).text()) : Optional.empty();
        valueOf(tokens.get(i + 2), text)
            .filter(
                name ->
                    !isSet(name, variable, text)
                        && heldIn
                            .filter(holder -> text.text().contains(holder + " == null"))
                            .isEmpty())
            .ifPresent(name -> found.add(new Read(name, variable, call, heldIn)));
      }
    }
    return found;
  }

  private static boolean hasDefault(List<Token> statement) {
    return statement.stream()
        .anyMatch(
            token -> token.text().matches("\\?|orElse|orElseGet|requireNonNullElse|assertNull"));
  }

  private boolean isSet(String name, boolean variable, FileText text) {
    // Tests set, save and restore properties of their own.
    return variable
        ? environment.containsKey(name)
        : System.getProperty(name) != null
            || text.text().matches("(?s).*(set|clear)Property.*")
            || files
                .tests()
                .anyMatch(
                    tests ->
                        tests.systemProperties().containsKey(name)
                            || tests.jvmArguments().stream()
                                .anyMatch(argument -> argument.startsWith("-D" + name)));
  }

  /** Of a string literal, or of a constant of the same file. */
  private static Optional<String> valueOf(Token argument, FileText text) {
    Stream<Token> definitions =
        text.tokens().stream()
            .filter(
                token ->
                    text.has(text.indexAt(token.start()) - 1, "=")
                        && text.has(text.indexAt(token.start()) - 2, argument.text()));
    return Stream.concat(Stream.of(argument), definitions)
        .map(Token::text)
        .filter(literal -> literal.matches("\"[\\w.-]+\""))
        .findFirst()
        .map(literal -> literal.replace("\"", ""));
  }
}
