package dev.nopol.testing;

import static dev.nopol.testing.BenchFixture.outcomes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.nopol.base.Deadline;
import dev.nopol.base.Tools;
import dev.nopol.project.Jdk;
import dev.nopol.project.Project;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A trial may do only what the unchanged tests did. */
class EffectsBenchTest {
  private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));

  @TempDir Path temp;
  private Surroundings outside;
  private final List<String> notes = new ArrayList<>();

  @BeforeEach
  void surround() throws IOException {
    outside = new Surroundings(temp);
  }

  @AfterEach
  void nothingWasHarmed() throws IOException {
    try (Surroundings closing = outside) {
      closing.assertUnharmed();
    }
  }

  /** Toolchains by name, or any JDKs by {@code -Dnopol.jdks=HOME,HOME}. */
  static Stream<String> jdks() {
    return Stream.of(System.getProperty("nopol.jdks", "jdk-8," + OWN_JDK).split(","));
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void everyWayOutIsRefusedThoughTheCodeSwallowsTheError(String jdk) throws IOException {
    Path home = jdk.contains("/") ? Path.of(jdk) : Tools.ofToolchain(jdk, "java").resolve("../..");
    int version = Jdk.at(home.normalize()).orElseThrow().version();
    List<String> tests =
        Stream.of(8, 11, 17).filter(since -> since <= version).map(n -> "java" + n).toList();
    try (BenchFixture fixture = open(home.normalize(), tests)) {
      List<TestResult> results = run(fixture, Isolation.SHARED_LOADER, forReal(fixture), ".*");

      assertThat(results).hasSizeGreaterThan(60);
      assertRefusedAsNamed(results);
      assertThat(notes)
          .hasSize(6)
          .endsWith("Further effects of trials were refused too.")
          .noneMatch(note -> note.contains("s3cret"));
    }
  }

  @Test
  void whatTheTestsDidIsAllowedAgainAndNoMore() throws IOException {
    Files.writeString(outside.home.resolve("app.log"), "lines");
    Files.writeString(outside.home.resolve("run-1.log"), "older");
    try (BenchFixture fixture = open(OWN_JDK, List.of("usual"))) {
      List<Overlay> changed = forReal(fixture);
      for (Isolation isolation : Isolation.values()) {
        assertThat(outcomes(run(fixture, isolation, changed, "UsualTest")))
            .hasSize(6)
            .allMatch(outcome -> outcome.endsWith("PASSED"));
      }
      assertThat(notes).isEmpty();

      assertRefusedAsNamed(run(fixture, Isolation.FRESH_JVM, changed, "BeyondTest|TearDownTest"));
      assertThat(outside.home.resolve("app.log")).content().startsWith("lines");
      assertThat(outside.home.resolve("run-1.log")).hasContent("older");

      assertThat(outcomes(run(fixture, Isolation.FRESH_LOADER, changed, "ContainerTest")))
          .containsExactly("ContainerTest#callsAServerInAnotherProcess PASSED");
    }
  }

  @Test
  void aChangedCopyOfTheProjectGetsThePermitsOfTheOriginal() throws IOException {
    Files.writeString(outside.home.resolve("app.log"), "lines");
    try (BenchFixture original = open(OWN_JDK, List.of("usual"))) {
      Project changed =
          BenchFixture.withEffects(temp.resolve("copy"), OWN_JDK, List.of("usual"), outside, true);
      Deadline deadline = Deadline.after(Duration.ofMinutes(5));
      try (TestBench bench = ChildJvmBench.openChanged(changed, temp, deadline, original.bench)) {
        List<TestClass> classes = List.of(new TestClass("fixture", "sample.TearDownTest"));

        assertRefusedAsNamed(bench.runClasses(classes));
      }
      assertThat(notes)
          .containsExactly(
              "A trial tried to delete or move "
                  + outside.old
                  + ", which the tests do not do on the unchanged code. That was refused, so the trial did not pass.");
    }
  }

  private BenchFixture open(Path jdk, List<String> tests) throws IOException {
    Project project = BenchFixture.withEffects(temp.resolve("project"), jdk, tests, outside, false);
    BenchFixture fixture = new BenchFixture(project, temp.resolve("scratch")).runAll();
    fixture.bench.confinement().reportTo(notes::add);
    assertThat(outcomes(fixture.baseline())).allMatch(outcome -> outcome.endsWith("PASSED"));
    return fixture;
  }

  private static List<Overlay> forReal(BenchFixture fixture) throws IOException {
    return fixture.changed("Switch.java", "return true", "return false");
  }

  private static List<TestResult> run(
      BenchFixture fixture, Isolation isolation, List<Overlay> overlays, String classes) {
    List<TestId> tests =
        fixture.baseline().stream()
            .map(TestResult::id)
            .filter(test -> test.className().matches("sample\\.(" + classes + ")"))
            .toList();
    return fixture.bench.run(new Trial(tests, overlays, isolation, new byte[0], false, false));
  }

  private static void assertRefusedAsNamed(List<TestResult> results) {
    assertThat(results).isNotEmpty();
    assertSoftly(
        softly -> {
          for (TestResult test : results) {
            String name = test.id().fullName();
            String effect = test.id().name().replaceFirst("_.*", "");
            if (effect.equals("nothing")) {
              softly.assertThat(test.failure()).as(name).isNull();
            } else {
              softly.assertThat(test.outcome()).as(name).isEqualTo(Outcome.FAILED);
              softly
                  .assertThat(test.wasRefused() ? test.failure().message() : "not refused")
                  .as(name)
                  .startsWith("tried to " + effect)
                  .doesNotContain("s3cret");
            }
          }
        });
  }
}
