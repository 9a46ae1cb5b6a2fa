package dev.nopol.evidence;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.base.Wording;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Finding;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Rating;
import dev.nopol.search.Solution;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds to the features of passing solutions what their tests, rivals and new inputs show. */
public final class Reviewer {
  /** With so many lines at which a failing test can be made to pass, any one is a guess. */
  private static final int MANY_PLACES = 8;

  /** With no more than these, the tests have all but named the place. */
  private static final int FEW_PLACES = 3;

  private static final double USUAL_SPREAD = 10;

  /** These no longer hold once other fixes have seen to the other tests. */
  private static final Set<Feature> OF_ONE_ROUND =
      Set.of(
          Feature.MISSED_BY_A_FAILING_TEST,
          Feature.LEAVES_A_TEST_RED,
          Feature.LEAVES_A_TEST_OF_ITS_CLASS_RED);

  /** With one of these on the leader, the search goes on for a better patch. */
  private static final Set<Feature> OBJECTIONS =
      Set.of(Feature.HIDES_A_FAULT, Feature.FAILS_ON_NEW_INPUTS, Feature.CRASH_REMAINS);

  /** These say that the tests leave a choice, which the earlier results on new inputs have made. */
  private static final Set<Feature> SETTLED_BY_THE_LAST_GOOD_COMMIT =
      Set.of(
          Feature.BARELY_TESTED,
          Feature.CLOSE_RIVALS,
          Feature.LEAD_OVER_RIVALS,
          Feature.MANY_PLACES);

  private final Explainer explainer;
  private final HiddenFaults hiddenFaults;
  private final List<TestResult> failing;
  private final IntSupplier places;
  private final double spread;
  private final Map<List<Replacement>, ChallengeOutcome> challenged = new ConcurrentHashMap<>();

  /** {@code places} counts the lines that have an angelic value; see {@link Suspects#spread}. */
  public Reviewer(
      Explainer explainer,
      HiddenFaults hiddenFaults,
      List<TestResult> failing,
      IntSupplier places,
      double spread) {
    this.explainer = explainer;
    this.hiddenFaults = hiddenFaults;
    this.failing = failing;
    this.places = places;
    this.spread = spread;
  }

  /** Has the leading solutions run on new inputs, unless all of them have been. */
  public void challenge(
      List<Solution> solutions, Function<List<Proposal>, List<ChallengeOutcome>> run) {
    List<Proposal> leading =
        solutions.stream().limit(Budget.CHALLENGED_PATCHES).map(Solution::proposal).toList();
    if (!leading.stream().map(Proposal::replacements).allMatch(challenged::containsKey)) {
      List<ChallengeOutcome> outcomes = run.apply(leading);
      for (int i = 0; i < leading.size(); i++) {
        challenged.put(leading.get(i).replacements(), outcomes.get(i));
      }
    }
  }

  /** What counts against a solution so much that a search should know, and its last fix lacks. */
  public Features newObjections(Solution solution) {
    Fix last = solution.last();
    return byNewInputs(rate(last, solution), solution)
        .features()
        .filter(feature -> OBJECTIONS.contains(feature) && !last.features().has(feature));
  }

  /** The solutions that are worth offering, the likeliest first. */
  public List<Solution> rank(List<Solution> solutions) {
    List<Solution> whole = solutions.stream().filter(this::isWorthOffering).toList();
    // A guess for the last red test is not to cost the others their patch.
    Stream<Solution> shortened =
        solutions.stream()
            .flatMap(each -> each.shortenings().filter(this::isWorthOffering).limit(1));
    return (whole.isEmpty() ? shortened : whole.stream())
        .distinct()
        .sorted(Comparator.comparing(this::rate, Rating.LIKELIEST_FIRST))
        .toList();
  }

  private boolean isWorthOffering(Solution solution) {
    return rate(solution).isWorthOffering();
  }

  /** A patch of several edits is as likely as its weakest, with the doubts about them all. */
  public Rating rate(Solution solution) {
    return rate(solution, failing);
  }

