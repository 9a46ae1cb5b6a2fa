package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.expression.Code;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.generators.SiteEdits;
import dev.nopol.result.Confidence;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.source.Fixture;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.testing.TestId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** For each finding, a patch that raises it and a like one that does not. */
class FindingsTest {
  private static final String CODE =
      """
      package example;
      class Subject {
        static final int POST = 2;
        static boolean bound(int n, int limit) { return n > limit; }
        static boolean both(boolean p, boolean q) { return p && q; }
        static boolean code(int verb) { return verb == POST; }
        static boolean index(int[] a, int i, int j) { return i > 0 && a[i] == j; }
        static boolean listed(char c) { return c == 'a' || c == 'b'; }
        static boolean ranges(int n) { return n < 5 || n == 20; }
        static int half(int n, int m) { return Math.abs(n) / 2; }
        void keep(int[] a, int n) { a[id] = n; }
        static void used(Thread a, Thread b) { if (a != null) { a.start(); } }
        static void mixedUp(Thread a, Thread b) { if (a != null) { b.start(); } }
        int id, rank;
        boolean same(Subject other) { return id == other.rank; }
        boolean alike(Subject other) { return id == other.id; }
        static void check(int n) { if (n > 0) { check(n - 1); } }
      }
      """;

  private static List<Site> sites;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    Fixture fixture = new Fixture(folder, CODE);
    sites = Stream.concat(fixture.sites().stream(), fixture.valueSites().stream()).toList();
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("pairs")
  void isFoundInOnePatchAndNotInItsLike(Finding finding, RatedFix with, RatedFix without) {
    assertThat(with.findings()).contains(finding);
    assertThat(without.findings()).doesNotContain(finding);
  }

  @ParameterizedTest
  @EnumSource(Finding.class)
  void aDoubtLowersAPlainEditAndAVetoMakesItLow(Finding finding) {
    Rating plain =
        plain()
            .with(
                t -> {
                  t.places = 5;
                  t.spread = 2;
                })
            .rating();
    Rating found = plain.andIf(true, finding);

    assertThat(plain.confidence()).isEqualTo(Confidence.MEDIUM);
    assertThat(found.probability() < plain.probability()).isEqualTo(finding.isDoubt());
    assertThat(found.doubts().size() + found.supports().size()).isEqualTo(1);
    for (Finding support : Finding.values()) {
      found = found.andIf(!support.isDoubt(), support);
    }
    assertThat(found.confidence() == Confidence.LOW)
        .isEqualTo(finding.isVeto() || finding == Finding.NOT_THE_BEST);
  }

  @Test
  void namesThatComeToMatchSpeakForAnEdit() {
    assertThat(edit("same", "id == other.id").rating().features().has(Feature.JOINS_NAMESAKES))
        .isTrue();
    assertThat(edit("same", "id != other.rank").rating().features().has(Feature.JOINS_NAMESAKES))
        .isFalse();
    assertThat(edit("alike", "rank == other.id").rating().features().has(Feature.PARTS_NAMESAKES))
        .isTrue();
  }

  @Test
  void aCodeTurnedIntoARangeIsLow() {
    assertThat(edit("code", "verb >= POST").rating().confidence()).isEqualTo(Confidence.LOW);
  }

  @Test
  void toRefuteOneExitLeavesTheOthersOfTheSameCheck() {
    assertThat(guard().fix().isSameAs(guard().fix())).isTrue();
    assertThat(guard().fix().isSameAs(guard().with(t -> t.action = 1).fix())).isFalse();
  }

