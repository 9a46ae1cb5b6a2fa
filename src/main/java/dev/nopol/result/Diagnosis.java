package dev.nopol.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why the build is red.
 *
 * @param summary a sentence or two; code stands in backticks
 * @param commit the commit that brought the culprit; null if there is none or it is not committed
 * @param file the culprit's file, relative to the repository's root
 * @param line the culprit's line in that file as it is now; null if the file is gone
 * @param tests the red tests that this explains
 * @param culprit the smallest part of the recent change whose reversal turns {@code tests} green
 * @param signs what tells whether that part was meant
 * @param undo takes the culprit back
 * @param testUpdate makes the red tests expect the new behaviour; they ran green with it
 */
public record Diagnosis(
    Kind kind,
    String summary,
    @Nullable String commit,
    @Nullable String file,
    @Nullable Integer line,
    List<String> tests,
    List<Hunk> culprit,
    List<Sign> signs,
    @Nullable Remedy undo,
    @Nullable Remedy testUpdate) {

  /** What kind of red build it is. */
  public enum Kind {
    /** A patch is offered as the fix. */
    FAULT,
    /** A recent change explains the red tests, and may well be meant. */
    CHANGED_BEHAVIOUR,
    /** The red tests lack something that no change to the code gives them. */
    ENVIRONMENT,
    /** The red tests also pass on the same code. */
    FLAKY,
    /** The code does not compile. */
    COMPILE,
    /** A formatter's check fails. */
    FORMAT,
    /** A dependency's new version breaks the build. */
    DEPENDENCY,
    UNKNOWN;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A fact about the culprit, as a sentence.
   *
   * @param meant whether it speaks for a change that was meant, and not for a slip
   */
  public record Sign(boolean meant, String text) {}

  /**
   * A way out of the red build, which Nopol shows and never applies.
   *
   * @param diff a unified diff for {@code git apply} at the repository's root, as text
   * @param encoding the charset that turns {@code diff} into bytes
   */
  public record Remedy(String diff, String encoding) {}

  /** A diagnosis that names no culprit. */
  public static Diagnosis of(Kind kind, String summary, List<String> tests) {
    return new Diagnosis(kind, summary, null, null, null, tests, List.of(), List.of(), null, null);
  }

  public Diagnosis withVerdict(Kind kind, String summary) {
    return new Diagnosis(
        kind, summary, commit, file, line, tests, culprit, signs, undo, testUpdate);
  }
}
