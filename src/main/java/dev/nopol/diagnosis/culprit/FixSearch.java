package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tries the tree diff's edits on the warm compiler, until one mends the red tests and breaks none.
 */
public record FixSearch(
    List<TreeEdit> edits, ExecutedLines lines, Reversals reversals, List<TestResult> passing) {

  /** The edits that pass, best first. Old code that passes needs no rival, and a guess does. */
  public List<TreeEdit> mend(Culprit culprit) {
    TestResult lead = culprit.tests().get(0);
    List<TreeEdit> candidates =
        edits.stream()
            .filter(edit -> mayMatter(edit, culprit, lead))
            .sorted(
                Comparator.comparing(TreeEdit::kind)
                    .thenComparing(edit -> !edit.parts().equals(culprit.parts()))
                    .thenComparing(edit -> !isBeside(edit, culprit)))
            .toList();
    // Guesses are many, and must not use up the turn of plain reversals.
    List<TreeEdit> guesses =
        candidates.stream()
            .filter(edit -> edit.kind().isGuess())
            .limit(DiagnosisLimits.GUESSES)
            .toList();
    return Stream.of(
            ofKind(candidates, TreeEdit.Kind.COMPLETES, TreeEdit.Kind.RESTORES),
            guesses,
            ofKind(candidates, TreeEdit.Kind.REVERTS),
            reversalOf(culprit))
        .map(
            group ->
                passing(
                    group,
                    culprit.tests(),
                    group.equals(guesses) ? DiagnosisLimits.RIVAL_GUESSES : 1))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The edit that does for a new field what the change forgot; it needs no culprit. */
  public List<TreeEdit> complete(List<TestResult> red) {
    return passing(ofKind(edits, TreeEdit.Kind.COMPLETES), red, 1);
  }

  public boolean passes(List<Part> parts, List<TestResult> red) {
    return allPass(parts, red.subList(0, 1)) && allPass(parts, red) && breaksNone(parts);
  }

  private List<TreeEdit> passing(List<TreeEdit> candidates, List<TestResult> red, int most) {
    return candidates.stream().filter(edit -> passes(edit.parts(), red)).limit(most).toList();
  }

  private boolean allPass(List<Part> parts, List<TestResult> tests) {
    return Reversals.green(reversals.run(parts, tests), tests).size() == tests.size();
  }

  /** A test that needs others before it is red here with or without the edit. */
  private boolean breaksNone(List<Part> parts) {
    Part first = parts.get(0);
    boolean declares = first.file().now().methodAt(first.line()).isEmpty();
    List<TestResult> near =
        passing.stream()
            .filter(test -> declares || lines.enters(test, first.file()))
            .filter(test -> test.steps() <= DiagnosisLimits.STEPS_OF_A_QUICK_TEST)
            .sorted(Comparator.comparing(test -> !lines.nears(test, first)))
            .limit(DiagnosisLimits.TESTS_OF_A_FIX)
            .toList();
    List<TestResult> broken = new ArrayList<>(near);
    broken.removeAll(Reversals.green(reversals.run(parts, near), near));
    return broken.isEmpty() || broken.stream().allMatch(test -> reversals.isRedAlone(test));
  }

  private boolean mayMatter(TreeEdit edit, Culprit culprit, TestResult test) {
    Part first = edit.parts().get(0);
    boolean declares = first.file().now().methodAt(first.line()).isEmpty();
    boolean isRun =
        edit.kind().isGuess() ? lines.nears(test, first) : lines.enters(test, first.file());
    // Code may move between the hunks of one method, so that none is cleared by itself.
    boolean isCleared =
        !first.isMoved()
            && !isBeside(edit, culprit)
            && reversals.hasRunRed(List.of(first.hunk()), test);
    return (declares || isRun) && !(edit.kind().isGuess() && isCleared);
  }

  private static boolean isBeside(TreeEdit edit, Culprit culprit) {
    return culprit.parts().stream().anyMatch(edit.parts().get(0)::isBeside);
  }

  private static List<TreeEdit> ofKind(List<TreeEdit> edits, TreeEdit.Kind... kinds) {
    return edits.stream()
        .filter(edit -> List.of(kinds).contains(edit.kind()))
        .limit(DiagnosisLimits.TREE_EDITS)
        .toList();
  }

  private static List<TreeEdit> reversalOf(Culprit culprit) {
    boolean editsJava =
        culprit.parts().stream()
            .map(Part::file)
            .allMatch(
                file -> file.role() == FileRole.MAIN_SOURCE && !file.isNew() && !file.isGone());
    return editsJava ? List.of(new TreeEdit(TreeEdit.Kind.REVERTS, culprit.parts())) : List.of();
  }
}
