package dev.nopol.challenge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Shares a limit fairly. */
final class RoundRobin {
  private RoundRobin() {}

  /** The first item of each group, then the second of each, and so on. */
  static <T> List<T> among(List<T> items, Function<T, Object> group) {
    Map<Object, Integer> taken = new HashMap<>();
    List<List<T>> rounds = new ArrayList<>();
    for (T item : items) {
      int round = taken.merge(group.apply(item), 1, Integer::sum) - 1;
      if (round == rounds.size()) {
        rounds.add(new ArrayList<>());
      }
      rounds.get(round).add(item);
    }
    return rounds.stream().flatMap(List::stream).toList();
  }
}
