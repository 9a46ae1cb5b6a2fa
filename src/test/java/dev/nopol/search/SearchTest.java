package dev.nopol.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.angelic.Expectations;
import dev.nopol.expression.Expr;
import dev.nopol.generators.Generator;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Edit;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Expectation;
import dev.nopol.source.SiteKind;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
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
            folder,
            "Ternary",
            "Divisor",
            "FilledTable",
            "Exempt",
            "Spread",
            "Cached",
            "Share",
            "Outgrown",
            "Pooled");
  }

  @AfterAll
  static void close() {
    faults.close();
  }

  @Test
  void theAnswerIsTheSameOnAnyNumberOfThreads() {
    List<String> alone = fixes(faults.search("DivisorTest#some", 1, ALL));
    assertThat(alone).first().asString().contains("hours / 24");
    assertThat(fixes(faults.search("DivisorTest#some", 3, ALL))).isEqualTo(alone);
  }

  @Test
  void aSiteThatAnInitializerRunsOftenIsNoEndlessLoop() {
    assertThat(fixes(faults.search("FilledTableTest#end", 1, ALL)))
        .first()
        .asString()
        .contains("value >= from && value < to");
  }

  @Test
  void aCaseThatNoTestWantsGoneStaysBesideTheNewOne() {
    List<Solution> found = faults.search("ExemptTest#free", 1, ALL).solutions();

    assertThat(after(found.get(0).last()))
        .isEqualTo("visitor != Visitor.STAFF && visitor != Visitor.CHILD");
  }

  @Test
  void anArrayThatIsPassedAsVarargsCanBeExchanged() {
    assertThat(fixes(faults.search("SpreadTest#film", 1, ALL)))
        .first()
        .asString()
        .contains("isOneOf(ending, IMAGES)");
  }

  @Test
  void whatFillsACacheCostsMoreButIsStillSearched() {
    Fix inTheCache = faults.search("CachedTest#one", 1, ALL).solutions().get(0).last();
    Fix elsewhere = faults.search("TernaryTest#exactly", 1, ALL).solutions().get(0).last();

    assertThat(after(inTheCache)).isEqualTo("i >= 1");
    assertThat(inTheCache.features().has(Feature.RUNS_ONCE_FOR_ALL_TESTS)).isTrue();
    assertThat(elsewhere.features().has(Feature.RUNS_ONCE_FOR_ALL_TESTS)).isFalse();
  }

  @Test
  void anEditThatOnlyDisarmsAStatementIsOfferedAsItsRemoval() {
    assertThat(faults.search("OutgrownTest#huge", 1, ALL).solutions())
        .map(solution -> solution.last())
        .filteredOn(fix -> fix.changes().get(0).site().isValue())
        .extracting(fix -> fix.proposal().generator())
        .containsExactly("removed-statement");
  }

  @Test
  void aVariantThatSpoilsACacheHidesNoFixElsewhere() {
    assertThat(fixes(faults.search("PooledTest#deep", 1, ALL)))
        .first()
        .asString()
        .contains("path.lastIndexOf('/')");
  }

  @Test
  void aStepGoesIfTheFixThatItLedToDoesWithoutIt() {
    TestId red = faults.test("TernaryTest#exactly").id();
    Fix step = faults.search("DivisorTest#some", 1, ALL).solutions().get(0).last();
    Fix found = faults.search(red.fullName(), 1, ALL).solutions().get(0).last();
    ProbedFaults.Probed at = faults.condition("Ternary", found.changes().get(0).site().line());
    FixChain begun = FixChain.EMPTY.then(List.of(step), red, site -> at.program());
    Function<Expr, FixChain> endedBy =
        decision ->
            begun.then(
                List.of(
                    new Fix(
                        found.proposal(),
                        List.of(new Change(at.site(), decision, 0)),
                        null,
                        Set.of(red),
                        Features.NONE)),
                red,
                site -> at.program());

    assertThat(endedBy.apply(found.changes().get(0).decision()).changes())
        .map(change -> ChangeWriter.write(change).after())
        .containsExactly("total >= freeFrom");
    assertThat(endedBy.apply(at.site().original()).changes())
        .hasSize(2)
        .startsWith(step.changes().get(0));
  }

  @Test
  void aRefutedLeaderLetsTheNextUp() {
    Search search = faults.search("TernaryTest#exactly", 2, ALL);
    Fix best = search.solutions().get(0).last();
    assertThat(after(best)).isEqualTo("total >= freeFrom");

    search.refute(best);

    assertThat(search.solutions())
        .map(solution -> after(solution.last()))
        .isNotEmpty()
        .doesNotContain("total >= freeFrom");
  }

  @Test
  void aVetoedLeaderFallsBehind() {
    Search search = faults.search("ShareTest#nothing", 2, ALL);
    search.rescore(search.solutions().get(0).last(), Features.of(Feature.FAILS_ON_NEW_INPUTS));

    assertThat(after(search.solutions().get(0).last())).contains("total == 0");
  }

  @Test
  void ofAGeneratorsProposalsOnlyTheOneThatCompilesAndPassesIsAFix() {
    SourceFile file = faults.file("Ternary");
    Generator generator =
        new Generator() {
          @Override
          public double leastCost() {
            return 0;
          }

          @Override
          public List<Proposal> proposals() {
            return Stream.of("total >> ", "total < freeFrom", "true", "!(total < freeFrom)")
                .map(
                    code ->
                        Replacement.between(
                            file,
                            file.text().replace("total > freeFrom", code),
                            Edit.Kind.CONDITION))
                .map(edits -> new Proposal("outside", edits, Features.NONE))
                .toList();
          }
        };

    assertThat(faults.search("TernaryTest#exactly", 2, Set.of(), generator).solutions())
        .map(solution -> after(solution.last()))
        .singleElement()
        .asString()
        .contains("!(total < freeFrom)");
  }

  @Test
  void aSearchThatIsCalledOffTriesNothing() {
    faults.calledOff = true;
    try {
      Search outcome = faults.search("TernaryTest#exactly", 2, ALL);

      assertThat(outcome.solutions()).isEmpty();
      assertThat(outcome.report().sitesTried()).isZero();
    } finally {
      faults.calledOff = false;
    }
  }

  @Test
  void onlyTheAllowedKindsOfSiteAreTried() {
    Search outcome = faults.search("DivisorTest#some", 2, Set.of(SiteKind.CONDITION));
    assertThat(outcome.solutions()).isEmpty();
    assertThat(outcome.report().sitesTried()).isEqualTo(1);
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
    assertThat(Expectations.mismatchOf(red)).contains(new Expectation.Mismatch(32, 57));
  }

  private static String after(Fix fix) {
    return fix.proposal().replacements().get(0).after();
  }

  private static List<String> fixes(Search outcome) {
    return outcome.solutions().stream().map(solution -> solution.last().toString()).toList();
  }
}
