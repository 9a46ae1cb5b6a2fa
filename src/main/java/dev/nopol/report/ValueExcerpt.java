package dev.nopol.report;

import dev.nopol.result.Diagnosis.ChangedValue;
import java.util.Arrays;

/** An old and a new expected value on one short line each, from where they begin to differ. */
record ValueExcerpt(String before, String after) {
  private static final int WIDTH = 48;
  private static final int CONTEXT = 12;

  static ValueExcerpt of(ChangedValue value) {
    int[] before = oneLine(value.oldValue());
    int[] after = oneLine(value.newValue());
    int differs = Arrays.mismatch(before, after);
    int from =
        Math.max(before.length, after.length) > WIDTH && differs > 2 * CONTEXT
            ? differs - CONTEXT
            : 0;
    return new ValueExcerpt(cut(before, from), cut(after, from));
  }

  private static int[] oneLine(String value) {
    return (value.isBlank() ? '"' + value + '"' : value)
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("\t", "\\t")
        .codePoints()
        .toArray();
  }

  private static String cut(int[] text, int from) {
    int length = Math.min(WIDTH, text.length - from);
    return (from > 0 ? "..." : "")
        + new String(text, from, length)
        + (from + length < text.length ? "..." : "");
  }
}
