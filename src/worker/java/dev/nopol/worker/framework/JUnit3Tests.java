package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.run.Recorder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import junit.framework.Test;
import junit.framework.TestSuite;
import org.jspecify.annotations.Nullable;

/** Runs {@code TestCase} classes and {@code suite()} methods, with or without JUnit 4. */
final class JUnit3Tests implements Framework {
  /** Larger suites take so long to build that they are kept, and their instances used again. */
  private static final int LARGE_SUITE = 300;

  private static final int KEPT_SUITES = 4;

  private final Map<Class<?>, JUnit3Suite> kept = new LinkedHashMap<>();

  static boolean isTestClass(Class<?> type) {
    return Test.class.isAssignableFrom(type) || suiteMethod(type) != null;
  }

  /** Whether this is a JUnit 4 class whose {@code suite()} is there for older runners. */
  static boolean isOnlyAdapter(Class<?> type) {
    return !Test.class.isAssignableFrom(type)
        && !Annotations.within(type, "org.junit.Test").isEmpty();
  }

  @Override
  public boolean accepts(Class<?> type) {
    return isTestClass(type);
  }

  @Override
  public void run(Class<?> type, Batch batch, Recorder recorder)
      throws ReflectiveOperationException {
    JUnit3Suite suite = kept.remove(type);
    if (suite == null) {
      Method method = suiteMethod(type);
      suite =
          new JUnit3Suite(
              batch.className, method == null ? new TestSuite(type) : (Test) method.invoke(null));
    }
    boolean keep = suite.size() > LARGE_SUITE && !batch.isWholeClass();
    suite.run(batch, recorder, keep);
    if (keep) {
      kept.put(type, suite);
      if (kept.size() > KEPT_SUITES) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
  }

  private static @Nullable Method suiteMethod(Class<?> type) {
    try {
      Method method = type.getMethod("suite");
      boolean valid =
          Modifier.isStatic(method.getModifiers())
              && Test.class.isAssignableFrom(method.getReturnType());
      return valid ? method : null;
    } catch (NoSuchMethodException none) {
      return null;
    }
  }
}
