package dev.nopol.broken.migration;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** Pairs what a change removed with what it added, where each is clearly the other's best. */
final class Pairing {
  /** A rival whose score is closer than this makes the pair a guess. */
  private static final double LEAD = 0.1;

  private Pairing() {}

  private record Pair<T>(T old, T now, double score) {
    boolean rivals(Pair<T> other) {
      return old.equals(other.old) != now.equals(other.now) && score > other.score - LEAD;
    }
  }

  /** Takes the pairs out of both collections. A score of 0 means that the two cannot be one. */
  static <T> Map<T, T> take(
      Collection<T> gone, Collection<T> added, ToDoubleBiFunction<T, T> score) {
    List<Pair<T>> open =
        gone.stream()
            .flatMap(
                old ->
                    added.stream().map(now -> new Pair<>(old, now, score.applyAsDouble(old, now))))
            .filter(pair -> pair.score() > 0)
            .toList();
    Map<T, T> pairs = new LinkedHashMap<>();
    for (int known = -1; known < pairs.size(); ) {
      known = pairs.size();
      List<Pair<T>> all = open;
      all.stream()
          .filter(pair -> all.stream().noneMatch(other -> other.rivals(pair)))
          .forEach(pair -> pairs.put(pair.old(), pair.now()));
      open =
          all.stream()
              .filter(pair -> !pairs.containsKey(pair.old()) && !pairs.containsValue(pair.now()))
              .toList();
    }
    gone.removeAll(pairs.keySet());
    added.removeAll(pairs.values());
    return pairs;
  }
}
