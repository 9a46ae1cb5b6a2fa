package dev.nopol.source.traits;

import dev.nopol.patch.Lexer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts how often some code has each token, and each run of three. */
public final class Phrases {
  static final int LONGEST = 3;

  private final Map<Integer, Integer> counts = new HashMap<>();

  public static Phrases in(String code) {
    Phrases phrases = new Phrases();
    phrases.add(code, 1);
    return phrases;
  }

  public void add(String code, int times) {
    List<String> tokens = Lexer.words(code);
    for (int start = 0; start < tokens.size(); start++) {
      counts.merge(tokens.subList(start, start + 1).hashCode(), times, Integer::sum);
      if (start + LONGEST <= tokens.size()) {
        counts.merge(tokens.subList(start, start + LONGEST).hashCode(), times, Integer::sum);
      }
    }
  }

  /** Of one token, or of three. */
  int count(List<String> phrase) {
    return counts.getOrDefault(phrase.hashCode(), 0);
  }
}
