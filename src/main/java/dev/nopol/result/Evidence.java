package dev.nopol.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a patch deserves its confidence.
 *
 * @param fixedTests the failing tests that the patch turns green
 * @param stillFailing failing tests that stay red; the patch is partial unless this is empty
 * @param provenAgainst how many tests passed on the compiled patch
 * @param buildPassed whether the project's own build ran its tests on the patch and passed
 * @param reasons one sentence for each thing that raised or lowered the confidence
 * @param rows a few executions that the old code got wrong
 * @param difference when old and new code differ, such as "only when `pos == n`"; code stands in
 *     backticks here and in the other sentences
 * @param testToAdd an input that tells this patch from its closest rival
 * @param undoesChange whether the patch is against what changed since {@code --since}: it takes the
 *     change back, or its effect away
 * @param doubts those of {@code reasons} that speak against the patch
 * @param rivals the other edits that pass and were counted against the patch
 * @param challenge sentences on what inputs beyond the tests showed
 */
public record Evidence(
    List<String> fixedTests,
    List<String> stillFailing,
    int provenAgainst,
    boolean buildPassed,
    @Nullable String angelicValue,
    List<String> reasons,
    List<TraceRow> rows,
    @Nullable String difference,
    @Nullable String testToAdd,
    boolean undoesChange,
    List<String> doubts,
    List<Rival> rivals,
    List<String> challenge) {

  /** Those of {@code reasons} that are no doubts. */
  public List<String> reassurances() {
    return reasons.stream().filter(reason -> !doubts.contains(reason)).toList();
  }

  public Evidence withReasons(List<String> reasons, List<String> doubts) {
    return new Evidence(
        fixedTests,
        stillFailing,
        provenAgainst,
        buildPassed,
        angelicValue,
        reasons,
        rows,
        difference,
        testToAdd,
        undoesChange,
        doubts,
        rivals,
        challenge);
  }

  /** With one more doubt, which leads the reasons. */
  public Evidence withDoubt(String doubt) {
    return withReasons(leading(doubt, reasons), leading(doubt, doubts));
  }

  public Evidence withUndoesChange(boolean undoesChange) {
    return new Evidence(
        fixedTests,
        stillFailing,
        provenAgainst,
        buildPassed,
        angelicValue,
        reasons,
        rows,
        difference,
        testToAdd,
        undoesChange,
        doubts,
        rivals,
        challenge);
  }

  private static List<String> leading(String first, List<String> others) {
    return Stream.concat(Stream.of(first), others.stream()).distinct().toList();
  }
}