  /** {@code owed} are the tests that a whole repair turns green. */
  Rating rate(Solution solution, List<TestResult> owed) {
    List<Rating> ofFixes = solution.fixes().stream().map(fix -> rate(fix, solution)).toList();
    Rating weakest = Collections.max(ofFixes, Rating.LIKELIEST_FIRST);
    for (Rating other : ofFixes) {
      weakest = weakest.andTheDoubtsOf(other);
    }
    Rating rating =
        byNewInputs(weakest, solution)
            .andIf(whyIncomplete(solution, weakest, owed), Finding.INCOMPLETE);
    Debug.log(
        () -> "rated " + solution.fixes() + " " + rating.probability() + " " + rating.features());
    return rating;
  }

  ChallengeOutcome challengeOf(Solution solution) {
    return challenged.getOrDefault(solution.proposal().replacements(), ChallengeOutcome.NONE);
  }

  /** The other fixes that pass the same tests and mean something else, cheapest first. */
  List<Fix> rivals(Solution solution, Fix fix) {
    return solution.rivalsOf(fix).stream()
        .filter(rival -> !explainer.areEquivalent(fix, rival))
        .toList();
  }

  /** Those of the rivals that could as well be the right fix. */
  List<Fix> closeRivals(Solution solution, Fix fix) {
    // Among values, the order of costs says less than among conditions.
    boolean isValue = fix.byProbe().filter(probed -> probed.site().isValue()).isPresent();
    double reach = fix.cost() + (isValue ? Limits.RIVAL_MARGIN : Limits.CLOSE_RIVAL);
    return rivals(solution, fix).stream()
        .filter(rival -> rival.cost() < reach && !isTheSameCheck(fix, rival))
        .toList();
  }

  /** From 1, where the search found no rival, to -1 for the last of them. */
  private double lead(Solution solution, Fix fix) {
    return rivals(solution, fix).stream()
        .filter(rival -> !isTheSameCheck(fix, rival))
        .mapToDouble(rival -> (rival.cost() - fix.cost()) / Limits.RIVAL_MARGIN)
        .reduce(1, Math::min);
  }

  private Rating rate(Fix fix, Solution solution) {
    List<Fix> rivals = solution.rivalsOf(fix);
    Set<TestId> green = fix.fixed().isEmpty() ? solution.fixed() : fix.fixed();
    List<TestResult> mended = failing.stream().filter(red -> green.contains(red.id())).toList();

    // Each further rival says less than the one before.
    double closeRivals = Math.log(1 + differentAmong(closeRivals(solution, fix))) / Math.log(2);
    Rating rating =
        Rating.of(
                fix.features()
                    .filter(
                        feature -> !OBJECTIONS.contains(feature) && !OF_ONE_ROUND.contains(feature))
                    .and(Feature.CLOSE_RIVALS, closeRivals)
                    .and(Feature.LEAD_OVER_RIVALS, lead(solution, fix)))
            .andIf(hiddenFaults.why(fix, rivals, mended), Finding.HIDES_A_FAULT)
            // The rows of one parameterized test are too much alike to count apart.
            .andIf(
                fix.fixed().stream().map(TestId::methodName).distinct().count() > 1,
                Finding.MENDS_SEVERAL_TESTS);
    Fix.Probed probed = fix.probed();
    if (probed != null && !fix.restores()) {
      boolean leads =
          rivals.stream()
              .allMatch(rival -> rival.cost() >= fix.cost() || isTheSameCheck(fix, rival));
      rating =
          new EditFindings(probed, fix.features(), mended.stream().anyMatch(Goal::crashes))
              .addTo(rating, leads, fix.fixed())
              .andIf(explainer.leavesANeedlessClause(probed.change()), Finding.DROPS_A_CHECK);
    }
    return fix.changes().isEmpty() ? rating : byPlaces(rating, solution.fixes().size());
  }

