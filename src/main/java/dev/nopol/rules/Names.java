package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares names by the words in them. */
public final class Names {
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]{2,}|[A-Z]{2,}(?![a-z])");
  private static final int SHORTEST_PLURAL = 4;
  private static final Set<String> FILLERS = Set.of("get", "is", "has", "this");

  private Names() {}

  /** From 0, with no word in common, to 1. */
  public static double likeness(String one, String other) {
    return likeness(words(one), words(other));
  }

  /** The same for names that are cut into {@link #words} already. */
  public static double likeness(Set<String> first, Set<String> second) {
    long shared = first.stream().filter(second::contains).count();
    return shared == 0 ? 0 : 2.0 * shared / (first.size() + second.size());
  }

  /** A class's name as a generator's. */
  public static String dashed(String name) {
    return name.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  public static double likeness(Expr one, Expr other) {
    return likeness(Printer.print(one), Printer.print(other));
  }

  /** The words of a name or of some code, in lower case and without a plural's ending. */
  public static Set<String> words(String name) {
    Set<String> words = new HashSet<>();
    for (Matcher found = WORD.matcher(name); found.find(); ) {
      String word = found.group().toLowerCase(Locale.ROOT);
      boolean isPlural =
          word.length() >= SHORTEST_PLURAL && word.endsWith("s") && !word.endsWith("ss");
      if (!FILLERS.contains(word)) {
        words.add(isPlural ? word.substring(0, word.length() - 1) : word);
      }
    }
    return words;
  }
}
