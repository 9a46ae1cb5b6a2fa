package dev.nopol.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.challenge.AgainstEarlierCode;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.challenge.InputCounts;
import dev.nopol.challenge.Mishaps;
import dev.nopol.expression.Code;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.result.Confidence;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Rating;
import dev.nopol.search.Recency;
import dev.nopol.source.Fixture;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.testing.TestId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** For each doubt, a patch that raises it and a like one that does not. */
class DoubtsTest {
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
        static void loop(int[] a, boolean p) { for (int i = 0; i < a.length; i++) {} }
        static int half(int n, int m) { return n / 2; }
        static int width(int width, int height, int depth) { return width + depth * depth; }
        static Subject copy(Subject a) { Subject b = new Subject(); b.id++; return b; }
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

  @ParameterizedTest
  @EnumSource(Doubt.class)
  void isRaisedByOnePatchAndNotByItsLike(Doubt doubt) {
    List<RatedFix> pair = pair(doubt);
    assertThat(pair.get(0).findings()).contains(doubt);
    assertThat(pair.get(1).findings()).doesNotContain(doubt);
  }

  @Test
  void aPlainEditThatNewInputsBearOutIsHighAndEveryDoubtLowersIt() {
    Rating plain = challenged(0, 0, 0, false, false).rating();
    assertThat(plain.confidence()).isEqualTo(Confidence.HIGH);
    for (Doubt doubt : Doubt.values()) {
      assertThat(
              Rating.of(
                      Stream.concat(plain.reasons().stream(), Stream.of(doubt.stated("1")))
                          .toList())
                  .probability())
          .as(doubt.name())
          .isLessThan(plain.probability());
    }
  }

  @Test
  void aFarFetchedClauseIsNoPatchHoweverWellItFitsTheTests() {
    assertThat(
            Rating.of(
                    Stream.of(
                            Doubt.FAR_FETCHED,
                            Assurance.FEW_PLACES,
                            Assurance.MENDS_SEVERAL_TESTS,
                            Assurance.NEW_INPUTS_AGREE)
                        .map(finding -> finding.stated("1"))
                        .toList())
                .isWorthOffering())
        .isFalse();
  }

  @Test
  void theSameCheckWithAnotherExitIsNoRivalButAnotherCheckIs() {
    RatedFix otherExit = guard().with(t -> t.action = 1);
    RatedFix otherCheck = guard("n > 0");

    assertThat(guard().with(t -> t.rivals = List.of(otherExit)).findings())
        .doesNotContain(Doubt.CLOSE_RIVAL);
    assertThat(guard().with(t -> t.rivals = List.of(otherCheck)).findings())
        .contains(Doubt.CLOSE_RIVAL);
  }

