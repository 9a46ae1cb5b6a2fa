package dev.nopol.diagnosis.change;

import dev.nopol.base.Wording;

/** Project text within a sentence. */
public final class Quote {
  private static final int LONGEST = 80;

  private Quote() {}

  /** As code on one line. */
  public static String of(String text) {
    return Wording.code(text.isEmpty() ? "\"\"" : text.replaceAll("\\R", "\\\\n"), LONGEST);
  }

  /** Source text, whose layout says nothing. */
  public static String ofCode(String code) {
    return of(code.strip().replaceAll("\\s+", " "));
  }
}
