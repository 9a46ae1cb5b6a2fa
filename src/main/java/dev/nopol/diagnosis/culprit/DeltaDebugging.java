package dev.nopol.diagnosis.culprit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Zeller and Hildebrandt's ddmin. */
final class DeltaDebugging {
  private DeltaDebugging() {}

  /**
   * A sublist of {@code all}, which suffices, that suffices too and from which no single item can
   * go; or, once the work is {@code spent}, the smallest found until then.
   */
  static <T> List<T> minimize(List<T> all, Predicate<List<T>> suffices, BooleanSupplier spent) {
    List<T> best = all;
    for (int count = 2; best.size() > 1 && !spent.getAsBoolean(); ) {
      List<T> whole = best;
      int chunks = Math.min(count, whole.size());
      Stream<List<T>> alone = IntStream.range(0, chunks).mapToObj(i -> chunk(whole, i, chunks));
      Optional<List<T>> smaller = alone.filter(suffices).findFirst();
      count = 2;
      if (smaller.isEmpty() && chunks > 2) {
        // The likeliest items come first, so they are the last to be left out.
        smaller =
            IntStream.range(0, chunks)
                .mapToObj(i -> without(whole, chunks - 1 - i, chunks))
                .filter(suffices)
                .findFirst();
        count = chunks - 1;
      }
      if (smaller.isPresent()) {
        best = smaller.get();
      } else if (chunks == whole.size()) {
        break;
      } else {
        count = 2 * chunks;
      }
    }
    return List.copyOf(best);
  }

  private static <T> List<T> chunk(List<T> items, int index, int count) {
    return items.subList(index * items.size() / count, (index + 1) * items.size() / count);
  }

  private static <T> List<T> without(List<T> items, int index, int count) {
    List<T> rest = new ArrayList<>(items);
    chunk(rest, index, count).clear();
    return rest;
  }
}
