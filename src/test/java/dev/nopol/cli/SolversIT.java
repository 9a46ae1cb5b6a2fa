package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import dev.nopol.cli.Workspace.Change;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the solver reaches without the search, and what happens without a solver. */
class SolversIT {
  @TempDir Path temp;

  @Test
  void cvc4PutsTheNullCheckFirstAndGivesTheSamePatchesTwice() throws IOException {
    Tools.require("cvc4");
    Workspace user = Workspace.withFaults(temp, "NullOrEmpty");
    Result first = user.repair("--synthesizer=smt", "--solver=cvc4");
    Result second = user.repair("--synthesizer=smt", "--solver=cvc4", "--jobs=1");
    assertThat(second.patches())
        .map(Patch::diff)
        .isEqualTo(first.patches().stream().map(Patch::diff).toList());
    user.assertRepairedBy(
        Change.in(
            "NullOrEmpty",
            "first = l.get(0);",
            "if (l != null && !l.isEmpty()) {\n      first = l.get(0);\n    }"));
  }

  @Test
  void cvc4FindsArithmetic() throws IOException {
    Tools.require("cvc4");
    Workspace user = Workspace.withFaults(temp, "Triangle");
    user.repair("--synthesizer=smt", "--solver=cvc4");
    user.assertRepairedBy(
        Change.in("Triangle", "b <= c", "a + b <= c", "b + a <= c", "b <= c - a"));
  }

  @Test
  void theEmbeddedSolverTakesOverWhenNoneIsOnThePath() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    ProcessBuilder jar =
        Invocation.jar(temp.resolve("tmp"), user.arguments("repair", "--synthesizer=smt"));
    jar.environment().put("PATH", Path.of(System.getProperty("java.home"), "bin").toString());
    Invocation.of(jar);
    user.assertRepairedBy(Change.in("Ternary", "total > freeFrom", "total >= freeFrom"));
    assertThat(user.result().patches().get(0).synthesizer()).isEqualTo("smt");
    assertThat(temp.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aMissingSolverIsAnErrorThatNamesIt() throws IOException {
    Result result =
        Workspace.withFaults(temp, "Ternary").repair("--solver=" + temp.resolve("no-such-solver"));
    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.reason()).contains("no-such-solver", "--solver");
  }
}
