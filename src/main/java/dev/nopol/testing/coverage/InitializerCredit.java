package dev.nopol.testing.coverage;

import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Credits the lines of a static initializer, which runs once, to every test that relies on it: by
 * executing a line of that class, or by reading one of its static fields.
 */
public final class InitializerCredit {
  private final MeteredClasses classes;
  private final Map<String, int[]> linesByClass;
  private final Map<Integer, int[][]> byLine = new HashMap<>();
  private final Map<String, List<int[]>> byTestClass = new HashMap<>();

  public InitializerCredit(MeteredClasses classes, Map<String, int[]> linesByClass) {
    this.classes = classes;
    this.linesByClass = linesByClass;
  }

  public TestResult credit(TestResult test) {
    if (linesByClass.isEmpty() || test.outcome() == Outcome.SKIPPED) {
      return test;
    }
    Set<int[]> initializers = Collections.newSetFromMap(new IdentityHashMap<>());
    initializers.addAll(byTestClass.computeIfAbsent(test.id().className(), this::ofTestClass));
    for (int id : test.lines()) {
      Collections.addAll(initializers, byLine.computeIfAbsent(id, this::ofLine));
    }
    if (initializers.isEmpty()) {
      return test;
    }
    BitSet lines = new BitSet();
    initializers.add(test.lines());
    for (int[] ids : initializers) {
      for (int id : ids) {
        lines.set(id);
      }
    }
    return new TestResult(
        test.id(),
        test.outcome(),
        test.failure(),
        test.nanos(),
        test.steps(),
        lines.stream().toArray(),
        test.probeData());
  }

  private int[][] ofLine(int id) {
    return linesOf(classes.table().dependencies(id)).toArray(int[][]::new);
  }

  private List<int[]> ofTestClass(String name) {
    Set<String> needed = new HashSet<>();
    collect(name.replace('.', '/'), needed);
    return linesOf(needed);
  }

  private void collect(String className, Set<String> needed) {
    if (needed.add(className)) {
      classes.needsOfTestClass(className).forEach(other -> collect(other, needed));
    }
  }

  private List<int[]> linesOf(Collection<String> classNames) {
    return classNames.stream().map(linesByClass::get).filter(Objects::nonNull).toList();
  }
}
