package dev.nopol.diagnosis;

import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Polluter;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.patch.Proposal;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Evidence;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.SetAside;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a build is red, as the rest of a repair asks it: which tests to repair, and with what. */
public final class Triage {
  /** The most that a patch against a change is given: too little to post, and enough to show. */
  private static final double UNDO_PROBABILITY = 0.25;

  private final RedBuild build;
  private final @Nullable ChangeStudy study;
  private final List<Intent> intents;
  private final SetAsideTests setAside;
  private final Conclusion conclusion;

  /** Those that are shown to pass without a part of the change. */
  private final Set<TestId> newlyRed;

  /** Those that no patch should mend: a meant change outdated them, or another test breaks them. */
  private final Set<TestId> answered;

  /** Runs what it takes to tell. */
  public Triage(RedBuild build) {
    this.build = build;
    study =
        build.history() == null || build.red().isEmpty()
            ? null
            : new ChangeStudy(build, build.history());
    intents = study == null ? List.of() : study.intents;
    List<Polluter> polluters = study == null ? List.of() : study.polluters;
    newlyRed =
        testsOf(intent -> intent.culprit().shown() != Culprit.Shown.BY_COVERAGE_ALONE, polluters);
    answered = testsOf(intent -> !intent.isSlip(), polluters);
    setAside =
        new SetAsideTests(
            build, newlyRed, ids(study == null ? Stream.empty() : study.redBefore.stream()));
    conclusion = new Conclusion(build, study, setAside);
  }

  /** The tests that a patch is looked for. */
  public List<TestResult> toRepair() {
    return owed(build.red()).stream().filter(test -> !answered.contains(test.id())).toList();
  }

  /**
   * The fixes of slips in the change, best first. On the warm compiler, each has turned all of
   * {@link #toRepair} green and broken none of the tests that reach it.
   */
  public List<Proposal> fixes() {
    return study == null ? List.of() : study.fixes.of(toRepair());
  }

  /** Whether an older change may explain what this one does not. */
  public boolean leavesTestsUnexplained() {
    return !build.time().isOver()
        && fixes().isEmpty()
        && build.red().stream()
            .anyMatch(test -> !newlyRed.contains(test.id()) && !build.needs().lacksSomething(test));
  }

  /** A new test or its data can be a culprit too, and then says nothing of where the fault lies. */
  public boolean blamesMainCodeFor(List<TestResult> red) {
    return explains(red)
        && intents.stream()
            .noneMatch(intent -> intent.culprit().first().file().role().isTestSide());
  }

  /** Whether undoing a known part of the change turns all these tests green. */
  private boolean explains(List<TestResult> red) {
    return newlyRed.containsAll(ids(red.stream()));
  }

  /** The classes on which these tests are green again; empty unless Java alone turned them red. */
  public List<Overlay> withoutCulprits(List<TestResult> red) {
    return study != null && explains(red)
        ? study.lastGoodClasses(
            intents.stream()
                .filter(
                    intent ->
                        !Collections.disjoint(
                            ids(intent.culprit().tests().stream()), ids(red.stream())))
                .toList())
        : List.of();
  }

  /** Those of some red tests that a full repair has to turn green. */
  public List<TestResult> owed(List<TestResult> red) {
    return setAside.others(red);
  }

  /** Takes the red and flaky tests as they are known by now: the build may have shown more. */
  public List<SetAside> setAside(List<TestResult> red, List<FlakyTest> flaky) {
    return setAside.among(red, flaky);
  }

  /**
   * Marks a patch as an undo, and rates it low, if it also mends a test that a meant change
   * outdated, or drops new code without need.
   */
  public List<Patch> judge(List<Patch> patches) {
    return patches.stream().map(this::judge).toList();
  }

  /** What is known before any search, at no further cost. */
  public Diagnosis soFar() {
    return conclusion.beside(List.of(), build.flaky());
  }

  /** The diagnosis beside the judged patches, if any, and the tests that proved flaky by now. */
  public Diagnosis conclude(List<Patch> patches, List<FlakyTest> flaky) {
    return conclusion.beside(patches, flaky);
  }

  private Patch judge(Patch patch) {
    Evidence evidence = patch.evidence();
    boolean mendsAnOutdatedTest =
        testsOf(intent -> !intent.isSlip(), List.of()).stream()
            .map(TestId::fullName)
            .anyMatch(evidence.fixedTests()::contains);
    if (!mendsAnOutdatedTest && (study == null || !study.fixes.discardsWhatCanStay(patch))) {
      // Mending a slip may bring the old code back, and is a repair all the same.
      return patch.withEvidence(evidence.withUndoesChange(false));
    }
    Double probability = patch.probability();
    return patch
        .withRating(
            Confidence.LOW, probability == null ? null : Math.min(probability, UNDO_PROBABILITY))
        .withEvidence(
            evidence
                .withUndoesChange(true)
                .withDoubt(
                    "It is an undo: it takes away the effect of a change that may be meant."));
  }

  private Set<TestId> testsOf(Predicate<Intent> which, List<Polluter> polluters) {
    return ids(
        Stream.concat(
            intents.stream().filter(which).flatMap(intent -> intent.culprit().tests().stream()),
            polluters.stream().flatMap(polluter -> polluter.victims().stream())));
  }

  private static Set<TestId> ids(Stream<TestResult> tests) {
    return tests.map(TestResult::id).collect(Collectors.toSet());
  }
}
