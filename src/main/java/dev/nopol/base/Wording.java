package dev.nopol.base;

/** Small turns of English. */
public final class Wording {
  private static final int LONGEST_TEXT = 300;

  private Wording() {}

  public static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }

  /** Such as "1 test" and "2 patches". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
  }
}
