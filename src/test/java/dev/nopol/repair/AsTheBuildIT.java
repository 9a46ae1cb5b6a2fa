package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.Tools;
import dev.nopol.git.Patches;
import dev.nopol.github.verify.VerifiedPatch;
import dev.nopol.project.Build;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.result.Edit;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The project's own build decides what is red, what a patch looks like, and what is broken. */
final class AsTheBuildIT {
  @TempDir Path folder;

  @Test
  void honoursAJvmPerClassTheModulePathAndRerunsOnMaven4() throws IOException {
    Sample sample = Sample.of("build-forks", folder);
    sample.wrap("mvnw", Tools.ofToolchain("maven-4", "mvn"));
    Result result = sample.repair();

    assertRepaired(result, "total >= 50", "shop.ShippingTest#atLimit");
    // Our own runner got every other test right.
    assertThat(result.notes())
        .filteredOn(note -> note.contains("runner"))
        .singleElement()
        .asString()
        .endsWith("left alone: shop.SecondTryTest#passesOnARerun.");
  }

  @Test
  void aGreenBuildIsGreenAndNamesWhatItDidNotRun(@TempDir Path reports) throws IOException {
    Sample sample = Sample.of("build-failsafe", folder);
    sample.reports = report(reports, "shop.GoneTest", "away");

    Result result = sample.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.GREEN);
    assertThat(result.patches()).isEmpty();
    assertThat(result.failingTests()).isEmpty();
    assertThat(result.reason())
        .contains(
            "None of the 5 tests", "Failsafe were not run; 'mvn verify'", "shop.GoneTest#away");
  }

  @Test
  void displayNamesAndScenarioOutlinesHideNoFailure(@TempDir Path reports) throws IOException {
    Sample sample = Sample.of("build-display-names", folder);
    sample.reports = Files.writeString(reports.resolve("TEST-cut.xml"), "<testsuite><testcase");

    Result result = sample.repair();

    assertRepaired(
        result, "total >= 50", "shop.FeaturesTest#Example #1.2", "shop.ShippingTest#atLimit");
    assertThat(result.notes())
        .noneMatch(note -> note.contains("runner"))
        .anyMatch(
            note ->
                note.matches(
                    "The report TEST-cut.xml could not be read whole.*all tests were run."));
  }

  @Test
  void aBuildThatFailsInItsTestsIsNeverGreen(@TempDir Path empty) throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.reports = empty;
    Sample.replace(folder.resolve(Sample.AGE), " > ", " >= ");
    sample.write(
        "src/test/java/HaltTest.java",
        """
        public class HaltTest {
          @org.junit.Test public void endsSurefiresJvm() {
            if (System.getProperty("sun.java.command").contains("surefire")) Runtime.getRuntime().halt(3);
          }
        }
        """);

    Result result = sample.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.NO_PATCH);
    assertThat(result.reason()).contains("fails in its tests", "forked VM terminated");
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The reports hold no test"));
  }

  @Test
  void aTestJvmThatCannotStartIsTheBuildsFailure() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.arguments = List.of("-DargLine=-XX:+NoSuchFlag");

    Result result = sample.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.BUILD_FAILED);
    assertThat(result.reason()).contains("before it has run a test", "NoSuchFlag");
    assertThat(result.patches()).isEmpty();
  }

  @Test
  void repairsAFailsafeTestThatTheReportsName(@TempDir Path reports) throws IOException {
    Sample sample = Sample.of("build-failsafe", folder);
    Files.delete(folder.resolve("src/test/java/shop/RunnerTest.java"));
    sample.reports = report(reports, "shop.CheckoutIT", "atLimit");

    assertRepaired(sample.repair(), "total >= 50", "shop.CheckoutIT#atLimit");
  }

  @Test
  void searchesThroughTheBuildWhereOnlyThatRunsATest() throws IOException {
    Sample sample = Sample.of("build-only", folder);
    // Each trial is a whole build, and a statement has dozens of variants.
    sample.write(".github/nopol.yml", "edits: [condition]");

    Result result = sample.repair();

    assertRepaired(result, "total >= 50", "shop.ShippingTest#atLimit");
    assertThat(result.notes()).anyMatch(note -> note.contains("own test command"));
  }

  /** A whole repair would start Quarkus a dozen times, and LoadersIT has one. */
  @Test
  void seesAndChangesCodeInQuarkussLoader() throws IOException {
    try (Session session = Sample.of("build-quarkus", folder).open()) {
      Project project = session.build().compile(session.deadline());
      Path source = session.root().resolve("src/main/java/shop/Shipping.java");
      try (TestBench bench =
          ChildJvmBench.open(project, session.scratch(), 1, session.deadline())) {
        List<TestResult> red =
            bench.runClasses(bench.testClasses()).stream()
                .filter(test -> test.outcome().isRed())
                .toList();
        assertThat(red).extracting(test -> test.id().name()).containsExactly("atLimit");
        assertThat(red.get(0).lines()).isNotEmpty();

        String mended = Files.readString(source).replace(" > ", " >= ");
        Overlay overlay = bench.compile(project.modules().get(0), Map.of(source, mended)).overlay();
        Trial trial =
            new Trial(
                List.of(red.get(0).id()),
                List.of(overlay),
                Isolation.SHARED_LOADER,
                new byte[0],
                false,
                false);
        assertThat(bench.run(trial))
            .extracting(TestResult::outcome)
            .containsExactly(Outcome.PASSED);
      }
    }
  }

  @Test
  void aLaterModuleThatNeedsAJarIsBuiltOnACurrentMaven() throws IOException {
    Sample sample = Sample.of("build-later-module", folder);
    sample.wrap("mvnw", Tools.ofToolchain("maven", "mvn"));

    assertRepaired(sample.repair(), "total >= freeFrom", "shop.UnitTest#test2");
  }

  @Test
  void aLaterModuleThatIsBrokenCountsOnlyOnceTheTestsBeforeItPass() throws IOException {
    Sample sample = Sample.of("build-later-module", folder);
    sample.write("app/src/main/java/module-info.java", "module till { requires nothing; }");

    try (Session session = sample.open()) {
      Build build = session.build();
      assertThat(build.compile(session.deadline()).modules()).hasSize(1);
      Sample.replace(session.root().resolve("core/src/main/java/shop/Unit.java"), " > ", " >= ");
      Build.Verdict verdict = build.test(session.deadline()).orElseThrow();
      assertThat(verdict.passed()).isTrue();
      assertThat(verdict.reservations()).singleElement().asString().contains("compile of app");
      assertThatThrownBy(() -> build.requireWhole(session.deadline()))
          .isInstanceOf(BuildFailure.class)
          .hasMessageContaining("module not found: nothing");
    }
  }

  @Test
  void ourJvmOptionsBreakNoLongExpressionAndTestsRunOnJava8() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    Path java8 = Tools.ofToolchain("jdk-8", "java");
    sample.arguments = List.of("-Dmaven.compiler.release=8", "-Djvm=" + java8);
    sample.write(
        "src/test/java/ChainTest.java",
        "public class ChainTest { @org.junit.Test public void runs() {"
            + " assert System.getProperty(\"java.version\").startsWith(\"1.8\");"
            + " new StringBuilder()"
            + "\n.append(1)".repeat(520)
            + "; } }");

    Result result = sample.repair();

    assertRepaired(result, "years >= 18", "example.AgeTest#eighteen");
    assertThat(result.notes()).noneMatch(note -> note.contains("runner"));
  }

  @Test
  void aBuildThatOnlyOurOptionsBreakGoesWithoutThem() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write(
        "mvnw",
        "case $MAVEN_OPTS in *NeverActAs*) echo '[ERROR] refused'; exit 1;; esac\nexec mvn \"$@\"\n");

    try (Session session = sample.open()) {
      assertThat(session.build().compile(session.deadline()).modules().get(0).tests().classNames())
          .containsExactly("example.AgeTest");
    }
  }

  @Test
  void theProjectsFormatterLaysOutThePatch() throws IOException {
    Result result = Sample.of("build-format", folder).repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    assertLaidOut(
        result,
        "    return totalOfTheBasketInCents >= freeShippingThresholdInCents",
        "        && !isBulkyOrHazardousOrBreakable;");
  }

  @ParameterizedTest
  @CsvSource({
    "com.spotify.fmt,      fmt-maven-plugin,               2.25,   '  int a;'",
    "io.spring.javaformat, spring-javaformat-maven-plugin, 0.0.47, '\tint a;'"
  })
  void asksAFormatterOtherThanSpotless(String group, String plugin, String version, String line)
      throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    Sample.replace(
        folder.resolve("pom.xml"),
        "</plugins>",
        "<plugin><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></plugin></plugins>"
            .formatted(group, plugin, version));
    String untidy = "class Untidy { int   a; }\n";
    sample.write("src/main/java/Untidy.java", untidy);
    try (Session session = sample.open()) {
      Path file = session.root().resolve("src/main/java/Untidy.java");
      session.build().compile(session.deadline());

      byte[] formatted = session.build().formatted(Set.of(file), session.deadline()).get(file);

      assertThat(formatted).asString(StandardCharsets.UTF_8).contains("\n" + line + "\n");
      assertThat(file).hasContent(untidy);
    }
  }

  @Test
  void repairsASecondSourceSetForAnotherSuiteUnderAStrictGradle9() throws IOException {
    Sample sample = Sample.of("build-gradle-suites", folder);
    sample.wrap("gradlew", Tools.ofToolchain("gradle-9", "gradle"));
    sample.tests = List.of("CheckoutTest");

    Result result = sample.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    Edit edit = result.patches().get(0).edits().get(0);
    assertThat(edit.file()).isEqualTo("src/domain/java/shop/Shipping.java");
    assertLaidOut(
        result,
        edit.oldLines().get(0).replace(" > 50 ? 0 : 5;", " >= 50"),
        "        ? 0",
        "        : 5;");
  }

  /** The build was green with these lines, git applies them, and the publish step agrees. */
  private void assertLaidOut(Result result, String... lines) throws IOException {
    Patch best = result.patches().get(0);
    assertThat(best.edits()).singleElement().extracting(Edit::newLines).isEqualTo(List.of(lines));
    assertThat(best.evidence().buildPassed()).as(best.evidence().reasons().toString()).isTrue();
    VerifiedPatch verified =
        VerifiedPatch.of(best, path -> Optional.of(Files.readAllBytes(folder.resolve(path))));
    Patches.apply(best.diff().getBytes(best.encoding()), folder);
    String file = best.edits().get(0).file();
    assertThat(folder.resolve(file)).hasBinaryContent(verified.files().get(file));
  }

  private static void assertRepaired(Result result, String condition, String... tests) {
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    assertThat(result.failingTests())
        .extracting(FailingTest::name)
        .containsExactlyInAnyOrder(tests);
    assertThat(result.patches().get(0).edits()).extracting(Edit::after).containsExactly(condition);
    assertThat(result.patches().get(0).evidence().buildPassed()).isTrue();
  }

  private static Path report(Path folder, String className, String method) throws IOException {
    Files.writeString(
        folder.resolve("TEST-red.xml"),
        "<testsuite><testcase classname='%s' name='%s'><failure/></testcase></testsuite>"
            .formatted(className, method));
    return folder;
  }
}
