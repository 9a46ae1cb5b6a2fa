package dev.nopol.worker.factors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives unordered collections an iteration order that depends on a seed, and on no identity hash.
 * Seed 0 keeps the JDK's order, which shows whether a test minds the stand-in classes themselves.
 */
@SuppressWarnings("NonApiType") // The call sites need these very types.
public final class HashOrder {
  private static volatile @Nullable Long seed;

  private HashOrder() {}

  static void set(@Nullable String value) {
    seed = value == null ? null : Long.valueOf(value);
  }

  public static <K, V> HashMap<K, V> of(HashMap<K, V> real) {
    return seed == null ? real : new ShuffledMap<>(real);
  }

  public static <E> HashSet<E> of(HashSet<E> real) {
    return seed == null ? real : new ShuffledSet<>(real);
  }

  /** Takes an immutable map. */
  public static <K, V> Map<K, V> of(Map<K, V> real) {
    return seed == null ? real : Collections.unmodifiableMap(new ShuffledMap<>(real));
  }

  /** Takes an immutable set. */
  public static <E> Set<E> of(Set<E> real) {
    return seed == null ? real : Collections.unmodifiableSet(new ShuffledSet<>(real));
  }

  public static <T, A> Collector<T, A, Object> of(Collector<T, A, Object> real) {
    return seed == null ? real : Collectors.collectingAndThen(real, HashOrder::collected);
  }

  private static Object collected(Object result) {
    if (result.getClass() == HashMap.class) {
      return of((HashMap<?, ?>) result);
    }
    return result.getClass() == HashSet.class ? of((HashSet<?>) result) : result;
  }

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
