package dev.nopol.evidence;

import static dev.nopol.evidence.FixReasons.when;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Debug;
import dev.nopol.base.Wording;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Places;
import dev.nopol.scoring.Rating;
import dev.nopol.scoring.Reason;
import dev.nopol.search.CrashCheck;
import dev.nopol.search.Fix;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Weighs solutions by their edits, their tests, their rivals and what new inputs showed. */
public final class Rater {
  private static final int MANY_RIVALS = 3;

  private final Explainer explainer;
  private final List<Solution> leading;
  private final int places;
  private final Map<Change, ChallengeOutcome> challenged = new HashMap<>();

  /**
   * Takes the outcomes of the first of the leading solutions, in their order.
   *
   * @param places how many lines have an angelic value
   */
  public Rater(
      Explainer explainer, List<Solution> leading, List<ChallengeOutcome> outcomes, int places) {
    this.explainer = explainer;
    this.leading = leading;
    this.places = places;
    for (int i = 0; i < outcomes.size(); i++) {
      challenged.put(leading.get(i).last().change(), outcomes.get(i));
    }
  }

  /**
   * The solutions that are worth offering, the best first; one that was not challenged never leads.
   */
  public List<Solution> rank(List<TestResult> failing) {
    // A guess for the last red test is not to cost the others their patch.
    return leading.stream()
        .flatMap(
            solution ->
                solution
                    .shortenings()
                    .filter(part -> rate(part, failing, true).isWorthOffering())
                    .limit(1))
        .distinct()
        .sorted(
            Comparator.comparing(
                    (Solution solution) -> !challenged.containsKey(solution.last().change()))
                .thenComparingDouble(solution -> solution.cost() + penalty(solution.last())))
        .toList();
  }

  /** Why not even the first solution is worth offering, as the end of a sentence. */
  public String whyNone(List<TestResult> failing) {
    Solution solution = leading.get(0);
    return "it passes the tests but is almost surely wrong. "
        + rate(solution, failing, true).reasons().stream()
            .filter(Reason::isDoubt)
            .map(Reason::sentence)
            .collect(Collectors.joining(" "));
  }

  /**
   * Of two patches that differ, one at least is wrong, so only the {@code best} can be rated high.
   */
  Rating rate(Solution solution, List<TestResult> failing, boolean best) {
    Set<TestId> fixed = solution.fixed();

    List<List<Reason>> ofFixes =
        solution.fixes().stream()
            .map(
                fix ->
                    Stream.of(
                            new FixReasons(
                                    fix,
                                    anyCrashed(
                                        fix.fixed().isEmpty() ? fixed : fix.fixed(), failing))
                                .all(),
                            when(explainer.leavesANeedlessClause(fix), Doubt.NEEDLESS_CLAUSE),
                            byRivals(fix, closeRivals(solution, fix)))
                        .flatMap(List::stream)
                        .toList())
            .toList();
    // A doubt about any edit is one about the patch, but an assurance must hold for them all.
    List<Reason> reasons =
        new ArrayList<>(
            ofFixes.stream()
                .flatMap(List::stream)
                .filter(
                    reason ->
                        reason.isDoubt()
                            || ofFixes.stream()
                                .allMatch(
                                    own ->
                                        own.stream()
                                            .anyMatch(
                                                other -> other.finding() == reason.finding())))
                .toList());
    boolean different =
        solution.fixes().stream()
                .map(fix -> Shapes.outline(fix.change().decision()))
                .distinct()
                .count()
            > 1;
    boolean plain =
        solution.fixes().stream().noneMatch(Fix::invents)
            || reasons.stream().noneMatch(Reason::isDoubt);
    reasons.addAll(
        when(different && !plain && !areUnrelated(solution.fixes()), Doubt.SEVERAL_EDITS));
    reasons.addAll(byPlaces(solution, reasons.contains(Assurance.PREVENTS_THE_CRASH.stated())));
    reasons.addAll(byChallenge(solution.last()));
    long left = failing.stream().filter(red -> !fixed.contains(red.id())).count();
    if (left > 0) {
      reasons.add(Doubt.PARTIAL.stated(Wording.count((int) left, "test")));
    }
    reasons.addAll(when(!best, Doubt.NOT_THE_BEST));
    Rating rating = Rating.of(reasons);
    Debug.log(
        () ->
            "rated "
                + solution.fixes()
                + " "
                + rating.probability()
                + " "
                + reasons.stream().map(Reason::finding).toList()
                + " "
                + solution.last().features());
    return rating;
  }

  Rating rateUnconfirmed(Solution best, List<TestResult> failing) {
    return rate(best, failing, true).and(Doubt.UNCONFIRMED.stated());
  }

