package dev.nopol.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.expression.Code;
import dev.nopol.expression.Expr;
import dev.nopol.search.ProbedFaults;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  private static ProbedFaults faults;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    faults = new ProbedFaults(folder, "Ternary");
  }

  @AfterAll
  static void close() {
    faults.close();
  }

  @Test
  void rowsSayWhichDecisionsWouldHaveGoneTheSameWay() {
    ProbedFaults.Probed probed = faults.condition("Ternary", 3);
    List<Expr> terms = Code.parseAll("total, freeFrom");
    List<TestId> tests =
        Stream.of("below", "above").map(name -> faults.test("TernaryTest#" + name).id()).toList();

    List<Observation> seen =
        probed
            .program()
            .run(
                tests,
                List.of(Directive.watching(probed.site()).recording(terms, 10)),
                Isolation.FRESH_LOADER,
                false);

    Trace below = seen.get(0).at(probed.site());
    assertThat(below.table().rows()).containsExactly(List.of(49, 50), List.of(80, 100));
    assertThat(below.agreesWith(Code.parse("total >= freeFrom"))).isTrue();
    assertThat(below.agreesWith(Code.parse("total > 50"))).isFalse();
    PassingRuns passing = new PassingRuns(probed.site(), terms, seen);
    assertThat(passing.departure(Code.parse("total > 50")))
        .isEqualTo(new PassingRuns.Departure(tests.subList(0, 1), List.of(), false));
    assertThat(passing.departure(Code.parse("unseen > 0")).unclear()).isEqualTo(tests);
    assertThat(passing.departure(Code.parse("total / (freeFrom - 50) > 0")).throwsAnew()).isTrue();
  }

  @Test
  void aRunIsSpentFromTheAllowance() {
    Allowance allowance = Allowance.of(Budget.FRESH_LOADER_RUN * 1000, () -> false);
    faults
        .condition("Ternary", 3)
        .program()
        .spending(allowance)
        .run(faults.test("TernaryTest#above").id(), List.of(), Isolation.FRESH_LOADER);
    assertThat(allowance.spent()).isEqualTo(Budget.FRESH_LOADER_RUN + 1);
  }

  @Test
  void timeOutsideTheProjectCountsInStepsOfFour() {
    assertThat(
            LongStream.of(63, 64, 255, 256, 1100)
                .map(millis -> Work.uncounted(Duration.ofMillis(millis).toNanos(), 64)))
        .containsExactly(0L, 64L, 64L, 256L, 1024L);
  }
}
