package dev.nopol.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What JUnit has found out about a test class, kept for as long as that class lives. */
public final class AnnotatedMethods {
  private static final ClassValue<Map<List<Object>, List<?>>> FOUND =
      new ClassValue<Map<List<Object>, List<?>>>() {
        @Override
        protected Map<List<Object>, List<?>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private AnnotatedMethods() {}

  /** A copy, since a caller may reorder it; null if the question is new. */
  public static @Nullable List<?> known(Class<?> type, Object annotation, Object order) {
    List<?> methods = FOUND.get(type).get(Arrays.asList(annotation, order));
    return methods == null ? null : new ArrayList<>(methods);
  }

  public static List<?> keep(List<?> methods, Class<?> type, Object annotation, Object order) {
    FOUND.get(type).put(Arrays.asList(annotation, order), new ArrayList<>(methods));
    return methods;
  }
}
