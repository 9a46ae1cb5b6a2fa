package dev.nopol.diagnosis;

import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.Kind;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.SetAside;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a build is red: which tests are set aside, which a search should get, and how a patch stands
 * to the change that turned them red.
 */
public final class Triage {
  /** The most that a patch against a change is given: too little to post, and enough to show. */
  private static final double UNDO_PROBABILITY = 0.25;

  private static final int MOST_SET_ASIDE = 1000;
  private static final String RED_BEFORE =
      "It was red before this change. Name it with `--test` to have it repaired.";

  private final RedBuild build;
  private final @Nullable ChangeStudy study;
  private final Set<TestId> newlyRed;
  private final Needs needs;
  private final Set<TestId> redBeforeAndAside;

  /** Runs what it takes to tell. */
  public Triage(RedBuild build) {
    this.build = build;
    this.needs = build.needs();
    this.study =
        build.history() == null || build.red().isEmpty()
            ? null
            : new ChangeStudy(build, build.history());
    this.newlyRed =
        ids(
            intents().stream()
                .map(Intent::culprit)
                .filter(culprit -> culprit.shown() != Culprit.Shown.BY_COVERAGE_ALONE)
                .flatMap(culprit -> culprit.tests().stream()));
    Set<TestId> redBefore = ids(study == null ? Stream.empty() : study.redBefore.stream());
    boolean isAllThereIs =
        build.red().stream()
            .allMatch(
                test ->
                    redBefore.contains(test.id())
                        || (!newlyRed.contains(test.id()) && needs.lacksSomething(test)));
    this.redBeforeAndAside = build.named() || isAllThereIs ? Set.of() : redBefore;
  }

  /** The tests for the search: not those set aside, nor those that a meant change has outdated. */
  public List<TestResult> toRepair() {
    // Beside one plainly meant part no repair can be full, and its like would only get undos.
    boolean plain = intents().stream().anyMatch(Intent::isPlainlyMeant);
    Set<TestId> outdated =
        ids(
            intents().stream()
                .filter(intent -> plain && !intent.isSlip())
                .flatMap(intent -> intent.culprit().tests().stream()));
    return owed(build.red()).stream().filter(test -> !outdated.contains(test.id())).toList();
  }

  /** Whether an older change may explain what this one does not. */
  public boolean leavesTestsUnexplained() {
    return build.red().stream()
        .anyMatch(test -> !newlyRed.contains(test.id()) && !needs.lacksSomething(test));
  }

  /** Whether undoing a known part of the change turns all these tests green. */
  public boolean explains(List<TestResult> red) {
    return newlyRed.containsAll(ids(red.stream()));
  }

  /**
   * Whether their culprits all look meant. Only a small edit inside the change can then show a
   * slip, and any other is an undo.
   */
  public boolean looksMeant(List<TestResult> red) {
    return explains(red) && intentsBehind(red).noneMatch(Intent::isSlip);
  }

  /** The classes on which these tests are green again; empty unless Java alone turned them red. */
  public List<Overlay> withoutCulprits(List<TestResult> red) {
    return study != null && explains(red)
        ? study.without(intentsBehind(red).map(Intent::culprit).toList())
        : List.of();
  }

  private Stream<Intent> intentsBehind(List<TestResult> red) {
    List<String> names = ChangeStudy.names(red);
    return intents().stream().filter(intent -> ChangeStudy.explains(intent, names));
  }

  /** Those of some red tests that a full repair has to turn green. */
  public List<TestResult> owed(List<TestResult> red) {
    return red.stream().filter(test -> reasonToSetAside(test).isEmpty()).toList();
  }

  /** Takes the red and flaky tests as they are known by now: the build may have shown more. */
  public List<SetAside> setAside(List<TestResult> red, List<FlakyTest> flaky) {
    Map<String, String> reasons = new LinkedHashMap<>();
    red.forEach(
        test ->
            reasonToSetAside(test)
                .ifPresent(reason -> reasons.putIfAbsent(test.id().fullName(), reason)));
    flaky.forEach(
        test ->
            reasons.put(test.name(), "It is flaky: it failed, and then passed on the same code."));
    return reasons.entrySet().stream()
        .limit(MOST_SET_ASIDE)
        .map(test -> new SetAside(test.getKey(), test.getValue()))
        .toList();
  }

