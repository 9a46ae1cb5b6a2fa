package dev.nopol.diagnosis.slip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares code as bags of its names, literals and operators. */
final class Likeness {
  /** Code that shares this much with other code is a version of it. */
  static final double SAME_CODE = 0.5;

  private static final Set<String> PUNCTUATION =
      Set.of("(", ")", "{", "}", ";", ",", ".", "else", "final", "this");

  private Likeness() {}

  static List<String> content(List<String> words) {
    return words.stream().filter(word -> !PUNCTUATION.contains(word)).toList();
  }

  /** From 0 for nothing in common to 1 for the same tokens in any order. */
  static double of(List<String> some, List<String> others) {
    List<String> one = content(some);
    List<String> other = content(others);
    return 2.0 * (one.size() - minus(one, other).size()) / Math.max(1, one.size() + other.size());
  }

  static List<String> minus(List<String> some, List<String> others) {
    Map<String, Integer> left = new HashMap<>();
    others.forEach(word -> left.merge(word, 1, Integer::sum));
    return some.stream().filter(word -> left.merge(word, -1, Integer::sum) < 0).toList();
  }
}
