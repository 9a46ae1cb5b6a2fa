package dev.nopol.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.scoring.Feature;
import dev.nopol.search.site.DeadEnds;
import dev.nopol.source.Change;
import dev.nopol.source.SiteKind;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Set<SiteKind> ALL = Set.of(SiteKind.values());
  private static ProbedFaults faults;

  @BeforeAll
  static void build(@TempDir Path folder) throws Exception {
    faults =
        new ProbedFaults(
            folder, "Ternary", "Divisor", "FilledTable", "Exempt", "Spread", "Cached", "Share");
  }

  @AfterAll
  static void close() {
    faults.close();
  }

  @Test
  void theAnswerIsTheSameOnAnyNumberOfThreads() {
    List<String> alone = fixes(faults.search("DivisorTest#some", 1, ALL, Set.of()));
    assertThat(alone).first().asString().contains("hours / 24");
    assertThat(fixes(faults.search("DivisorTest#some", 3, ALL, Set.of()))).isEqualTo(alone);
  }

  @Test
  void aSiteThatAnInitializerRunsOftenIsNoEndlessLoop() {
    assertThat(fixes(faults.search("FilledTableTest#end", 1, ALL, Set.of())))
        .first()
        .asString()
        .contains("value >= from && value < to");
  }

  @Test
  void aCaseThatNoTestWantsGoneStaysBesideTheNewOne() {
    List<Solution> found = faults.search("ExemptTest#free", 1, ALL, Set.of()).solutions();

    assertThat(found.get(0).last().change().after())
        .isEqualTo("visitor != Visitor.STAFF && visitor != Visitor.CHILD");
  }

  @Test
  void anArrayThatIsPassedAsVarargsCanBeExchanged() {
    assertThat(fixes(faults.search("SpreadTest#film", 1, ALL, Set.of())))
        .first()
        .asString()
        .contains("isOneOf(ending, IMAGES)");
  }

  @Test
  void theCheckOfADivisorRivalsACheaperEditThatSidestepsIt() {
    assertThat(faults.search("ShareTest#nothing", 1, ALL, Set.of()).solutions())
        .map(solution -> solution.last().change().after())
        .startsWith("done <= 0")
        .anyMatch(after -> after.contains("total == 0"));
  }

  @Test
  void whatFillsACacheCostsMoreButIsStillSearched() {
    Fix inTheCache = faults.search("CachedTest#one", 1, ALL, Set.of()).solutions().get(0).last();
    Fix elsewhere =
        faults.search("TernaryTest#exactly", 1, ALL, Set.of()).solutions().get(0).last();

    assertThat(inTheCache.change().after()).isEqualTo("i >= 1");
    assertThat(inTheCache.features().has(Feature.RUNS_ONCE_FOR_ALL_TESTS)).isTrue();
    assertThat(elsewhere.features().has(Feature.RUNS_ONCE_FOR_ALL_TESTS)).isFalse();
  }

  @Test
  void aStepGoesIfTheFixThatItLedToDoesWithoutIt() {
    TestId red = faults.test("TernaryTest#exactly").id();
    Fix step = faults.search("DivisorTest#some", 1, ALL, Set.of()).solutions().get(0).last();
    Fix found = faults.search(red.fullName(), 1, ALL, Set.of()).solutions().get(0).last();
    ProbedFaults.Probed at = faults.condition("Ternary", found.site().line());
    FixChain begun = FixChain.EMPTY.then(List.of(step), red, site -> at.program());
    Function<Expr, FixChain> endedBy =
        decision ->
            begun.then(
                List.of(
                    new Fix(
                        new Change(at.site(), decision, 0),
                        found.candidate(),
                        found.circumstances(),
                        false,
                        Set.of(red),
                        "",
                        found.support(),
                        List.of())),
                red,
                site -> at.program());

    assertThat(endedBy.apply(found.change().decision()).changes())
        .map(Change::after)
        .containsExactly("total >= freeFrom");
    assertThat(endedBy.apply(at.site().original()).changes()).hasSize(2).startsWith(step.change());
  }

  @Test
  void aRefusedChangeMakesWayForTheNext() {
    Fix best = faults.search("TernaryTest#exactly", 2, ALL, Set.of()).solutions().get(0).last();
    assertThat(best.change().after()).isEqualTo("total >= freeFrom");
    assertThat(
            faults
                .search("TernaryTest#exactly", 2, ALL, Set.of(best.change().toString()))
                .solutions())
        .map(solution -> solution.last().change().after())
        .isNotEmpty()
        .doesNotContain("total >= freeFrom");
  }

  @Test
  void knownDeadEndsSpareRunsAndChangeNoAnswer() {
    faults.deadEnds = new DeadEnds();
    int before = faults.trials();
    List<String> first = fixes(faults.search("DivisorTest#some", 1, ALL, Set.of()));
    int between = faults.trials();

    assertThat(fixes(faults.search("DivisorTest#some", 1, ALL, Set.of()))).isEqualTo(first);
    assertThat(faults.trials() - between).isLessThan(between - before);
  }

  @Test
  void theLeaderIsAnnouncedBeforeTheSearchEnds() {
    faults.leads.clear();
    faults.search("TernaryTest#exactly", 2, ALL, Set.of());

    assertThat(faults.leads).map(Change::after).startsWith("total >= freeFrom");
  }

  @Test
  void aSearchThatIsCalledOffTriesNothing() {
    faults.calledOff = true;
    try {
      SearchOutcome outcome = faults.search("TernaryTest#exactly", 2, ALL, Set.of());

      assertThat(outcome.report().sitesTried()).isZero();
      assertThat(outcome.solutions()).isEmpty();
    } finally {
      faults.calledOff = false;
    }
  }

  @Test
  void onlyTheAllowedKindsOfSiteAreTried() {
    SearchOutcome outcome =
        faults.search("DivisorTest#some", 2, Set.of(SiteKind.CONDITION), Set.of());
    assertThat(outcome.report().sitesTried()).isEqualTo(1);
    assertThat(outcome.solutions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expected:<32> but was:<57>",
        "expected: <32> but was: <57>",
        "expected [32] but found [57]",
        "\nexpected: 32L\n but was: 57L",
        "\nExpected: is <32>\n     but: was <57>"
      })
  void theNumbersOfEachLibrarysAssertionAreRead(String message) {
    TestResult red =
        new TestResult(
            faults.test("DivisorTest#some").id(),
            Outcome.FAILED,
            new Failure("java.lang.AssertionError", message, List.of(), null),
            0,
            0,
            new int[0],
            new byte[0]);
    assertThat(Expectations.mismatchOf(red)).contains(new Expectations.Mismatch(32, 57));
  }

  private static List<String> fixes(SearchOutcome outcome) {
    return outcome.solutions().stream().map(solution -> solution.last().toString()).toList();
  }
}
