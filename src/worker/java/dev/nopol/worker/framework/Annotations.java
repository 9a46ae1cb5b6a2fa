package dev.nopol.worker.framework;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds annotations by name, since a project's framework may be too old to have them. */
final class Annotations {
  private Annotations() {}

  /** The annotations of a class, its superclasses and their methods whose names begin so. */
  static List<Annotation> within(Class<?> type, String namePrefix) {
    List<Annotation> found = new ArrayList<>();
    for (Class<?> level = type;
        level != null && level != Object.class;
        level = level.getSuperclass()) {
      Collections.addAll(found, level.getDeclaredAnnotations());
      for (java.lang.reflect.Method method : level.getDeclaredMethods()) {
        Collections.addAll(found, method.getDeclaredAnnotations());
      }
    }
    found.removeIf(annotation -> !annotation.annotationType().getName().startsWith(namePrefix));
    return found;
  }
}
