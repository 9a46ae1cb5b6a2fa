package dev.nopol.smt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.Deadline;
import dev.nopol.base.UserException;
import dev.nopol.expression.Code;
import dev.nopol.expression.Problem;
import dev.nopol.expression.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class SolverTest {
  @TempDir Path folder;

  @Test
  void prefersCvc4ThenTheOthersThenTheEmbeddedOne() throws IOException {
    assertThat(Solver.find(null, folder.toString()).name()).isEqualTo("embedded");
    for (String name : List.of("z3", "cvc5", "cvc4")) {
      script(name, "");
      assertThat(Solver.find(null, folder.toString()).name()).isEqualTo(name);
    }
    assertThat(Solver.find("embedded", folder.toString()).name()).isEqualTo("embedded");
  }

  @Test
  void aMissingSolverIsTheUsersToFix() {
    assertThatThrownBy(() -> Solver.find("cvc5", folder.toString()))
        .isInstanceOf(UserException.class)
        .hasMessageContainingAll("cvc5 is not on PATH", "--solver embedded");
    assertThatThrownBy(() -> Solver.find(folder.toString()))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("not an executable file");
  }

  @Test
  void recognizesASolverUnderAnotherName() throws IOException {
    Solvers.named("z3").close();

    assertThat(solve(script("prover", "exec z3 \"$@\""), Solvers.ample()).conditions())
        .containsExactly(Code.parse("a < b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      echo out of memory >&2; exit 7              | exit code 7 out of memory
      echo hello; cat >/dev/null                  | it answered hello
      echo unknown; cat >/dev/null                | it answered unknown
      echo '(error oops)'; echo unsat; sleep 60   | it answered (error oops)
      echo sat; echo '((v0 what))'; sleep 60      | its model is unreadable
      echo sat; echo '()'; sleep 60               | its model is unreadable
      """)
  void aCrashOrJunkIsAnErrorAndNeverUnsat(String body, String message) throws IOException {
    Path broken = script("z3-broken", body);

    assertThatThrownBy(() -> solve(broken, Solvers.ample()))
        .isInstanceOf(SolverFailure.class)
        .hasMessageContainingAll(message, "--solver");
  }

  @Test
  void aSolverThatHangsIsKilledAtTheDeadline() throws IOException {
    Path pid = folder.resolve("pid");
    Path hanging = script("z3-hanging", "echo $$ >'" + pid + "'; exec sleep 600");

    assertThat(solve(hanging, Deadline.after(Duration.ofSeconds(2))).timedOut()).isTrue();
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))).isEmpty();
  }

  private static Synthesis solve(Path program, Deadline deadline) {
    Table table = Code.table("a, b", Code.row(1, 2), Code.row(2, 2), Code.row(3, 2));
    try (Solver solver = Solver.find(program.toString())) {
      return new SmtSynthesizer(solver)
          .synthesize(new Problem(table, List.of(true, false, false), table.terms()), 1, deadline);
    }
  }

  private Path script(String name, String body) throws IOException {
    Path script = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }
}
