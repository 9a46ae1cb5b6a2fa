package dev.nopol.diagnosis.change;

/** Project text within a sentence. */
public final class Quote {
  private static final int LONGEST = 80;

  private Quote() {}

  /** As code on one line. */
  public static String of(String text) {
    String line = text.replace('`', '\'').replaceAll("\\R", "\\\\n");
    if (line.codePointCount(0, line.length()) > LONGEST) {
      line = line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "...";
    }
    return "`" + (line.isEmpty() ? "\"\"" : line) + "`";
  }

  /** Source text, whose layout says nothing. */
  public static String ofCode(String code) {
    return of(code.strip().replaceAll("\\s+", " "));
  }
}
