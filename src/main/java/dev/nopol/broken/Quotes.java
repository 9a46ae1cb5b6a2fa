package dev.nopol.broken;

import org.apache.commons.lang3.StringUtils;

/** Puts the project's text into a sentence. */
final class Quotes {
  private static final int LONGEST = 240;

  private Quotes() {}

  static String code(String text) {
    return "`" + StringUtils.abbreviate(text.strip().replace('`', '\''), LONGEST) + "`";
  }
}
