package dev.nopol.worker.factors;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives unordered collections an iteration order that depends on a seed, and on no identity hash.
 * Seed 0 keeps the JDK's order, which shows whether a test minds the stand-in classes themselves.
 */
@SuppressWarnings("NonApiType") // The call sites need these very types.
public final class HashOrder {
  private HashOrder() {}

  static void set(@Nullable String value) {
    SeededOrder.seed = value == null ? null : Long.valueOf(value);
  }

  public static <K, V> HashMap<K, V> of(HashMap<K, V> real) {
    return SeededOrder.seed == null ? real : new ShuffledMap<>(real);
  }

  public static <E> HashSet<E> of(HashSet<E> real) {
    return SeededOrder.seed == null ? real : new ShuffledSet<>(real);
  }

  /** Takes an immutable map. */
  public static <K, V> Map<K, V> of(Map<K, V> real) {
    return SeededOrder.seed == null ? real : Collections.unmodifiableMap(new ShuffledMap<>(real));
  }

  /** Takes an immutable set. */
  public static <E> Set<E> of(Set<E> real) {
    return SeededOrder.seed == null ? real : Collections.unmodifiableSet(new ShuffledSet<>(real));
  }

  public static <T, A> Collector<T, A, Object> of(Collector<T, A, Object> real) {
    return SeededOrder.seed == null
        ? real
        : Collectors.collectingAndThen(real, HashOrder::collected);
  }

  private static Object collected(Object result) {
    if (result.getClass() == HashMap.class) {
      return of((HashMap<?, ?>) result);
    }
    return result.getClass() == HashSet.class ? of((HashSet<?>) result) : result;
  }
}