  /**
   * Whether edits that turn these tests green take away the effect of a change that may be meant.
   */
  public boolean isAgainstTheChange(List<Edit> edits, Collection<String> fixedTests) {
    return study != null
        && study.beside(edits, fixedTests).stream()
            .anyMatch(intent -> !intent.isSlip() && ChangeStudy.explains(intent, fixedTests));
  }

  /** The patches with each one against the change marked as an undo, rated low, and put last. */
  public List<Patch> judge(List<Patch> patches) {
    return patches.stream()
        .map(this::judge)
        .sorted(
            Comparator.<Patch>comparingInt(patch -> patch.evidence().stillFailing().size())
                .thenComparing(patch -> patch.evidence().undoesChange()))
        .toList();
  }

  /** What is known before any search, at no further cost. */
  public Diagnosis soFar() {
    return diagnose(List.of(), build.flaky(), false);
  }

  /** The diagnosis beside the judged patches, if any, and the tests that proved flaky by now. */
  public Diagnosis conclude(List<Patch> patches, List<FlakyTest> flaky) {
    return diagnose(patches, flaky, true);
  }

  private Diagnosis diagnose(List<Patch> patches, List<FlakyTest> flaky, boolean withTestUpdate) {
    List<String> flakyNames = flaky.stream().map(FlakyTest::name).toList();
    List<TestResult> steady =
        build.red().stream().filter(test -> !flakyNames.contains(test.id().fullName())).toList();
    List<TestResult> owed = owed(steady);
    if (owed.isEmpty()) {
      List<SetAside> aside = setAside(steady, flaky);
      return Diagnosis.of(
          steady.isEmpty() ? Kind.FLAKY : Kind.ENVIRONMENT,
          Summaries.onlySetAside(aside),
          aside.stream().map(SetAside::name).toList());
    }
    Optional<Patch> best = patches.stream().findFirst();
    Kind kind =
        best.filter(patch -> patch.evidence().stillFailing().isEmpty()).isPresent()
            ? Kind.FAULT
            : Kind.UNKNOWN;
    if (study != null) {
      List<Intent> intents =
          best
              .map(patch -> study.beside(patch.edits(), patch.evidence().fixedTests()))
              .orElse(study.intents)
              .stream()
              .filter(intent -> ChangeStudy.explains(intent, ChangeStudy.names(owed)))
              .toList();
      List<Intent> meant =
          intents.stream()
              .filter(intent -> !intent.isSlip() || (best.isEmpty() && intent.isNarrowSlip()))
              .toList();
      if (!intents.isEmpty()) {
        return meant.isEmpty()
            ? study.diagnosis(kind, intents, false)
            : study.diagnosis(Kind.CHANGED_BEHAVIOUR, meant, withTestUpdate);
      }
    }
    return Diagnosis.of(
        kind, Summaries.withoutCulprit(owed) + history(owed), ChangeStudy.names(owed));
  }

  private String history(List<TestResult> red) {
    String subject = red.size() == 1 ? " The test " : " They ";
    if (study != null && ids(study.redBefore.stream()).containsAll(ids(red.stream()))) {
      return subject + "failed before this change too.";
    }
    return study != null && red.stream().allMatch(study::isNew)
        ? subject + "came with this change, and the earlier code does no better."
        : "";
  }

  private Patch judge(Patch patch) {
    Evidence evidence = patch.evidence();
    if (!isAgainstTheChange(patch.edits(), evidence.fixedTests())) {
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

  /** A test that passes here on the base's code lacks nothing that the change did not ask for. */
  private Optional<String> reasonToSetAside(TestResult test) {
    if (newlyRed.contains(test.id())) {
      return Optional.empty();
    }
    return needs
        .reason(test)
        .or(() -> Optional.of(RED_BEFORE).filter(reason -> redBeforeAndAside.contains(test.id())));
  }

  private List<Intent> intents() {
    return study == null ? List.of() : study.intents;
  }

  private static Set<TestId> ids(Stream<TestResult> tests) {
    return tests.map(TestResult::id).collect(Collectors.toSet());
  }
}