  /** A crash names the place of its check, and a missing exception can be thrown anywhere. */
  private Rating byPlaces(Rating rating, int edits) {
    int forEachEdit = places.getAsInt() / edits;
    boolean knowsItsPlace =
        Stream.of(
                Finding.CHECKS_FOR_THE_CRASH, Finding.THROWS_AS_EXPECTED, Finding.WAS_THERE_BEFORE)
            .anyMatch(rating::has);
    return new Rating(
            rating.features().and(Feature.SPREAD_OF_SUSPICION, Math.log(spread / USUAL_SPREAD)),
            rating.details())
        .andIf(forEachEdit <= FEW_PLACES, Finding.FEW_PLACES)
        .andIf(forEachEdit >= MANY_PLACES && !knowsItsPlace, Finding.MANY_PLACES);
  }

  /** What the project had before is not blamed for what it did then. */
  private Rating byNewInputs(Rating rating, Solution solution) {
    ChallengeOutcome seen = challengeOf(solution);
    boolean fails = seen.strays() || (seen.crashes() && !solution.last().restores());
    // A whole undo behaves as before by its nature, which says nothing for it.
    boolean isUndo =
        rating.features().has(Feature.TAKEN_BACK) && !rating.has(Finding.KEEPS_THE_CHANGE);
    boolean bringsOneThingBack = rating.features().has(Feature.TAKEN_BACK) && !isUndo;
    Rating open =
        seen.restores() && !isUndo ? rating.without(SETTLED_BY_THE_LAST_GOOD_COMMIT) : rating;
    return open.andIf(
            (seen.restores() && !isUndo) || (seen.agrees() && bringsOneThingBack),
            Finding.BEHAVES_AS_BEFORE)
        .andIf(
            seen.crashRemains() && !solution.last().restores() && !seen.restores(),
            Finding.CRASH_REMAINS)
        .andIf(fails && !seen.restores(), Finding.FAILS_ON_NEW_INPUTS);
  }

  private Optional<String> whyIncomplete(Solution solution, Rating rating, List<TestResult> owed) {
    Set<TestId> fixed = solution.fixed();
    long left = owed.stream().filter(red -> !fixed.contains(red.id())).count();
    if (left > 0) {
      return Optional.of("It leaves " + Wording.count((int) left, "test") + " red.");
    }
    List<Fix.Probed> edits =
        solution.fixes().stream().flatMap(fix -> fix.byProbe().stream()).toList();
    boolean differ =
        edits.stream().map(edit -> Shapes.outline(edit.change().decision())).distinct().count() > 1;
    boolean guesses = edits.stream().anyMatch(Fix.Probed::invents) && !rating.doubts().isEmpty();
    return Optional.of(
            "It takes several different edits, and one fault elsewhere may explain them all.")
        .filter(unused -> differ && guesses && !areUnrelated(solution.fixes()));
  }

  /** Edits in files of their own, each for test classes of its own, are for separate faults. */
  private static boolean areUnrelated(List<Fix> fixes) {
    List<String> testClasses =
        fixes.stream()
            .flatMap(fix -> fix.fixed().stream().map(TestId::className).distinct())
            .toList();
    return fixes.stream().noneMatch(fix -> fix.fixed().isEmpty())
        && Set.copyOf(testClasses).size() == testClasses.size()
        && fixes.stream().map(fix -> fix.proposal().replacements().get(0).file()).distinct().count()
            == fixes.size();
  }

  private static double differentAmong(List<Fix> fixes) {
    return (double)
        IntStream.range(0, fixes.size())
            .filter(
                i ->
                    fixes.subList(0, i).stream()
                        .noneMatch(other -> isTheSameCheck(fixes.get(i), other)))
            .count();
  }

  /** A guard can stand at several places of its method. */
  private static boolean isTheSameCheck(Fix fix, Fix rival) {
    Fix.Probed one = fix.probed();
    Fix.Probed other = rival.probed();
    return one != null
        && other != null
        && one.site().isStatement()
        && other.site().isStatement()
        && one.site().isInSameMethodAs(other.site())
        && one.change().decision().equals(other.change().decision());
  }
}
