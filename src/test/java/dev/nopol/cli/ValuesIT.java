package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.cli.Workspace.Change;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that are in no condition, and the conditions that would only hide them. */
class ValuesIT {
  @TempDir Path temp;

  @Test
  void aSiblingMethodSwappedArgumentsAndAWiderType() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("SiblingMethod", "path.indexOf('/')", "path.lastIndexOf('/')"),
        Change.in("SwappedCall", "put(target, alias)", "put(alias, target)"),
        Change.in("Narrow", "blocks * blockSize;", "(long) blocks * blockSize;"));
  }

  @Test
  void aConstantIsSolvedAndNoClauseSkipsItsStep() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Divisor");
    Result result = user.repair();
    user.assertRepairedBy(Change.in("Divisor", "hours / 12", "hours / 24"));
    assertThat(result.patches())
        .flatMap(Patch::edits)
        .map(Edit::kind)
        .containsOnly(Edit.Kind.VALUE);
  }

  @Test
  void keptToConditionsItOffersNoNoiseAndAppliesNothing() throws IOException {
    Workspace user = Workspace.withFaults(temp, "SiblingMethod");
    user.write(".github/nopol.yml", "edits: [condition]".getBytes(UTF_8));
    user.commit();
    Result result = user.repair("--apply");
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.patches()).isEmpty();
  }

  @Test
  void aPatchThatSwitchesACheckOffIsNotTrusted() throws IOException {
    Result result = Workspace.withFaults(temp, "Started").repair();
    assertThat(result.suspects()).anyMatch(suspect -> suspect.angelicValue() != null);
    assertThat(result.patches()).noneMatch(patch -> patch.confidence().atLeast(Confidence.MEDIUM));
  }
}
