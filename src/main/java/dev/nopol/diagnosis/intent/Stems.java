package dev.nopol.diagnosis.intent;

import dev.nopol.patch.Token;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of prose and of code in one form, so that "Lock after three" meets {@code isLocked} and
 * 3.
 */
final class Stems {
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\d+|\\p{Lo}+");
  private static final Pattern REFERENCE =
      Pattern.compile("#\\d+|\\b[A-Z]{2,}-\\d+|\\w+://\\S+|(?m)^[\\w-]+-by: .*");
  private static final List<String> NUMBERS =
      List.of(
          "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty"
              .split(" "));
  private static final Set<String> EMPTY_WORDS =
      Set.of(
          ("the and for with from into that this when not are was has have its all any out only should test tests get set add new "
                  + "return else final static public private void int class import param code link change update fix use java")
              .split(" "));

  private Stems() {}

  static Set<String> of(String text) {
    return WORD.matcher(REFERENCE.matcher(text).replaceAll(" "))
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .map(word -> NUMBERS.contains(word) ? String.valueOf(NUMBERS.indexOf(word)) : word)
        .filter(
            word ->
                !EMPTY_WORDS.contains(word)
                    && (word.length() > 2 || Character.isDigit(word.charAt(0))))
        .map(
            word ->
                word.replaceFirst("(?<=\\p{L}{3})(ing|ed|es|e|(?<!s)s)$", "")
                    .replaceFirst("(\\p{L})\\1$", "$1"))
        .collect(Collectors.toSet());
  }

  static Set<String> of(Collection<Token> tokens) {
    return of(tokens.stream().map(Token::text).collect(Collectors.joining(" ")));
  }

  static boolean meet(Set<String> some, Set<String> others) {
    return !Collections.disjoint(some, others);
  }

  static Set<String> minus(Set<String> some, Set<String> others) {
    return some.stream().filter(word -> !others.contains(word)).collect(Collectors.toSet());
  }
}