  @Test
  void theSameCheckWithAnotherExitIsNoRivalButAnotherCheckIs() {
    RatedFix otherExit = guard().with(t -> t.action = 1);
    RatedFix otherCheck = guard("n > 0");

    assertThat(guard().with(t -> t.rivals = List.of(otherExit)).findings())
        .doesNotContain(Finding.CLOSE_RIVALS);
    assertThat(guard().with(t -> t.rivals = List.of(otherCheck)).findings())
        .contains(Finding.CLOSE_RIVALS);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "3, true", "4, false"})
  void fewPlacesThatCanHelpSpeakForAnEdit(int places, boolean speaks) {
    assertThat(plain().with(t -> t.places = places).findings().contains(Finding.FEW_PLACES))
        .isEqualTo(speaks);
  }

  @Test
  void theCheckThatACrashCallsForIsNoGuessAmongManyPlaces() {
    RatedFix check = added("index", "i >= 0").with(t -> t.places = 20);

    assertThat(check.findings()).contains(Finding.MANY_PLACES);
    assertThat(check.with(t -> t.crashed = true).findings())
        .contains(Finding.CHECKS_FOR_THE_CRASH)
        .doesNotContain(Finding.MANY_PLACES);
  }

  @ParameterizedTest
  @CsvSource({"a[i]++;, true", "int read = a[i];, false"})
  void aCheckThatDropsAnOverrunningWriteLosesAValue(
      String statement, boolean loses, @TempDir Path folder) throws IOException {
    String code =
        "package example;%nclass Subject { void at(int[] a, int i) { %s i++; } }"
            .formatted(statement);
    Site site = new Fixture(folder, code).sitesAfterCrashes(Hazard.Kind.INDEX).get(0);
    Expr beyond =
        new Expr.Binary(
            Op.GE,
            new Expr.Variable("i", Type.INT),
            new Expr.Length(new Expr.Variable("a", new Type("int[]"))));
    RatedFix guard =
        new RatedFix(site, new Candidate(beyond, "", Move.GUARD, Features.of(Feature.NEW_GUARD)));

    assertThat(guard.findings().contains(Finding.HIDES_A_FAULT)).isEqualTo(loses);
  }

  static Stream<Arguments> pairs() {
    TestId other = new TestId("module", "SubjectTest", "other", "other");
    return Stream.of(
        arguments(Finding.BARELY_TESTED, plain().with(t -> t.outcomes = Set.of(true)), plain()),
        arguments(
            Finding.BARELY_TESTED,
            added("bound", "n < 0").with(t -> t.clausesMatter = false),
            added("bound", "n < 0")),
        arguments(
            Finding.BARELY_TESTED,
            added("bound", "n < 0").with(t -> t.passing = 0),
            plain().with(t -> t.passing = 0)),
        arguments(
            Finding.BARELY_TESTED,
            variant("return m / 2;").with(t -> t.passing = 1),
            variant("return m / 2;")),
        arguments(
            Finding.CLOSE_RIVALS,
            edit("bound", "n != limit").with(t -> t.rivals = List.of(plain())),
            plain().with(t -> t.rivals = List.of(added("bound", "n < 0")))),
        arguments(Finding.DROPS_A_CHECK, edit("both", "p"), edit("both", "p || q")),
        arguments(Finding.DROPS_A_CHECK, added("ranges", "n > 0"), added("ranges", "n > 40")),
        arguments(
            Finding.DROPS_A_CHECK,
            edit("index", "j > 0 && a[i] == j"),
            edit("index", "i >= 0 && a[i] == j")),
        arguments(Finding.DROPS_A_CHECK, edit("used", "b != null"), edit("mixedUp", "b != null")),
        arguments(Finding.DROPS_A_CHECK, leaving("n <= 0"), leaving("n < -1")),
        arguments(
            Finding.VALUE_FROM_THE_TEST, bounded("n < 12 || n == 20"), bounded("n < 6 || n == 20")),
        arguments(Finding.VALUE_FROM_THE_TEST, withCharacter(Op.EQ), withCharacter(Op.GT)),
        arguments(Finding.VALUE_FROM_THE_TEST, added("bound", "n == 17"), added("bound", "n == 0")),
        arguments(
            Finding.DROPS_A_CHECK, variant("return n / 2;"), variant("return Math.abs(m) / 2;")),
        arguments(
            Finding.VALUE_FROM_THE_TEST,
            variant("return Math.abs(n) / 3;"),
            variant("return Math.abs(m) / 2;")),
        arguments(Finding.HIDES_A_FAULT, guardIn("keep", "id"), guardIn("keep", "n")),
        arguments(
            Finding.HIDES_A_FAULT,
            guard().with(t -> t.rivals = List.of(variant("return m / 2;"))),
            guard()),
        arguments(
            Finding.AWAY_FROM_THE_CRASH,
            added("bound", "n < 0").with(t -> t.crashed = true),
            added("bound", "n < 0")
                .with(t -> t.crashed = true)
                .with(t -> t.place = Features.of(Feature.LEADS_TO_THE_THROW))),
        arguments(
            Finding.MANY_PLACES, plain().with(t -> t.places = 20), plain().with(t -> t.places = 3)),
        arguments(
            Finding.FAILS_ON_NEW_INPUTS,
            challenged(true, false, false),
            challenged(false, false, false)),
        arguments(
            Finding.FAILS_ON_NEW_INPUTS,
            challenged(false, true, false),
            challenged(true, false, true)),
        arguments(
            Finding.CRASH_REMAINS,
            plain()
                .with(
                    t ->
                        t.challenge =
                            new ChallengeOutcome(
                                false,
                                true,
                                false,
                                ChallengeOutcome.Agreement.NONE,
                                List.of(),
                                null)),
            plain()),
        arguments(
            Finding.NAMED_BY_THE_TEST,
            edit("bound", "Math.abs(n) > limit").with(named("absOfANegative")),
            edit("bound", "Math.abs(n) > limit").with(named("boundAtTheLimit"))),
        arguments(
            Finding.BEHAVES_AS_BEFORE,
            challenged(false, false, true),
            challenged(false, false, false)),
        arguments(
            Finding.BEHAVES_AS_BEFORE,
            challenged(false, false, true)
                .with(t -> t.place = Features.of(Feature.TAKEN_BACK).and(Feature.KEEPS_THE_CHANGE)),
            challenged(false, false, true).with(t -> t.place = Features.of(Feature.TAKEN_BACK))),
        arguments(
            Finding.KEEPS_THE_CHANGE,
            plain().with(t -> t.place = Features.of(Feature.KEEPS_THE_CHANGE)),
            plain()),
        arguments(Finding.INCOMPLETE, plain().with(t -> t.fixed = Set.of()), plain()),
        arguments(
            Finding.INCOMPLETE,
            added("bound", "n == 17").with(t -> t.earlier = List.of(edit("both", "p || q"))),
            edit("both", "p || q").with(t -> t.earlier = List.of(plain()))),
        arguments(
            Finding.MENDS_SEVERAL_TESTS,
            plain().with(t -> t.fixed = Set.of(RatedFix.RED, other)),
            plain()));
  }

  private static Consumer<RatedFix> named(String test) {
    return fix -> fix.fixed = Set.of(new TestId("module", "SubjectTest", test, test));
  }

  private static RatedFix plain() {
    return edit("bound", "n >= limit");
  }

  private static RatedFix edit(String method, String after) {
    Site site = site(method, Site::isCondition);
    return new RatedFix(
        site,
        new SiteEdits(site)
            .near().stream()
                .filter(edit -> Printer.print(edit.expr()).equals(after))
                .findFirst()
                .orElseThrow());
  }

  private static RatedFix variant(String after) {
    Site site = site("half", Site::isValue);
    int index = site.variants().stream().map(Variant::after).toList().indexOf(after);
    Variant variant = site.variants().get(index);
    return new RatedFix(
            site,
            new Candidate(Expr.Literal.TRUE, "", variant.generator().move(), variant.features()))
        .with(t -> t.action = index);
  }

  private static RatedFix added(String method, String clause) {
    return added(method, Code.parse(clause));
  }

  private static RatedFix added(String method, Expr clause) {
    Site site = site(method, Site::isCondition);
    return new RatedFix(
        site,
        new Candidate(
            Logic.or(site.original(), clause),
            "",
            Move.ADDED_CLAUSE,
            Features.of(Feature.ADDED_CLAUSE)));
  }

  private static RatedFix withCharacter(Op op) {
    return added(
        "listed", new Expr.Binary(op, new Expr.Variable("c", Type.CHAR), Code.parse("'z'")));
  }

  private static RatedFix guard() {
    return guard("n < m");
  }

  private static RatedFix guard(String test) {
    return new RatedFix(
        site("half", Site::isStatement),
        new Candidate(
            Code.parse(test),
            "",
            Move.GUARD,
            Features.of(Feature.NEW_GUARD).and(Feature.SUM_AGAINST_BOUND)));
  }

  private static RatedFix guardIn(String method, String variable) {
    Expr test = new Expr.Binary(Op.LT, new Expr.Variable(variable, Type.INT), Expr.of(0));
    return new RatedFix(
        site(method, Site::isStatement),
        new Candidate(test, "", Move.GUARD, Features.of(Feature.NEW_GUARD)));
  }

  private static RatedFix leaving(String test) {
    Site site = site("check", Site::isStatement);
    return new RatedFix(
            site, new Candidate(Code.parse(test), "", Move.GUARD, Features.of(Feature.NEW_GUARD)))
        .with(t -> t.action = site.jumps().stream().map(Jump::leavesMethod).toList().indexOf(true));
  }

  private static RatedFix challenged(boolean crashes, boolean strays, boolean restores) {
    return plain()
        .with(
            t ->
                t.challenge =
                    new ChallengeOutcome(
                        crashes,
                        false,
                        strays,
                        restores
                            ? ChallengeOutcome.Agreement.RESTORES
                            : ChallengeOutcome.Agreement.NONE,
                        List.of(),
                        null));
  }

  private static RatedFix bounded(String condition) {
    return new RatedFix(
        site("ranges", Site::isCondition),
        new Candidate(
            Code.parse(condition), "", Move.CONSTANT, Features.of(Feature.KNOWN_CONSTANT)));
  }

  private static Site site(String method, Predicate<Site> wanted) {
    return sites.stream()
        .filter(site -> site.methodName().equals(method))
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }
}
