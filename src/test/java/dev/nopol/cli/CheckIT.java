package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nopol.result.Confidence;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code nopol check}, with patches that git wrote. */
class CheckIT {
  @TempDir Path temp;
  private Workspace user;

  @BeforeEach
  void commitARedProject() throws IOException {
    user = Workspace.withFaults(temp, "ElseIf");
    user.commit();
  }

  @Test
  void aRightPatchIsProvenAndRated() throws IOException {
    Invocation run = check("src/ElseIf.java", "value < high", "!(value > high)");
    assertThat(run.exitCode()).as(run.out()).isZero();
    assertThat(user.result().command()).isEqualTo("check");
    assertThat(user.result().patches()).extracting(Patch::generator).containsExactly("outside");
    assertThat(run.out()).contains("The test fails at test/ElseIfTest.java:24");
    user.assertRepairedBy(Workspace.Change.in("ElseIf", "value < high", "!(value > high)"));
  }

  @Test
  void aPatchThatBreaksAnotherTestIsRefusedWithItsName() throws IOException {
    assertThat(check("src/ElseIf.java", "value < high", "true").exitCode()).isEqualTo(1);
    assertThat(user.result().patches()).isEmpty();
    assertThat(user.result().reason()).contains("does not hold", "ElseIfTest#above");
  }

  @Test
  void aPatchMayNotEditTheTests() throws IOException {
    assertThat(check("test/ElseIfTest.java", "place(5, 0, 5)", "place(4, 0, 5)").exitCode())
        .isEqualTo(3);
    assertThat(user.result().reason()).contains("test/ElseIfTest.java", "no main Java source");
  }

  @Test
  void aPatchMayMendABuildThatDoesNotCompile() throws IOException {
    user.edit("test/ElseIfTest.java", "place(5, 0, 5)", "plaice(4, 0, 5)");
    user.edit("src/ElseIf.java", "value < high", "value <= high");
    user.commit();

    assertThat(check("test/ElseIfTest.java", "plaice", "plays").exitCode()).isEqualTo(3);
    assertThat(user.result().reason()).contains("The patch leaves an error", "plays");

    assertThat(check("test/ElseIfTest.java", "plaice", "place").exitCode()).isZero();
    assertThat(user.result().patches())
        .extracting(Patch::generator, Patch::confidence)
        .containsExactly(tuple("outside", Confidence.MEDIUM));

    String line =
        user.files()
            .get("test/ElseIfTest.java")
            .lines()
            .filter(each -> each.contains("plaice"))
            .findFirst()
            .orElseThrow();
    assertThat(check("test/ElseIfTest.java", line, "//" + line).exitCode()).isEqualTo(3);
    assertThat(user.result().patches().get(0).evidence().doubts())
        .containsExactly("It removes or switches off a test or an assertion.");
  }

  private Invocation check(String file, String before, String after) throws IOException {
    Path patch = temp.resolve("given.patch");
    user.edit(file, before, after);
    user.git("diff", "--output=" + patch);
    user.git("checkout", ".");
    List<String> arguments = new ArrayList<>(List.of(user.arguments("check")));
    arguments.add(1, patch.toString());
    return Invocation.of(arguments.toArray(String[]::new));
  }
}
