package dev.nopol.backtest.pick;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What history says about one red build, before anything is built.
 *
 * @param id the kind and the start of {@code commit}, such as {@code fix-0123456789ab}
 * @param commit the maintainers' answer: their fix, or the change that they meant
 * @param brokenBy for a regression or a mended commit, the one that brought the fault
 * @param shape of the change to main code in {@code commit}
 * @param places in how many separate places {@code commit} changes main code
 * @param testClasses the classes that Nopol is pointed to; empty for the whole suite
 * @param editedTests the test methods that {@code commit} adds, changes or removes
 * @param lines by file, the red build's lines that the fix changes or the meant change wrote
 * @param codeDiff what {@code commit} does to main code
 * @param testDiff for a meant change, what it does to the tests
 */
public record Pick(
    String id,
    RedKind kind,
    String commit,
    String date,
    String subject,
    @Nullable String brokenBy,
    FixShape shape,
    int places,
    List<String> testClasses,
    Set<String> editedTests,
    Map<String, Set<Integer>> lines,
    String codeDiff,
    String testDiff) {

  /** Whether a test, named as in a result, is one that the maintainers' commit edits. */
  public boolean edits(String test) {
    return editedTests.contains(
        test.replaceFirst("\\$[^#]*#", "#").replaceFirst("(?s)[(\\[{ ].*", ""));
  }

  /** Whether any line from {@code first} to {@code last} is one of {@link #lines}. */
  public boolean touches(String file, int first, int last) {
    return lines.getOrDefault(file, Set.of()).stream()
        .anyMatch(line -> first <= line && line <= last);
  }
}
