package dev.nopol.secrets;

import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import dev.nopol.secrets.OutsideValue.Kind;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps values from the environment, system properties and files outside the repository out of all
 * that a run shows. A value that is known is masked wherever it turns up ({@link KnownValues}). A
 * test that may have read one ({@link Exposure}) shows only text that the repository holds ({@link
 * HeldText}).
 */
public final class Secrets {
  private final RepositoryText repository;
  private final Path copy;
  private final Path home;
  private final List<OutsideValue> values = new ArrayList<>();
  private @Nullable Project learned;
  private @Nullable Readers readers;
  private @Nullable KnownValues known;
  private @Nullable Exposure exposure;

  /** Takes the root of the scratch copy, and what the build is started with. */
  public Secrets(
      RepositoryText repository,
      Path copy,
      Map<String, String> environment,
      List<String> buildArguments) {
    this.repository = repository;
    this.copy = copy;
    home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    Stream.concat(OutsideValue.variables(environment), OutsideValue.defined(buildArguments))
        .forEach(values::add);
  }

  /** For text that comes before or without a project. */
  public static Secrets ofEnvironment() {
    return new Secrets(RepositoryText.NONE, Path.of(""), System.getenv(), List.of());
  }

  /** Takes what the build gives its tests, before any of them runs. */
  public synchronized void learn(Project project, LineIndex lines) {
    if (project.equals(learned)) {
      return;
    }
    learned = project;
    for (TestSettings tests :
        project.modules().stream().flatMap(module -> Stream.ofNullable(module.tests())).toList()) {
      OutsideValue.variables(tests.environment()).forEach(values::add);
      OutsideValue.all(Kind.PROPERTY, tests.systemProperties()).forEach(values::add);
      OutsideValue.defined(tests.jvmArguments()).forEach(values::add);
    }
    readers = null;
    known = null;
    exposure = new Exposure(repository, readers().byFile(), project, lines);
  }

  /** Takes the tests' coverage, which clears those that do not execute the code that reads. */
  public synchronized void saw(List<TestResult> tests) {
    if (exposure != null) {
      exposure.saw(tests);
    }
  }

  /** The result as it may be shown. A patch or test update with an outside value is dropped. */
  public synchronized Result redact(Result result) {
    return new Redaction(this, repository, result).apply();
  }

  /** A line of progress as it may be shown. */
  public synchronized String redact(String line) {
    // Such lines quote code without backticks, so only their counts and leading words are safe.
    return mask(
        exposesAny() && !line.matches("[a-z\\d ,]*")
            ? line.replaceFirst("(?s)(^\\w*).*", "$1 " + KnownValues.MASK)
            : line);
  }

  /** Whether the values of a test, named {@code package.Class#method}, must stay hidden. */
  public synchronized boolean exposes(String test) {
    return readBy(test).isPresent();
  }

  /** Whether a text holds a value that would be masked. */
  public synchronized boolean holdsAKnownValue(String text) {
    return !mask(text).equals(text);
  }

  /** Whether a patch of these edits would be kept. */
  public synchronized boolean mayShow(List<Edit> edits) {
    return mayShow(edits, reaches(edits.stream().map(Edit::file).toList()), List.of());
  }

  boolean mayShow(List<Edit> edits, boolean exposed, List<String> earlierLines) {
    HeldText held = new HeldText(repository, List.of());
    return edits.stream()
        .allMatch(
            edit ->
                edit.newLines().stream().allMatch(line -> mask(line).equals(line))
                    && (!exposed || held.explains(edit, earlierLines)));
  }

  Optional<OutsideValue> readBy(String test) {
    return exposure == null ? Optional.empty() : exposure.of(test);
  }

  boolean exposesAny() {
    return exposure != null && exposure.exists();
  }

  boolean reaches(Collection<String> files) {
    return exposure != null && exposure.reaches(files);
  }

  String mask(String text) {
    if (known == null) {
      known = new KnownValues(repository, values, readers().named());
    }
    return known.mask(text);
  }

  private Readers readers() {
    if (readers == null) {
      readers = new Readers(repository, values.stream().distinct().toList(), home, copy);
    }
    return readers;
  }
}
