package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nopol.report.Markdown;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that fail before their tests. */
class BrokenBuildIT {
  private static final String TILL = "src/Till.java";
  private static final String TEST = "test/TillTest.java";

  @TempDir Path temp;

  /** Spotless stops the build first, then the compiler, and then Spotless over the longer name. */
  @Test
  void mavenGetsARenameCarriedThroughInItsFormattersLayout() throws IOException {
    Workspace user = Workspace.copyOf("src/test/fixtures/build-format", temp);
    String unit = "src/main/java/shop/Unit.java";
    String till = "src/main/java/shop/Till.java";
    String caller =
        """
        package shop;

        class Till {
          boolean free(int totalOfTheBasketInCents, int freeShippingThresholdInCents) {
            return Unit.%s(%stotalOfTheBasketInCents, freeShippingThresholdInCents, false);
          }
        }
        """;
    user.write(till, caller.formatted("shipsFree", "").getBytes(UTF_8));
    user.edit(unit, "Cents > free", "Cents >= free");
    user.edit(unit, " && !is", "\n        && !is");
    user.commit();
    user.edit(unit, "boolean shipsFree(", "boolean   shipsFreeOfAnyFurtherCharge(");

    Result result = user.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    Patch patch = result.patches().get(0);
    assertThat(patch.confidence()).isEqualTo(Confidence.HIGH);
    assertThat(patch.evidence().buildPassed()).isTrue();
    assertThat(patch.evidence().provenAgainst()).isPositive();
    assertThat(patch.edits()).extracting(Edit::kind).contains(Edit.Kind.RENAME, Edit.Kind.FORMAT);
    assertThat(Markdown.report(result))
        .contains(
            "### Nopol: a patch mends the build",
            "`Till.java:5` does not compile",
            "Mends the build.");
    user.git("apply", user.out.resolve("fix.patch").toString());
    assertThat(user.files().get(unit)).contains("boolean shipsFreeOfAnyFurtherCharge(");
    assertThat(user.files().get(till))
        .isEqualTo(caller.formatted("shipsFreeOfAnyFurtherCharge", "\n        "));
  }

  @Test
  void aPatchThatLeavesATestRedIsPartial() throws IOException {
    Workspace user = till("static int due(int net) { return net + 5; }");
    user.edit(TILL, "due(int net) { return net + 5", "amountDue(int net) { return net + 6");

    Result result = user.repair();

    assertThat(result.status()).isEqualTo(Status.BUILD_FAILED);
    assertThat(result.diagnosis())
        .extracting(Diagnosis::kind, Diagnosis::file, Diagnosis::line)
        .containsExactly(Diagnosis.Kind.COMPILE, TEST, 2);
    assertThat(result.reason()).contains("it builds, but has 1 red test, such as `TillTest#due`");
    assertThat(result.patches().get(0).evidence().stillFailing()).containsExactly("TillTest#due");
    assertThat(user.out.resolve("report.md"))
        .content()
        .contains("Gets the build to its tests")
        .doesNotContain("Mends the build");
  }

  @Test
  void testsThatAreRedForOtherReasonsDoNotCountAgainstThePatch() throws IOException {
    Workspace user = till("static int due(int net) { return net + 5; }");
    user.edit(
        TEST,
        "TillTest {",
        "TillTest {\n  @org.junit.Test public void old() { org.junit.Assert.fail(); }");
    user.commit();
    user.edit(TILL, "due(", "amountDue(");
    user.edit(
        TEST,
        "TillTest {",
        "TillTest {\n  @org.junit.Test public void prints() throws Exception { new ProcessBuilder(\"till-printer\").start(); }");

    user.edit(
        TEST,
        "TillTest {",
        "TillTest {\n  @org.junit.Test public void cold() { org.junit.Assert.assertFalse(new java.io.File(\"warm\").mkdir()); }");

    Result result = user.repair();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    assertThat(result.patches().get(0).confidence()).isEqualTo(Confidence.HIGH);
    assertThat(result.setAside())
        .extracting(SetAside::name)
        .containsExactlyInAnyOrder("TillTest#prints", "TillTest#old", "TillTest#cold");
    assertThat(user.out.resolve("report.md")).content().contains("till-printer");
  }

  @Test
  void aPatchThatNoChangeExplainsIsALead() throws IOException {
    Workspace user =
        till("static int due(int net) { return new AtomicInteger(net).addAndGet(5); }");

    Result result = user.repair();

    assertThat(result.status()).isEqualTo(Status.BUILD_FAILED);
    assertThat(result.reason()).contains("only a lead");
    assertThat(result.patches().get(0).edits())
        .extracting(Edit::kind, Edit::after)
        .containsExactly(
            tuple(Edit.Kind.IMPORT, "import java.util.concurrent.atomic.AtomicInteger;"));
  }

  private Workspace till(String method) throws IOException {
    Workspace user = Workspace.withFaults(temp);
    user.write(TILL, ("class Till {\n  " + method + "\n}\n").getBytes(UTF_8));
    user.write(
        TEST,
        """
        public class TillTest {
          @org.junit.Test public void due() { org.junit.Assert.assertEquals(15, Till.due(10)); }
        }
        """
            .getBytes(UTF_8));
    user.commit();
    return user;
  }
}
