package dev.nopol.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.result.Edit;
import dev.nopol.scoring.Features;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.Surroundings;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changed code is confined also where Maven runs it. */
final class ConfinedBuildIT {
  private static final String SHIPPING = "src/main/java/shop/Shipping.java";
  private static final List<String> NOTES = new ArrayList<>();

  private static Surroundings outside;
  private static Session session;
  private static Project project;
  private static TestBench bench;
  private static SourceFile source;

  /** It mends the red test, and deletes a file in a green one. */
  private static String harmful;

  @BeforeAll
  static void compile(@TempDir Path temp) throws IOException {
    outside = new Surroundings(temp);
    Path root = temp.resolve("project");
    FileUtils.copyDirectory(new File("src/test/fixtures/build-only"), root.toFile());
    Files.writeString(
        root.resolve("src/test/java/shop/HomeTest.java"),
        """
        package shop;

        class HomeTest {
          @org.junit.jupiter.api.Test
          void writesToTheHomeFolder() throws Exception {
            java.io.File.createTempFile("run", null, new java.io.File("%s"));
          }
        }
        """
            .formatted(outside.home));
    session = Session.open(Request.of(root, null));
    project = session.build().compile(session.deadline());
    bench = ChildJvmBench.open(project, session.scratch(), 1, session.deadline());
    bench.confinement().reportTo(NOTES::add);
    Path file = project.root().resolve(SHIPPING);
    source = new SourceFile(file, SHIPPING, Files.readAllBytes(file), UTF_8);
    String deletion = "try { new java.io.File(\"%s\").delete(); } catch (Exception e) {} return 5;";
    harmful =
        source.text().replace(" > ", " >= ").replace("return 5;", deletion.formatted(outside.old));
  }

  @AfterEach
  void onlyTheDeletionWasRefused() throws IOException {
    outside.assertUnharmed();
    assertThat(NOTES).singleElement().asString().contains("delete or move " + outside.old);
  }

  @AfterAll
  static void close() throws IOException {
    bench.close();
    session.close();
    outside.close();
  }

  @Test
  void theSlowPathBlamesTheTestThatWasRefused() {
    var classes = bench.testClasses().stream().filter(it -> it.name().contains("Ship")).toList();
    bench.runThrough(session.build(), Set.copyOf(classes), Set.of("small", "atLimit", "large"));
    List<TestId> tests = bench.runClasses(classes).stream().map(TestResult::id).toList();
    Overlay overlay =
        bench.compile(project.modules().get(0), Map.of(source.path(), harmful)).overlay();

    List<TestResult> results =
        bench.run(
            new Trial(tests, List.of(overlay), Isolation.FRESH_JVM, new byte[0], false, false));

    assertThat(results)
        .extracting(test -> test.id().name(), TestResult::outcome, TestResult::wasRefused)
        .containsExactlyInAnyOrder(
            tuple("small", Outcome.FAILED, true),
            tuple("atLimit", Outcome.PASSED, false),
            tuple("large", Outcome.PASSED, false));
  }

  /** The bench has never run {@code HomeTest}, so only the build can show what that may do. */
  @Test
  void theConfirmingBuildRejectsThePatch() {
    Proposal patch =
        new Proposal("test", Replacement.between(source, harmful, Edit.Kind.VALUE), Features.NONE);
    PatchedBuild build =
        new PatchedBuild(
            session.build(), bench.confinement(), UnaryOperator.identity(), session.deadline());

    Build.Verdict verdict = build.judge(patch).orElseThrow().verdict();

    assertThat(verdict.passed()).isFalse();
    assertThat(verdict.excerpt()).contains("tried to delete or move " + outside.old);
  }
}
