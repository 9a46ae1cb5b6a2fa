package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.ChallengeLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Other values for a string. Most keep its form, so that they get as deep into a parser. */
final class NewTexts {
  private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+|\\s+|.", Pattern.DOTALL);
  private static final Pattern SMALL_NUMBER = Pattern.compile("[0-9]{1,15}");

  private static final String SIGNS = "!#$%&()*+,-./:;?@[\\]^_{|}~ 7\u00e9";

  /** A longer literal of a method is a message. */
  private static final int LONGEST_KEYWORD = 12;

  private final String old;
  private final List<MatchResult> tokens;
  private final Random random;
  private final List<NewValue> values = new ArrayList<>();

  private NewTexts(String old, Random random) {
    this.old = old;
    this.tokens = TOKEN.matcher(old).results().toList();
    this.random = random;
  }

  /** {@code literals} are those of the patched method. */
  static Stream<NewValue> around(String old, List<Object> literals, Random random) {
    NewTexts texts = new NewTexts(old, random);
    texts.varyWhole();
    texts.some(token -> Character.isLetter(token.group().charAt(0))).forEach(texts::varyWord);
    for (MatchResult number : texts.some(token -> SMALL_NUMBER.matcher(token.group()).matches())) {
      texts.varyNumber(number, literals);
    }
    texts.some(token -> true).forEach(texts::varyForm);
    literals.forEach(texts::bringIn);
    return texts.values.stream();
  }

  private void varyWhole() {
    add(Distance.BOUNDARY, "", " ", " " + old, old + " ", old + old, "a", "0");
    add(Distance.BOUNDARY, old.toUpperCase(Locale.ROOT), old.toLowerCase(Locale.ROOT));
    if (!old.isEmpty()) {
      add(Distance.BOUNDARY, old.substring(0, 1), old.substring(1));
      add(
          Distance.BOUNDARY,
          old.substring(0, old.length() - 1),
          old.substring(0, old.length() / 2));
    }
  }

  private void varyWord(MatchResult token) {
    String word = token.group();
    int at = random.nextInt(word.length());
    char letter =
        (char) ((Character.isUpperCase(word.charAt(at)) ? 'A' : 'a') + random.nextInt(26));
    String head = word.substring(0, at);
    String tail = word.substring(at + 1);
    replace(Distance.NEIGHBOUR, token, head + letter + tail, word + letter, word + word + letter);
    replace(word.length() > 1 ? Distance.NEIGHBOUR : Distance.BOUNDARY, token, head + tail);
    // A sign inside a word shows what a test of characters lets through.
    replace(Distance.BOUNDARY, token, word + sign() + word, word + sign());
  }

  private char sign() {
    return SIGNS.charAt(random.nextInt(SIGNS.length()));
  }

  private void varyNumber(MatchResult token, List<Object> literals) {
    long value = Long.parseLong(token.group());
    String width = "%0" + token.group().length() + "d";
    LongStream.of(value + 1, value - 1, value / 2, value + 7)
        .filter(next -> next > 0)
        .forEach(
            next -> replace(Distance.NEIGHBOUR, token, String.format(Locale.ROOT, width, next)));
    replace(Distance.BOUNDARY, token, "0", "-" + value, "0" + value, value + "0", "99999999999");
    List<Number> landmarks =
        literals.stream().filter(Number.class::isInstance).map(Number.class::cast).toList();
    NewNumbers.beside(landmarks)
        .filter(next -> random.nextInt(landmarks.size()) < 2)
        .forEach(next -> replace(Distance.BOUNDARY, token, Long.toString(next)));
  }

  private void varyForm(MatchResult token) {
    String other = tokens.get(random.nextInt(tokens.size())).group();
    replace(Distance.BOUNDARY, token, "", token.group() + token.group(), other);
    add(Distance.BOUNDARY, old.substring(0, token.end()), old.substring(token.start()));
  }

  private void bringIn(Object literal) {
    String text =
        literal instanceof Integer code && code >= ' ' && code <= '~'
            ? Character.toString(code)
            : literal instanceof String keyword ? keyword : "";
    if (!text.isEmpty() && text.length() <= LONGEST_KEYWORD) {
      add(Distance.BOUNDARY, text, text + old, old + text);
      if (!tokens.isEmpty()) {
        replace(Distance.BOUNDARY, tokens.get(random.nextInt(tokens.size())), text);
      }
    }
  }

  private List<MatchResult> some(Predicate<MatchResult> wanted) {
    List<MatchResult> chosen = new ArrayList<>(tokens.stream().filter(wanted).toList());
    Collections.shuffle(chosen, random);
    return chosen.subList(0, Math.min(chosen.size(), ChallengeLimits.PLACES_VARIED_IN_A_VALUE));
  }

  private void replace(Distance distance, MatchResult token, String... replacements) {
    for (String replacement : replacements) {
      add(distance, old.substring(0, token.start()) + replacement + old.substring(token.end()));
    }
  }

  private void add(Distance distance, String... texts) {
    Stream.of(texts)
        .filter(text -> text.length() <= 2 * ChallengeLimits.STRING_LENGTH)
        .forEach(text -> values.add(new NewValue(Argument.string(text), distance)));
  }
}
