package dev.nopol.diagnosis.change;

import dev.nopol.patch.Token;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A test's failure, read against the project's sources. */
public record RedTest(TestResult result, ProjectFiles files) {
  private static final Set<String> ORDERS =
      Set.of("TestMethodOrder", "FixMethodOrder", "dependsOnMethods", "dependsOnGroups");

  /** Such as {@code ShippingTest#atLimit}. */
  public static String shortName(TestResult test) {
    String className = test.id().className();
    return className.substring(className.lastIndexOf('.') + 1) + "#" + test.id().name();
  }

  public static String simpleName(Failure failure) {
    return failure.type().replaceFirst(".*[.$]", "");
  }

  public static boolean isAssertion(Failure failure) {
    return failure
        .type()
        .matches(
            ".*(Assertion|Comparison|MultipleFailures|org\\.mockito\\.exceptions\\.verification).*");
  }

  /** Whether its class fixes the order of its tests, so that each may build on those before it. */
  public boolean isStep() {
    return file().stream()
        .flatMap(file -> files.text(file).tokens().stream())
        .anyMatch(token -> ORDERS.contains(token.text()));
  }

  /** Whether an {@code assert} of the main code failed, which its author held to be impossible. */
  public boolean breaksAnInvariant() {
    return rootCause()
        .filter(failure -> failure.type().equals(AssertionError.class.getName()))
        .flatMap(failure -> stack(failure).stream().findFirst())
        .filter(at -> !files.isTestSource(at.file()))
        .filter(at -> Token.texts(files.text(at.file()).statementAt(at.line())).contains("assert"))
        .isPresent();
  }

  /** What was thrown, and then its causes. */
  public List<Failure> causes() {
    return result.causes().toList();
  }

  public Optional<Failure> rootCause() {
    return causes().stream().reduce((outer, inner) -> inner);
  }

  /** The project's own lines on a failure's stack, innermost first. */
  public List<SourceLine> stack(Failure failure) {
    return failure.frames().stream()
        .flatMap(
            frame ->
                files
                    .sourceOf(frame)
                    .map(file -> new SourceLine(file, frame.getLineNumber()))
                    .stream())
        .toList();
  }

  /** The lines of test code at which it failed, innermost first. */
  public List<SourceLine> linesInTest() {
    return causes().stream()
        .map(
            failure ->
                stack(failure).stream().filter(line -> files.isTestSource(line.file())).toList())
        .filter(lines -> !lines.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The line of its own method at which it failed; else any line of test code, or the method's. */
  public Optional<SourceLine> place() {
    Optional<Path> file = file();
    Optional<FileText.Method> method = method();
    List<SourceLine> lines = linesInTest();
    return lines.stream()
        .filter(
            at ->
                file.equals(Optional.of(at.file()))
                    && method.filter(own -> own.spans(at.line())).isPresent())
        .findFirst()
        .or(() -> lines.stream().findFirst())
        .or(() -> file.flatMap(path -> method.map(own -> new SourceLine(path, own.line()))))
        .filter(at -> at.line() > 0);
  }

  /** The file that holds the test's method, which may be a superclass's. */
  public Optional<Path> file() {
    return Stream.concat(
            files.sourceOf(result).stream(), linesInTest().stream().map(SourceLine::file))
        .filter(file -> methodIn(file).isPresent())
        .findFirst()
        .or(() -> files.sourceOf(result));
  }

  public Optional<FileText.Method> method() {
    return file().flatMap(this::methodIn);
  }

  private Optional<FileText.Method> methodIn(Path file) {
    List<FileText.Method> named =
        files.text(file).methods().stream()
            .filter(method -> method.name().equals(result.id().methodName()))
            .toList();
    // Nested classes repeat the names of their tests.
    return named.stream()
        .filter(
            method ->
                linesInTest().stream()
                    .anyMatch(at -> at.file().equals(file) && method.spans(at.line())))
        .findFirst()
        .or(() -> named.stream().findFirst());
  }
}
