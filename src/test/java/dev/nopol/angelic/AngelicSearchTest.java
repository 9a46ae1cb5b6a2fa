package dev.nopol.angelic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Allowance;
import dev.nopol.search.ProbedFaults;
import dev.nopol.testing.Isolation;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AngelicSearchTest {
  private static ProbedFaults faults;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    faults = new ProbedFaults(folder, "Ternary", "OneTurn", "SiblingMethod");
  }

  @AfterAll
  static void close() {
    faults.close();
  }

  @Test
  void oneOutcomeForEveryExecution() {
    assertThat(finding("Ternary", 3, "exactly").values())
        .map(AngelicValue::description)
        .containsExactly("true");
  }

  @Test
  void singleExecutionsTurnedRoundWhereNoOneOutcomeServes() {
    assertThat(finding("OneTurn", 7, "oneOnTheMark").values())
        .map(AngelicValue::description)
        .containsExactly("true in execution 2 of 3");
  }

  @Test
  void noValueWhereTheConditionIsInnocent() {
    assertThat(finding("SiblingMethod", 4, "two"))
        .isEqualTo(new AngelicSearch.Finding(List.of(), false, true));
  }

  private static AngelicSearch.Finding finding(String fault, int line, String test) {
    ProbedFaults.Probed probed = faults.condition(fault, line);
    Goal goal = new Goal(faults.test(fault + "Test#" + test), false);
    Observation unforced =
        probed
            .program()
            .run(goal.test(), List.of(Directive.watching(probed.site())), Isolation.FRESH_LOADER);
    return new AngelicSearch(
            probed.program(),
            probed.site(),
            goal,
            unforced,
            Isolation.SHARED_LOADER,
            Allowance.of(1000, () -> false))
        .run();
  }
}
