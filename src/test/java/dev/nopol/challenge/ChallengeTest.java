package dev.nopol.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.project.BuildContext;
import dev.nopol.project.JavacBuild;
import dev.nopol.project.Project;
import dev.nopol.result.Edit;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Right and wrong patches of the challenge fixture, in real test JVMs. */
class ChallengeTest {
  private static final String JARS = "(junit-jupiter|junit-platform|opentest4j|apiguardian).*";

  private static Project project;
  private static TestBench bench;
  private static List<TestResult> baseline;

  @BeforeAll
  static void runTests(@TempDir Path temp) throws IOException {
    Path root = Files.createDirectories(temp.resolve("project")).toRealPath();
    FileUtils.copyDirectory(new File("src/test/fixtures/challenge"), root.toFile());
    List<Path> libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(jar -> jar.getFileName().toString().matches(JARS))
            .toList();
    Deadline deadline = Deadline.after(Duration.ofMinutes(10));
    BuildContext site =
        new BuildContext(
            root, root, root, root.resolve("work"), null, List.of(), name -> false, List.of());
    project =
        new JavacBuild(site, libraries, List.of(root.resolve("src")), List.of(root.resolve("test")))
            .compile(deadline);
    bench = ChildJvmBench.open(project, temp.resolve("scratch"), 1, deadline);
    baseline = bench.runClasses(bench.testClasses());
  }

  @AfterAll
  static void close() {
    bench.close();
  }

  @Test
  void anotherConstantOfACodeTellsTwoPatchesApart() throws IOException {
    List<ChallengeOutcome> outcomes =
        challenge("Verbs#put", "verb == POST", "verb >= POST", "verb == POST || verb == PUT");

    assertClean(outcomes.get(1));
    assertThat(outcomes.get(1).testToAdd())
        .isEqualTo(
            "`Verbs.hasBody(Verbs.DELETE)` returns `false` on the old code, returns `false` with"
                + " this patch, and returns `true` with `verb >= POST`.");
  }

  @Test
  void theCodeBeforeTheChangeTellsWhichPatchMendsASlip() throws IOException {
    List<ChallengeOutcome> outcomes =
        challengeSince(
            "verb == POST || verb == PUT",
            "Verbs#put",
            "verb == POST",
            "verb >= POST",
            "verb > GET && verb < DELETE");

    assertThat(outcomes.get(0).strays()).isTrue();
    assertThat(outcomes.get(0).restores()).isFalse();
    assertThat(outcomes.get(0).sentences())
        .anyMatch(text -> text.matches(".*that the recent change left alone: `Verbs.hasBody.*"));
    assertThat(outcomes.get(1).strays()).isFalse();
    String old = "cell.indexOf(format.separator) >= 0";
    assertThat(
            challengeSince(
                    old + " || cell.length() > 3",
                    "Table#remark",
                    old,
                    old + " || cell.length() >= 4")
                .get(0)
                .restores())
        .isTrue();
    assertThat(challenge("Verbs#put", "verb == POST", "verb >= POST").get(0).restores()).isFalse();
  }

  @Test
  void aPrivateHelperIsReachedThroughABuilderAndParameterizedTests() throws IOException {
    String old = "cell.indexOf(format.separator) >= 0";
    String[] patches = {
      old + " || cell.startsWith(\"#\")",
      old + " || cell.charAt(0) == '#'",
      old + " || cell.length() > 3"
    };
    List<ChallengeOutcome> outcomes = challenge("Table#remark", old, patches);

    assertClean(outcomes.get(0));

    assertThat(outcomes.get(1).crashes()).isTrue();
    assertThat(outcomes.get(1).sentences())
        .anyMatch(text -> text.matches("It adds a crash.*\"\".*StringIndexOutOfBoundsException.*"));

    assertThat(outcomes.get(2).testToAdd()).contains("new Table.Builder()", ".row(", "leaves `");
    assertThat(challenge("Table#remark", old, patches)).isEqualTo(outcomes);
  }

  @Test
  void aGuardThatThrowsWhatTheTestExpectsIsNoCrash() throws IOException {
    ChallengeOutcome outcome =
        challenge(
                "Stock#takesTooMuch",
                "count -= amount;",
                "if (amount > count) {\n throw new IndexOutOfBoundsException();\n }\n count -= amount;")
            .get(0);

    assertClean(outcome);
    assertThat(outcome.testToAdd()).contains("throws `IndexOutOfBoundsException` with this patch");
  }

  @Test
  void aCallWhoseResultChangesIsTheTestToAdd() throws IOException {
    ChallengeOutcome outcome =
        challenge("Stock#noBoxes", "items <= 0", "items < 0 || items == 6").get(0);

    assertThat(outcome.testToAdd()).startsWith("`Stock.boxes(6)` returns `2` on the old code");
  }

