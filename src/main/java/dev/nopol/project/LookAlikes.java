package dev.nopol.project;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** Characters that come in with pasted text and pass for ASCII, or cannot be seen at all. */
final class LookAlikes {
  private LookAlikes() {}

  /** A sentence that names the first one in a line. */
  static Optional<String> in(String line) {
    int[] characters = line.codePoints().toArray();
    for (int i = 0; i < characters.length; i++) {
      int character = characters[i];
      Optional<String> advice = character < 128 ? Optional.empty() : advice(character);
      if (advice.isPresent()) {
        return Optional.of(
            "Column %s holds U+%04X (%s). %s"
                .formatted(
                    i + 1,
                    character,
                    Character.getName(character).toLowerCase(Locale.ROOT),
                    advice.get()));
      }
    }
    return Optional.empty();
  }

  /**
   * A value with plain spaces and without curly quotes around it. As it stands it would be a valid
   * pattern or argument that silently does nothing.
   */
  static String asMeant(String value) {
    return value
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[\u200b\ufeff]", "")
        .strip()
        .replaceFirst("^[\\p{Pi}\u201e]([^\\p{Pi}\\p{Pf}]*)[\\p{Pi}\\p{Pf}]$", "$1");
  }

  private static Optional<String> advice(int character) {
    String plain = Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC);
    int type = Character.getType(character);
    if (type == Character.FORMAT) {
      return Optional.of("Delete it");
    }
    if (Character.isSpaceChar(character)) {
      return Optional.of("Type a plain space there");
    }
    if (type == Character.DASH_PUNCTUATION || character == '\u2212') {
      return Optional.of("Type a plain - there");
    }
    if (type == Character.INITIAL_QUOTE_PUNCTUATION || type == Character.FINAL_QUOTE_PUNCTUATION) {
      return Optional.of("Type a straight quote there");
    }
    if (plain.matches("\\p{Graph}+")) {
      return Optional.of("Type a plain " + plain + " there");
    }
    Character.UnicodeScript script = Character.UnicodeScript.of(character);
    return script == Character.UnicodeScript.CYRILLIC || script == Character.UnicodeScript.GREEK
        ? Optional.of("Type a Latin letter there, if you meant one")
        : Optional.empty();
  }
}
