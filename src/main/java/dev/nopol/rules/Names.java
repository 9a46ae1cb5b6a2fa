package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares names by the words in them. */
public final class Names {
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]{2,}|[A-Z]{2,}(?![a-z])");
  private static final Pattern PLURAL = Pattern.compile("(?<=..[^s])s$");
  private static final Set<String> FILLERS = Set.of("get", "is", "has", "this");

  private Names() {}

  /** From 0, with no word in common, to 1. */
  public static double likeness(String one, String other) {
    Set<String> first = words(one);
    Set<String> second = words(other);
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
    return WORD.matcher(name)
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .filter(word -> !FILLERS.contains(word))
        .map(word -> PLURAL.matcher(word).replaceFirst(""))
        .collect(Collectors.toSet());
  }
}