  @Test
  void aRefusalThatBecomesACrashIsANewCrash() throws IOException {
    List<ChallengeOutcome> outcomes =
        challenge(
            "Stock#thirdShelf", "shelf < 0 || shelf > 1", "shelf < 0 || shelf > 2", "shelf < 0");

    assertClean(outcomes.get(0));
    assertThat(outcomes.get(1).crashes()).isTrue();
    assertThat(outcomes.get(1).testToAdd())
        .contains("`IllegalArgumentException` on the old code, throws `ArrayIndexOutOfBounds");
  }

  @Test
  void aPatchThatOnlyStepsRoundTheFailingValueLeavesTheCrash() throws IOException {
    List<ChallengeOutcome> outcomes =
        challenge("Stock#noLabel", "size < 3", "size >= 0 && size < 3", "size != -3 && size < 3");

    assertThat(outcomes).map(ChallengeOutcome::crashRemains).containsExactly(false, true);
    assertThat(outcomes.get(1).sentences())
        .anyMatch(
            text ->
                text.matches(
                    "The crash remains.*`Stock.label\\(-\\d\\)` still throws `ArrayIndex.*"));
  }

  @Test
  void aLoopThatMissesItsEndHangs() throws IOException {
    ChallengeOutcome outcome = challenge("Stock#noBoxes", "left > 0", "left != 0").get(0);

    assertThat(outcome.crashes()).isTrue();
    assertThat(outcome.testToAdd()).contains("does not end with this patch");
  }

  @Test
  void anEarlierCallIsKeptIfItMakesTheDifference() throws IOException {
    List<ChallengeOutcome> outcomes =
        challenge(
            "Engine#restarts",
            "if (started) {",
            "if (started) {\n return region;\n }\n if (started) {",
            "if (started && region != null) {\n return region;\n }\n if (started) {",
            "does not compile");

    assertThat(outcomes.get(0).testToAdd())
        .containsPattern("engine.start.*; engine.start.*throws `IllegalStateException` on the old");
    assertThat(outcomes.get(2)).isEqualTo(ChallengeOutcome.NONE);
  }

  @Test
  void aResultThatFollowsTheClockIsNoChange() throws IOException {
    ChallengeOutcome outcome = challenge("Tickets#tenth", "seat > 10", "seat >= 10").get(0);

    assertThat(outcome.sentences()).singleElement().asString().contains("no steady result");
  }

  @Test
  void madeUpNamesNeverReachTheFileSystem() throws IOException {
    ChallengeOutcome outcome =
        challenge("Tickets#stores", "name.length() > 3", "name.length() > 4").get(0);

    assertThat(outcome.sentences()).singleElement().asString().contains("use files");
    assertThat(FileTrees.files(project.root(), ".ticket"))
        .containsExactly(project.root().resolve("four.ticket"));
  }

  private static void assertClean(ChallengeOutcome outcome) {
    assertThat(outcome.sentences()).contains("None of them newly crashes or hangs.");
    assertThat(outcome.crashes()).isFalse();
  }

  /** Challenges rival replacements of one text in the class that the failing test is named for. */
  private static List<ChallengeOutcome> challenge(String test, String old, String... patches)
      throws IOException {
    return challengeSince(null, test, old, patches);
  }

  /** {@code earlier} stood in the place of {@code old} before the recent change; null for none. */
  private static List<ChallengeOutcome> challengeSince(
      String earlier, String test, String old, String... patches) throws IOException {
    String name = test.substring(0, test.indexOf('#'));
    Path path = project.root().resolve("src/shop/" + name + ".java");
    SourceFile file = new SourceFile(path, name, Files.readAllBytes(path), StandardCharsets.UTF_8);
    assertThat(file.text()).containsOnlyOnce(old);
    Span site = new Span(file.text().indexOf(old), file.text().indexOf(old) + old.length());
    List<TestResult> failing =
        baseline.stream()
            .filter(result -> result.id().fullName().equals("shop." + test.replace("#", "Test#")))
            .filter(result -> result.outcome().isRed())
            .toList();
    assertThat(failing).hasSize(1);
    List<Overlay> withoutCulprit =
        earlier == null
            ? List.of()
            : List.of(
                bench
                    .compile(
                        project.modules().get(0), Map.of(path, file.text().replace(old, earlier)))
                    .overlay());
    return new Challenge(project, bench, source -> project.modules().get(0))
        .run(
            Stream.of(patches)
                .map(text -> List.of(Replacement.of(file, site, text, Edit.Kind.CONDITION)))
                .toList(),
            failing,
            baseline.stream().filter(result -> result.outcome() == Outcome.PASSED).toList(),
            withoutCulprit);
  }
}
