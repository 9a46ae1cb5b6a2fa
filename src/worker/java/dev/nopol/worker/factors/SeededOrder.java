package dev.nopol.worker.factors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The order in which a seed puts the items of a collection. */
final class SeededOrder {
  static volatile @Nullable Long seed;

  private SeededOrder() {}

  /**
   * Iterates over a copy of {@code inserted} in the seed's order, and removes with {@code remover}.
   */
  static <T> Iterator<T> iterate(
      Iterator<T> inserted, Function<T, Object> key, Consumer<T> remover) {
    List<T> items = ordered(inserted, key);
    return new Iterator<T>() {
      private int next;
      private boolean removable;

      @Override
      public boolean hasNext() {
        return next < items.size();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new java.util.NoSuchElementException();
        }
        removable = true;
        return items.get(next++);
      }

      @Override
      public void remove() {
        if (!removable) {
          throw new IllegalStateException();
        }
        removable = false;
        remover.accept(items.get(next - 1));
      }
    };
  }

  private static <T> List<T> ordered(Iterator<T> inserted, Function<T, Object> key) {
    Long chosen = seed;
    boolean asTheJdk = chosen == null || chosen == 0;
    Map<Object, List<T>> ranked = asTheJdk ? new HashMap<>() : new TreeMap<>();
    for (int position = 0; inserted.hasNext(); position++) {
      T item = inserted.next();
      Object rank = key.apply(item);
      if (chosen != null && !asTheJdk) {
        rank =
            new SplittableRandom((chosen << Integer.SIZE) + stableHash(rank, position)).nextLong();
      }
      ranked.computeIfAbsent(rank, same -> new ArrayList<>()).add(item);
    }
    List<T> items = new ArrayList<>();
    ranked.values().forEach(items::addAll);
    return items;
  }

  private static int stableHash(Object key, int position) {
    if (key instanceof Enum) {
      return ((Enum<?>) key).name().hashCode();
    }
    return key instanceof String
            || key instanceof Integer
            || key instanceof Long
            || key instanceof Character
        ? key.hashCode()
        : position;
  }
}
