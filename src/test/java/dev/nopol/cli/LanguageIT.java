package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.cli.Workspace.Change;
import dev.nopol.github.verify.VerifiedPatch;
import dev.nopol.project.OtherJdk;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults in the places where Java's grammar or its flow rules make a probe or an edit hard. */
class LanguageIT {
  @TempDir Path temp;

  @Test
  void lambdasRecordsInterfacesPatternsAndSwitchExpressions() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Lambda", "word.length() < width", "word.length() <= width"),
        Change.in("Range", "low >= high", "low > high"),
        Change.in("Sized", "size() < room", "size() <= room"),
        Change.in("Binding", "text.length() < width", "text.length() <= width"),
        Change.in("SwitchExpression", "age > adultAge", "age >= adultAge"));
  }

  @Test
  void unbracedBodiesAndSeveralConditionsOnALine() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("ElseIf", "value < high", "value <= high"),
        Change.in("OneLine", "left < right) return 1", "left > right) return 1"),
        Change.in(
            "Unbraced",
            "text.append(name.trim());",
            "{ if (name != null) { text.append(name.trim()); } }"));
  }

  @Test
  void variablesThatAreOutOfReachUnassignedOrShadowed() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("BeforeSuper", "used > limit", "used >= limit"),
        Change.in("Unassigned", "score > pass", "score >= pass"),
        Change.in("Shadowed", "best > 0", "best > this.best"));
  }

  @Test
  void java25OnAnotherJvmThanOurs() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Java25", "WhenGuard", "CompactFile");

    Result result = user.repair("--java-home=" + OtherJdk.atLeast(25).home());

    VerifiedPatch published =
        VerifiedPatch.of(
            result.patches().get(0),
            file -> Optional.of(Files.readAllBytes(user.project.resolve(file))));
    assertThat(published.files()).hasSize(3);
    user.assertRepairedBy(
        Change.in("Java25", "width >= height", "width > height"),
        Change.in("WhenGuard", "total > 50", "total >= 50"),
        Change.in("CompactFile", "value >= limit", "value > limit"));
  }
}