  @Test
  void namesThatComeToMatchSpeakForAnEdit() {
    assertThat(edit("same", "id == other.id").findings()).contains(Assurance.JOINS_NAMESAKES);
    assertThat(edit("same", "rank == other.rank").findings()).contains(Assurance.JOINS_NAMESAKES);
    assertThat(edit("same", "id != other.rank").findings())
        .doesNotContain(Assurance.JOINS_NAMESAKES);
    assertThat(edit("alike", "rank == other.id").findings()).contains(Doubt.PARTS_NAMESAKES);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "3, true", "4, false"})
  void fewPlacesThatCanHelpSpeakForAnEdit(int places, boolean speaks) {
    assertThat(plain().with(t -> t.places = places).findings().contains(Assurance.FEW_PLACES))
        .isEqualTo(speaks);
  }

  @Test
  void theCheckThatACrashCallsForIsNoGuessAmongManyPlaces() {
    RatedFix check = added("index", "i >= 0").with(t -> t.places = 20);

    assertThat(check.findings()).contains(Doubt.MANY_PLACES);
    assertThat(check.with(t -> t.crashed = true).findings())
        .contains(Assurance.PREVENTS_THE_CRASH)
        .doesNotContain(Doubt.MANY_PLACES);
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

    assertThat(guard.findings().contains(Doubt.LOSES_A_VALUE)).isEqualTo(loses);
  }

  @Test
  void anUnusedParameterAndAMovedBoundarySpeakForAnEdit() {
    assertThat(edit("width", "width + height * depth").findings())
        .contains(Assurance.USES_THE_UNUSED);
    assertThat(edit("width", "width + width * depth").findings())
        .doesNotContain(Assurance.USES_THE_UNUSED);
    assertThat(plain().findings()).contains(Assurance.MOVES_A_BOUNDARY);
    assertThat(edit("bound", "n < limit").findings()).doesNotContain(Assurance.MOVES_A_BOUNDARY);
  }

  @ParameterizedTest
  @CsvSource({"testTallHeights, true", "widthOfABox, false", "depthCounts, false"})
  void aTestsNameSpeaksOnlyForWordsThatThePatchBringsIn(String test, boolean speaks) {
    RatedFix fix =
        edit("width", "width + height * depth")
            .with(t -> t.fixed = Set.of(new TestId("module", "SubjectTest", test, test)));

    assertThat(fix.findings().contains(Assurance.NAMED_BY_THE_TEST)).isEqualTo(speaks);
  }

  @Test
  void toBehaveAsBeforeTheChangeSpeaksForAnEditIfEnoughInputsShowIt() {
    AgainstEarlierCode restored = new AgainstEarlierCode(0, true);

    assertThat(compared(3, restored).findings())
        .contains(Assurance.BEHAVES_AS_BEFORE)
        .doesNotContain(Doubt.CHANGES_ORDINARY_INPUTS);
    assertThat(compared(2, restored).findings()).doesNotContain(Assurance.BEHAVES_AS_BEFORE);
    assertThat(compared(3, AgainstEarlierCode.UNKNOWN).findings())
        .contains(Doubt.CHANGES_ORDINARY_INPUTS)
        .doesNotContain(Assurance.BEHAVES_AS_BEFORE);
  }

  @Test
  void eachSentenceStatesOneFinding() {
    for (Finding finding : Finding.all()) {
      assertThat(Finding.all())
          .filteredOn(other -> other.isStatedBy(finding.stated("2 of 3").sentence()))
          .containsExactly(finding);
    }
  }

  private static List<RatedFix> pair(Doubt doubt) {
    return switch (doubt) {
      case ONE_OUTCOME -> List.of(plain().with(t -> t.outcomes = Set.of(true)), plain());
      case IDLE_CLAUSE -> List.of(plain().with(t -> t.clausesMatter = false), plain());
      case NO_PASSING_TEST ->
          List.of(
              added("bound", "n < 0").with(t -> t.passing = 0), plain().with(t -> t.passing = 0));
      case CHANGES_PASSING_TESTS ->
          List.of(
              added("bound", "n < 0").with(t -> t.changed = 1), plain().with(t -> t.changed = 1));
      case BARELY_TESTED_VALUE ->
          List.of(edit("half", "m / 2").with(t -> t.passing = 1), edit("half", "m / 2"));
      case CLOSE_RIVAL ->
          List.of(
              edit("bound", "n != limit").with(t -> t.rivals = List.of(plain())),
              plain().with(t -> t.rivals = List.of(added("bound", "n < 0"))));
      case MANY_RIVALS ->
          List.of(
              added("bound", "n < 0")
                  .with(
                      t ->
                          t.rivals =
                              List.of(
                                  plain(),
                                  edit("bound", "n < limit"),
                                  edit("bound", "n != limit"))),
              added("bound", "n < 0").with(t -> t.rivals = List.of(plain())));
      case REMOVES_A_CLAUSE -> List.of(edit("both", "p"), edit("both", "p || q"));
      case NEEDLESS_CLAUSE -> List.of(added("ranges", "n > 0"), added("ranges", "n > 40"));
      case MOVES_A_BOUND_FAR -> List.of(bounded("n < 12 || n == 20"), bounded("n < 6 || n == 20"));
      case STRAYS_FROM_BOTH_VERSIONS ->
          List.of(
              compared(3, new AgainstEarlierCode(1, false)),
              compared(3, new AgainstEarlierCode(0, false)));
      case CODE_BECOMES_RANGE ->
          List.of(edit("code", "verb >= POST"), edit("code", "verb != POST"));
      case INDEX_LOSES_CHECK ->
          List.of(edit("index", "j > 0 && a[i] == j"), edit("index", "i >= 0 && a[i] == j"));
      case USE_LOSES_NULL_CHECK -> List.of(edit("used", "b != null"), edit("mixedUp", "b != null"));
      case COUNTS_UP_TO_A_LENGTH ->
          List.of(edit("loop", "i <= a.length"), edit("loop", "i != a.length"));
      case ENDS_A_SOUND_LOOP ->
          List.of(added("loop", "p"), added("loop", "p").with(t -> t.crashed = true));
      case UNVOUCHED_LIST_MEMBER -> List.of(withCharacter(Op.EQ), withCharacter(Op.GT));
      case SPECIAL_CASE -> List.of(added("bound", "n == 17"), added("bound", "n == 0"));
      case ANOTHER_NAME -> List.of(edit("half", "m / 2"), edit("bound", "Math.abs(n) > limit"));
      case PARTS_NAMESAKES ->
          List.of(edit("width", "height + depth * depth"), edit("width", "width + height * depth"));
      case WASTES_A_VALUE -> List.of(edit("copy", "a"), edit("half", "m / 2"));
      case LOSES_A_VALUE -> List.of(guardIn("keep", "id"), guardIn("keep", "n"));
      case PREEMPTS_A_CHECK -> List.of(leaving("n <= 0"), leaving("n < -1"));
      case AWAY_FROM_THE_CRASH ->
          List.of(
              added("bound", "n < 0").with(t -> t.crashed = true),
              added("bound", "n < 0")
                  .with(t -> t.crashed = true)
                  .with(t -> t.place = Features.of(Feature.LEADS_TO_THE_THROW)));
      case MANY_PLACES ->
          List.of(plain().with(t -> t.places = 20), plain().with(t -> t.places = 3));
      case CHANGES_A_CHOSEN_NUMBER -> List.of(edit("half", "n / 3"), edit("half", "m / 2"));
      case UNSUGGESTED_VALUES ->
          List.of(added("bound", "n < 0").dearerBy(Feature.AGAINST_TWO), added("bound", "n < 0"));
      case FAR_FETCHED ->
          List.of(
              added("bound", "n < 0").dearerBy(Feature.OBSERVED_BOUND),
              added("bound", "n < 0").dearerBy(Feature.AGAINST_TWO));
      case STEERS_ROUND -> List.of(guard(), guard().with(t -> t.crashed = true));
      case HIDES_A_WRONG_VALUE ->
          List.of(guard().with(t -> t.place = Features.of(Feature.HIDES_A_WRONG_VALUE)), guard());
      case UNLIKELY_PLACE ->
          List.of(
              plain().with(t -> t.place = far()),
              plain().with(t -> t.place = far().and(Feature.ON_THE_STACK)));
      case AWAY_FROM_THE_CHANGE ->
          List.of(plain().with(t -> t.recency = Recency.ELSEWHERE), plain());
      case NEW_CRASH ->
          List.of(challenged(0, 0, 1, false, false), challenged(0, 0, 0, false, false));
      case DROPS_A_CASE -> List.of(plain().dearerBy(Feature.DROPS_A_CASE), plain());
      case CRASH_REMAINS ->
          List.of(suffering(new Mishaps(0, 1, 0, 0, 0)), suffering(new Mishaps(1, 0, 0, 0, 0)));
      case LIFTS_A_REFUSAL ->
          List.of(suffering(new Mishaps(0, 0, 0, 0, 1)), suffering(new Mishaps(0, 0, 0, 1, 0)));
      case CHANGES_ORDINARY_INPUTS ->
          List.of(challenged(15, 0, 0, false, false), challenged(4, 0, 0, false, false));
      case CHANGES_OTHER_CODES ->
          List.of(challenged(1, 1, 0, false, false), challenged(1, 0, 0, false, false));
      case DEAD_CHECK ->
          List.of(challenged(0, 0, 0, true, false), challenged(0, 0, 0, false, true));
      case CONTRADICTS_THROWS ->
          List.of(challenged(0, 0, 0, false, true), challenged(0, 0, 0, true, false));
      case SEVERAL_EDITS ->
          List.of(
              guard().with(t -> t.earlier = List.of(plain())),
              edit("both", "p || q").with(t -> t.earlier = List.of(plain())));
      case PARTIAL -> List.of(plain().with(t -> t.fixed = Set.of()), plain());
      case UNCONFIRMED -> List.of(plain().with(t -> t.confirmed = false), plain());
      case NOT_THE_BEST -> List.of(plain().with(t -> t.best = false), plain());
    };
  }

  private static RatedFix plain() {
    return edit("bound", "n >= limit");
  }

  private static RatedFix edit(String method, String after) {
    Site site = site(method, candidate -> !candidate.isStatement());
    return new RatedFix(
        site,
        site.nearEdits().stream()
            .filter(edit -> Printer.print(edit.expr()).equals(after))
            .findFirst()
            .orElseThrow());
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

  private static RatedFix challenged(
      int ordinaryChanged, int codes, int crashes, boolean dead, boolean contradicts) {
    return plain()
        .with(
            t ->
                t.challenge =
                    new ChallengeOutcome(
                        new InputCounts(30, 25, ordinaryChanged, 20, ordinaryChanged, codes),
                        new Mishaps(crashes, 0, 0, 0, 0),
                        dead,
                        contradicts,
                        AgainstEarlierCode.UNKNOWN,
                        List.of(),
                        List.of(),
                        null));
  }

  private static RatedFix suffering(Mishaps mishaps) {
    ChallengeOutcome outcome =
        new ChallengeOutcome(
            new InputCounts(9, 5, 2, 0, 0, 0),
            mishaps,
            false,
            false,
            AgainstEarlierCode.UNKNOWN,
            List.of(),
            List.of(),
            null);
    return plain().with(t -> t.challenge = outcome);
  }

  private static RatedFix bounded(String condition) {
    return new RatedFix(
        site("ranges", Site::isCondition),
        new Candidate(
            Code.parse(condition), "", Move.CONSTANT, Features.of(Feature.KNOWN_CONSTANT)));
  }

  private static RatedFix compared(int changed, AgainstEarlierCode earlier) {
    ChallengeOutcome outcome =
        new ChallengeOutcome(
            new InputCounts(30, 25, changed, 5, changed, 0),
            Mishaps.NONE,
            false,
            false,
            earlier,
            List.of(),
            List.of(),
            null);
    return plain().with(t -> t.challenge = outcome);
  }

  private static Features far() {
    return Features.NONE.and(Feature.SPECTRUM_DISTANCE, 3);
  }

  private static Site site(String method, Predicate<Site> wanted) {
    return sites.stream()
        .filter(site -> site.methodName().equals(method))
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }
}