  /** A crash names the place of its check, however many others could hide it. */
  private List<Reason> byPlaces(Solution solution, boolean preventsTheCrash) {
    int forEachEdit = places / solution.fixes().size();
    String lines = Wording.count(places, "line");
    if (Places.areFew(forEachEdit)) {
      return List.of(Assurance.FEW_PLACES.stated(lines));
    }
    // A missing exception can be thrown anywhere, so the count says nothing against such a guard.
    return Places.areMany(forEachEdit)
            && !preventsTheCrash
            && !solution.last().undoes()
            && !solution.last().throwsWhatIsExpected()
        ? List.of(Doubt.MANY_PLACES.stated(lines))
        : List.of();
  }

  private static boolean anyCrashed(Set<TestId> mended, List<TestResult> failing) {
    return failing.stream().anyMatch(red -> mended.contains(red.id()) && Goal.crashes(red));
  }

  /** Edits in files of their own, each for test classes of its own, are for separate faults. */
  private static boolean areUnrelated(List<Fix> fixes) {
    List<String> testClasses =
        fixes.stream()
            .flatMap(fix -> fix.fixed().stream().map(TestId::className).distinct())
            .toList();
    return fixes.stream().noneMatch(fix -> fix.fixed().isEmpty())
        && Set.copyOf(testClasses).size() == testClasses.size()
        && fixes.stream().map(fix -> fix.site().file()).distinct().count() == fixes.size();
  }

  ChallengeOutcome challengeOf(Fix fix) {
    return challenged.getOrDefault(fix.change(), ChallengeOutcome.NONE);
  }

  /** The other fixes that pass the same tests and mean something else, cheapest first. */
  List<Fix> rivals(Solution solution, Fix fix) {
    return solution.rivals().getOrDefault(fix.change(), List.of()).stream()
        .filter(rival -> !explainer.areEquivalent(fix, rival))
        .toList();
  }

  /** Those of the rivals that could as well be the right fix. */
  List<Fix> closeRivals(Solution solution, Fix fix) {
    // Among values, the order of costs says less than among conditions.
    double reach =
        fix.cost()
            + penalty(fix)
            + (fix.site().isValue() ? Limits.RIVAL_MARGIN : Limits.CLOSE_RIVAL);
    return rivals(solution, fix).stream()
        .filter(rival -> rival.cost() + penalty(rival) < reach)
        .filter(rival -> !isTheSameCheck(fix, rival))
        .filter(
            rival ->
                rival.undoes()
                    || !rival.support().coverage().leavesNewClauseIdle()
                    || rival.candidate().move() == Move.OPERATOR)
        .toList();
  }

  /** A guard can stand at several places of its method, and only a new input makes those rivals. */
  private boolean isTheSameCheck(Fix fix, Fix rival) {
    return fix.site().isStatement()
        && rival.site().isStatement()
        && fix.site().isInSameMethodAs(rival.site())
        && fix.change().decision().equals(rival.change().decision())
        && !ChallengeReasons.differsFrom(challengeOf(fix), placeOf(rival));
  }

  /** In the challenge; -1 for a fix that was not among the leading ones. */
  private int placeOf(Fix rival) {
    return leading.stream().map(each -> each.last().change()).toList().indexOf(rival.change());
  }

  private List<Reason> byRivals(Fix fix, List<Fix> rivals) {
    if (rivals.isEmpty()) {
      return List.of(Assurance.NO_RIVAL.stated());
    }
    boolean agree =
        rivals.stream()
            .allMatch(rival -> ChallengeReasons.behavesLike(challengeOf(fix), placeOf(rival)));
    return Stream.of(
            List.of(Doubt.CLOSE_RIVAL.stated(Wording.count(rivals.size(), "other patch"))),
            when(rivals.size() >= MANY_RIVALS, Doubt.MANY_RIVALS),
            when(agree, Assurance.RIVALS_AGREE))
        .flatMap(List::stream)
        .toList();
  }

  /** What the project had before is not blamed for what it did then. */
  private List<Reason> byChallenge(Fix fix) {
    return fix.undoes() ? List.of() : ChallengeReasons.of(challengeOf(fix), fix.site().isValue());
  }

  /**
   * A condition that never varies may delete behaviour, as a patch that fails on new inputs does.
   */
  private double penalty(Fix fix) {
    boolean idle = !fix.invents() && fix.hasOneOutcome();
    return dev.nopol.scoring.Scorer.cost(Feature.FAILS_THE_CHALLENGE)
            * (byChallenge(fix).stream().filter(Reason::isDoubt).count() + (idle ? 1 : 0))
        + (leavesWhatACheckCures(fix)
            ? dev.nopol.scoring.Scorer.cost(Feature.LEAVES_THE_CRASH)
            : 0);
  }

  /** Some inputs may crash under every patch, so only the difference tells. */
  private boolean leavesWhatACheckCures(Fix fix) {
    return !fix.undoes()
        && leading.stream()
            .map(Solution::last)
            .filter(other -> challengeOf(other).inputs().reached() > 0)
            .filter(other -> crashesLeftBy(other) < crashesLeftBy(fix))
            .anyMatch(CrashCheck::isAddedBy);
  }

  private int crashesLeftBy(Fix fix) {
    return challengeOf(fix).mishaps().sameCrashes();
  }
}
