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
 * @param notUpdated the outdated tests that it leaves red
 * @param updateAsked true where a person said that the change was meant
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
    @Nullable Remedy testUpdate,
    List<NotUpdated> notUpdated,
    @Nullable Boolean updateAsked) {

  /** A diagnosis before any test is looked at for an update. */
  public Diagnosis(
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
    this(
        kind,
        summary,
        commit,
        file,
        line,
        tests,
        culprit,
        signs,
        undo,
        testUpdate,
        List.of(),
        null);
  }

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
    /** A test of the change leaves state behind that turns others red. */
    TEST_ORDER,
    /** The code does not compile. */
    COMPILE,
    /** A formatter's check fails. */
    FORMAT,
    /** A dependency's new version breaks the build. */
    DEPENDENCY,
    UNKNOWN;

    public boolean isOutsideTheTests() {
      return this == COMPILE || this == FORMAT || this == DEPENDENCY;
    }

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
   * A way out of the red build, which Nopol never applies unasked.
   *
   * @param diff a unified diff for {@code git apply} at the repository's root, as text
   * @param encoding the charset that turns {@code diff} into bytes
   * @param values the expected values that it changes
   */
  public record Remedy(String diff, String encoding, List<ChangedValue> values) {
    public Remedy(String diff, String encoding) {
      this(diff, encoding, List.of());
    }
  }

  /**
   * An expected value that a test update changes. A long one is cut to where it differs.
   *
   * @param line where the value is written, before the update
   */
  public record ChangedValue(
      String file, int line, String test, String oldValue, String newValue) {}

  /** A red test that needs more than new expected values, and the line to look at. */
  public record NotUpdated(
      String test, @Nullable String file, @Nullable Integer line, String reason) {}

  /** A diagnosis that names no culprit. */
  public static Diagnosis of(Kind kind, String summary, List<String> tests) {
    return new Diagnosis(kind, summary, null, null, null, tests, List.of(), List.of(), null, null);
  }

  public boolean isUpdateAsked() {
    return Boolean.TRUE.equals(updateAsked);
  }

  public Diagnosis withVerdict(Kind kind, String summary) {
    return new Diagnosis(
        kind,
        summary,
        commit,
        file,
        line,
        tests,
        culprit,
        signs,
        undo,
        testUpdate,
        notUpdated,
        updateAsked);
  }

  public Diagnosis withTestUpdate(@Nullable Remedy testUpdate, List<NotUpdated> notUpdated) {
    return new Diagnosis(
        kind,
        summary,
        commit,
        file,
        line,
        tests,
        culprit,
        signs,
        undo,
        testUpdate,
        notUpdated,
        updateAsked);
  }
}
