package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.CulpritSearch;
import dev.nopol.diagnosis.culprit.Reversals;
import dev.nopol.diagnosis.culprit.VariantCompiler;
import dev.nopol.diagnosis.expectation.TestUpdate;
import dev.nopol.diagnosis.intent.Clue;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.diagnosis.intent.IntentReader;
import dev.nopol.diagnosis.intent.PatchClues;
import dev.nopol.diagnosis.intent.TestAuthorship;
import dev.nopol.git.ChangeHistory;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** What the recent change has to do with the red tests. */
final class ChangeStudy {
  private static final int MOST_NAMED_TESTS = 1000;

  final List<Intent> intents;
  final List<TestResult> redBefore;
  private final TestAuthorship authorship;
  private final Reversals reversals;
  private final PatchClues patchClues;
  private final TestUpdate testUpdate;

  /** Runs the red tests on the base's code, finds the culprits and reads their intent. */
  ChangeStudy(RedBuild build, ChangeHistory history) {
    ProjectFiles files = new ProjectFiles(build.project());
    ExecutedLines lines = new ExecutedLines(files, build.bench().lineIndex(), build.passing());
    RecentChange change = new RecentChange(history, files);
    VariantCompiler compiler = new VariantCompiler(build.bench(), files);
    reversals = new Reversals(change, files, compiler, build.rerun(), build.fullBuild());
    authorship = new TestAuthorship(change, files);
    CulpritSearch.Sorted sorted =
        new CulpritSearch(change, files, lines, reversals)
            .sort(build.red(), test -> build.needs().lacksSomething(test) || isNew(test));
    IntentReader reader = new IntentReader(change, files, lines, reversals, build.passing());
    intents =
        sorted.culprits().stream()
            .filter(culprit -> !wasChance(culprit, build))
            .map(reader::read)
            .toList();
    redBefore = sorted.redBefore();
    patchClues = new PatchClues(change, files, lines, compiler, build.rerun());
    testUpdate = new TestUpdate(files, compiler, build.rerun(), build.passing());
  }

  /**
   * Tests that seem to lack something were not repeated, so they may have passed at the base by
   * luck.
   */
  private static boolean wasChance(Culprit culprit, RedBuild build) {
    List<TestId> tests = culprit.tests().stream().map(TestResult::id).toList();
    return culprit.tests().stream().allMatch(build.needs()::lacksSomething)
        && IntStream.range(0, DiagnosisLimits.CONTROL_RUNS)
            .anyMatch(
                run ->
                    build.rerun().run(tests, List.of(), Isolation.FRESH_LOADER).stream()
                        .noneMatch(test -> test.outcome().isRed()));
  }

  boolean isNew(TestResult test) {
    return authorship.of(test) == TestAuthorship.Share.THE_EXPECTATION;
  }

  List<Overlay> without(List<Culprit> culprits) {
    return reversals.mainClassesWithout(
        culprits.stream().flatMap(culprit -> culprit.parts().stream()).toList());
  }

  /** The intents as they look beside a patch that turns the named tests green. */
  List<Intent> beside(List<Edit> edits, Collection<String> fixed) {
    return intents.stream()
        .map(intent -> explains(intent, fixed) ? patchClues.beside(intent, edits) : intent)
        .toList();
  }

  static boolean explains(Intent intent, Collection<String> tests) {
    return intent.culprit().tests().stream().anyMatch(test -> tests.contains(test.id().fullName()));
  }

  /** The diagnosis that names some culprits; the tests' new expectations take runs of their own. */
  Diagnosis diagnosis(Diagnosis.Kind kind, List<Intent> blamed, boolean withTestUpdate) {
    boolean meant = kind == Diagnosis.Kind.CHANGED_BEHAVIOUR;
    Intent first = blamed.get(0);
    Part part = first.culprit().first();
    List<Culprit> culprits = blamed.stream().map(Intent::culprit).toList();
    List<TestResult> tests =
        culprits.stream().flatMap(culprit -> culprit.tests().stream()).toList();
    return new Diagnosis(
        kind,
        meant ? Summaries.changedBehaviour(blamed) : Summaries.slip(first),
        first.commit().sha(),
        part.file().path(),
        part.file().isGone() ? null : part.line(),
        names(tests),
        Remedies.hunks(culprits),
        first.clues().stream().sorted().map(Clue::sign).toList(),
        Remedies.undo(culprits, first.clues().contains(Clue.COMMENT_CHANGED)),
        meant && withTestUpdate ? Remedies.of(testUpdate.of(tests)) : null);
  }

  static List<String> names(List<TestResult> tests) {
    return tests.stream()
        .map(test -> test.id().fullName())
        .distinct()
        .limit(MOST_NAMED_TESTS)
        .toList();
  }
}
