package dev.nopol.base;

/** Small turns of English. */
public final class Wording {
  private static final int LONGEST_TEXT = 300;

  private Wording() {}

  private static final int LONGEST_CODE = 240;
  private static final int SHORT_SHA = 7;

  public static String shorten(String text) {
    return shorten(text, LONGEST_TEXT);
  }

  /** Cuts between characters, so that no half of a surrogate pair is left. */
  public static String shorten(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest)) + "...";
  }

  /** Project text within a sentence, in backticks that it cannot close. */
  public static String code(String text) {
    return code(text.strip(), LONGEST_CODE);
  }

  public static String code(String text, int longest) {
    return "`" + shorten(text.replace('`', '\''), longest) + "`";
  }

  public static String shortSha(String sha) {
    return sha.substring(0, SHORT_SHA);
  }

  /** Such as "1 test" and "2 patches". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.matches(".*(ch|ss)") ? "es" : "s");
  }
}
