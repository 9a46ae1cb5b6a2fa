package dev.nopol.broken.migration;

import dev.nopol.git.Diffs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** The signs that a new declaration is an old one under another name. */
final class NameLikeness {
  /** One of them is the declaration itself. */
  private static final int SWAPS_WITH_A_USE = 2;

  private static final Set<String> FILLERS = Set.of("get", "is", "as", "to", "of", "the");
  private static final Set<String> NEGATIONS = Set.of("not", "no", "non", "never", "without");
  private static final int SHORTEST_MISSPELT_NAME = 6;

  /** How often the change put one name in the place of another. */
  private final Map<String, Map<String, Integer>> swaps = new HashMap<>();

  NameLikeness(Map<String, ParsedSource> before, Map<String, ParsedSource> after) {
    before.forEach(
        (name, old) -> {
          ParsedSource now = after.get(name);
          if (now != null) {
            countSwaps(old, now);
          }
        });
  }

  /** Counts the swaps between two versions of a file, which may have moved. */
  void countSwaps(ParsedSource old, ParsedSource now) {
    List<String> oldLines = code(old);
    List<String> newLines = code(now);
    for (Diffs.Difference hunk : Diffs.between(oldLines, newLines)) {
      List<String> from =
          JavacTrees.tokens(String.join("\n", oldLines.subList(hunk.oldStart(), hunk.oldEnd())));
      List<String> to =
          JavacTrees.tokens(String.join("\n", newLines.subList(hunk.start(), hunk.end())));
      for (Diffs.Difference run : Diffs.fewestBetween(from, to)) {
        int length = run.end() - run.start();
        for (int i = 0; i < length && length == run.oldEnd() - run.oldStart(); i++) {
          String was = from.get(run.oldStart() + i);
          String is = to.get(run.start() + i);
          if (SourceVersion.isName(was) && SourceVersion.isName(is)) {
            swaps.computeIfAbsent(was, name -> new HashMap<>()).merge(is, 1, Integer::sum);
          }
        }
      }
    }
  }

  private static List<String> code(ParsedSource source) {
    return source.unit().getTypeDecls().stream()
        .flatMap(type -> type.toString().lines())
        .map(String::strip)
        // Only Javadoc goes: javac prints an enum constant behind a comment with its modifiers.
        .filter(line -> !line.startsWith("*") && !line.startsWith("/**"))
        .toList();
  }

  /** The names that took this one's place at least once. */
  Set<String> replacementsOf(String name) {
    return swaps.getOrDefault(name, Map.of()).keySet();
  }

  /** Whether the change itself turned a use of one name into a use of the other. */
  boolean swapsUses(String old, String now) {
    return swaps.getOrDefault(old, Map.of()).getOrDefault(now, 0) >= SWAPS_WITH_A_USE;
  }

  /** The share of neighbouring tokens that two pieces of code have in common, renames aside. */
  double of(String oldCode, String newCode, Map<String, String> renamed) {
    List<String> now = JavacTrees.tokens(newCode);
    Set<String> present = new HashSet<>(now);
    List<String> old =
        JavacTrees.tokens(oldCode).stream()
            .map(token -> renamed.getOrDefault(token, today(token, present)))
            .toList();
    Map<List<String>, Integer> unmatched = new HashMap<>();
    pairs(old).forEach(pair -> unmatched.merge(pair, 1, Integer::sum));
    long shared =
        pairs(now).stream().filter(pair -> unmatched.merge(pair, -1, Integer::sum) >= 0).count();
    return 2.0 * shared / (old.size() + now.size() + 2);
  }

  private String today(String token, Set<String> present) {
    return present.contains(token)
        ? token
        : replacementsOf(token).stream()
            .filter(other -> present.contains(other) && swapsUses(token, other))
            .sorted()
            .findFirst()
            .orElse(token);
  }

  private static List<List<String>> pairs(List<String> tokens) {
    List<List<String>> pairs = new ArrayList<>();
    for (int i = 0; i <= tokens.size(); i++) {
      pairs.add(List.of(i == 0 ? "" : tokens.get(i - 1), i == tokens.size() ? "" : tokens.get(i)));
    }
    return pairs;
  }

  /**
   * Whether one name spells out, shortens or corrects the other; {@code min} is not {@code max}.
   */
  static boolean ofNames(String one, String other) {
    Set<String> first = words(one);
    Set<String> second = words(other);
    if (first.stream().anyMatch(NEGATIONS::contains)
            != second.stream().anyMatch(NEGATIONS::contains)
        || first.isEmpty()
        || second.isEmpty()) {
      return false;
    }
    return first.containsAll(second)
        || second.containsAll(first)
        || isMisspelt(letters(one), letters(other));
  }

  /** A letter is added or dropped, or two have changed places. */
  private static boolean isMisspelt(String one, String other) {
    String shorter = one.length() <= other.length() ? one : other;
    String longer = one.length() <= other.length() ? other : one;
    int at = Arrays.mismatch(shorter.toCharArray(), longer.toCharArray());
    if (at < 0 || shorter.length() < SHORTEST_MISSPELT_NAME) {
      return at < 0;
    }
    StringBuilder mended = new StringBuilder(longer).deleteCharAt(at);
    if (shorter.length() == longer.length() && at < mended.length()) {
      mended.insert(at + 1, longer.charAt(at));
    }
    return shorter.contentEquals(mended);
  }

  private static String letters(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String name) {
    Set<String> words = new HashSet<>();
    for (String word : name.split("_|(?<=[a-z\\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", -1)) {
      words.add(word.toLowerCase(Locale.ROOT));
    }
    words.removeAll(FILLERS);
    words.remove("");
    return words;
  }
}
