package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.CulpritSearch;
import dev.nopol.diagnosis.culprit.FixSearch;
import dev.nopol.diagnosis.culprit.Polluter;
import dev.nopol.diagnosis.culprit.PolluterSearch;
import dev.nopol.diagnosis.culprit.Reversals;
import dev.nopol.diagnosis.culprit.VariantCompiler;
import dev.nopol.diagnosis.intent.Clue;
import dev.nopol.diagnosis.intent.FixClues;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.diagnosis.intent.IntentReader;
import dev.nopol.diagnosis.intent.TestAuthorship;
import dev.nopol.diagnosis.slip.TreeDiff;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.git.ChangeHistory;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the recent change has to do with the red tests. */
final class ChangeStudy {
  /** One for each culprit, as it looks beside its best fix. */
  final List<Intent> intents = new ArrayList<>();

  final List<Polluter> polluters = new ArrayList<>();
  final List<TestResult> redBefore = new ArrayList<>();
  final Fixes fixes;

  private final RecentChange change;
  private final TestAuthorship authorship;
  private final Reversals reversals;
  private final boolean bringsTests;

  /**
   * Runs the red tests on the base's code, finds the culprits and their fixes, and reads the signs.
   */
  ChangeStudy(RedBuild build, ChangeHistory history) {
    ProjectFiles files = new ProjectFiles(build.project());
    ExecutedLines lines = new ExecutedLines(files, build.bench().lineIndex(), build.passing());
    VariantCompiler compiler = new VariantCompiler(build.bench(), files);
    change = new RecentChange(history, files, build.title());
    reversals =
        new Reversals(change, files, compiler, build.rerun(), build.fullBuild(), build.time());
    authorship = new TestAuthorship(change, files);
    List<TestResult> written =
        Stream.concat(build.passing().stream(), build.red().stream())
            .filter(test -> authorship.of(test) != TestAuthorship.Share.NOTHING)
            .toList();
    List<TestResult> witnesses = written.stream().filter(test -> !test.outcome().isRed()).toList();
    bringsTests = !written.isEmpty();

    PolluterSearch pollution =
        new PolluterSearch(change, files, lines, reversals, build.rerun(), written);
    polluters.addAll(pollution.inMemory(build.red()));
    List<TestResult> red = build.red().stream().filter(test -> !isPolluted(test)).toList();
    List<TreeEdit> edits = treeEdits(lines, red);
    CulpritSearch.Sorted sorted =
        new CulpritSearch(change, files, lines, reversals, edits)
            .sort(red, test -> build.needs().lacksSomething(test) || isNew(test));
    pollution.onDisk(sorted.redBefore()).ifPresent(polluters::add);
    sorted.redBefore().stream().filter(test -> !isPolluted(test)).forEach(redBefore::add);

    IntentReader reader = new IntentReader(change, files, lines, reversals, witnesses);
    fixes =
        new Fixes(
            new FixSearch(edits, lines, reversals, build.passing()),
            new FixClues(change, lines, reversals));
    for (Culprit culprit : sorted.culprits()) {
      if (!wasChance(culprit, build)) {
        Intent intent = reader.read(culprit);
        intents.add(build.seeksFixes() ? fixes.findFor(intent) : intent);
      }
    }
    fixes.complete(
        red.stream()
            .filter(
                test ->
                    build.seeksFixes()
                        && !build.needs().lacksSomething(test)
                        && !redBefore.contains(test)
                        && intents.stream()
                            .noneMatch(intent -> intent.culprit().tests().contains(test)))
            .toList());
  }

  private List<TreeEdit> treeEdits(ExecutedLines lines, List<TestResult> red) {
    List<EditedFile> java =
        change.files().stream()
            .filter(
                file ->
                    file.role() == FileRole.MAIN_SOURCE
                        && !red.isEmpty()
                        && !file.parts().isEmpty())
            .sorted(
                Comparator.comparing(
                    file ->
                        !file.isGone() && red.stream().noneMatch(test -> lines.enters(test, file))))
            .limit(DiagnosisLimits.PARSED_FILES)
            .toList();
    return TreeDiff.edits(java, lines.executedBy(red));
  }

  /**
   * Tests that seem to lack something were not repeated, and may have passed at the base by luck.
   */
  private boolean wasChance(Culprit culprit, RedBuild build) {
    return culprit.tests().stream().allMatch(build.needs()::lacksSomething)
        && IntStream.range(0, DiagnosisLimits.CONTROL_RUNS)
            .anyMatch(
                run ->
                    Reversals.green(
                                reversals.runAfter(List.of(), List.of(), culprit.tests()),
                                culprit.tests())
                            .size()
                        == culprit.tests().size());
  }

  boolean isNew(TestResult test) {
    return authorship.of(test) == TestAuthorship.Share.THE_EXPECTATION;
  }

  private boolean isPolluted(TestResult test) {
    return polluters.stream().anyMatch(polluter -> polluter.victims().contains(test));
  }

  /**
   * The classes that a right fix behaves like. That is all of the last good commit, unless the
   * change was also to do something new; then it is today's code without the culprits' hunks.
   */
  List<Overlay> lastGoodClasses(List<Intent> blamed) {
    boolean doesMore =
        bringsTests
            || blamed.size() < intents.size()
            || blamed.stream().anyMatch(intent -> intent.has(Clue.ANNOUNCED));
    List<Overlay> all =
        doesMore
            ? List.of()
            : reversals.mainClassesWithout(change.parts(role -> role == FileRole.MAIN_SOURCE));
    return all.isEmpty()
        ? reversals.mainClassesWithout(
            blamed.stream().flatMap(intent -> intent.culprit().parts().stream()).toList())
        : all;
  }
}
