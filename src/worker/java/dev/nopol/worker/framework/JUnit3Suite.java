package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Ending;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.run.Recorder;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import junit.extensions.TestDecorator;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.jspecify.annotations.Nullable;

/** A JUnit 3 suite, indexed so that any one of its tests can run alone. */
final class JUnit3Suite {
  private final String topClass;
  private final Test root;
  private final IdentityHashMap<Test, ReportedName> names = new IdentityHashMap<>();
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** The tests that need nothing around them, by selector. */
  private final Map<String, Test> standalone = new HashMap<>();

  JUnit3Suite(String topClass, Test root) {
    this.topClass = topClass;
    this.root = root;
    index(root, true);
  }

  int size() {
    return names.size();
  }

  /** With {@code rewind}, each test's fields are put back after it, so that it can run again. */
  void run(Batch batch, Recorder recorder, boolean rewind) {
    Run run = new Run(batch, recorder, rewind);
    if (!batch.isWholeClass() && standalone.keySet().containsAll(batch.wanted)) {
      batch.wanted.forEach(selector -> Objects.requireNonNull(standalone.get(selector)).run(run));
    } else {
      root.run(run);
    }
  }

  private void index(Test test, boolean bare) {
    if (test instanceof TestSuite) {
      for (Test child : Collections.list(((TestSuite) test).tests())) {
        index(child, bare && test.getClass() == TestSuite.class);
      }
    } else if (test instanceof TestDecorator) {
      index(((TestDecorator) test).getTest(), false);
    } else if (test instanceof TestCase) {
      ReportedName name = name(test, occurrences);
      names.put(test, name);
      if (bare) {
        standalone.put(name.selector, test);
      }
    }
  }

  private ReportedName name(Test test, Map<String, Integer> counted) {
    // Suites built by reflection come in any order, but their tests often describe their place.
    String text = String.valueOf(test).replace('/', '|');
    String className = test.getClass().getName();
    String name = test instanceof TestCase ? String.valueOf(((TestCase) test).getName()) : text;
    int open = text.lastIndexOf('(');
    if (!(test instanceof TestCase) && open > 0 && text.endsWith(")")) {
      className = text.substring(open + 1, text.length() - 1);
      name = text.substring(0, open);
    }
    String key = text.contains("@") ? className + "#" + name : text;
    return new ReportedName(
        topClass + "/" + key + "/" + counted.merge(key, 1, Integer::sum), className, name);
  }

  private List<ReportedName> members(Test group) {
    List<ReportedName> members = new ArrayList<>();
    if (group instanceof TestSuite) {
      Collections.list(((TestSuite) group).tests())
          .forEach(child -> members.addAll(members(child)));
    } else if (group instanceof TestDecorator) {
      members.addAll(members(((TestDecorator) group).getTest()));
    } else if (names.containsKey(group)) {
      members.add(names.get(group));
    }
    return members;
  }

  /** Runs an action, and then gives the test's fields the values that they had before. */
  private static void rewinding(TestCase test, Runnable action) {
    try {
      Map<Field, Object> before = new HashMap<>();
      for (Class<?> type = test.getClass(); type != TestCase.class; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if ((field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) {
            field.setAccessible(true);
            before.put(field, field.get(test));
          }
        }
      }
      action.run();
      for (Map.Entry<Field, Object> field : before.entrySet()) {
        field.getKey().set(test, field.getValue());
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Leaves out unwanted tests, and passes the events of the others on to the recorder. */
  private final class Run extends TestResult {
    private final Batch batch;
    private final Recorder recorder;
    private final boolean rewind;
    private final Map<String, Integer> unannounced = new HashMap<>();
    private @Nullable ReportedName running;
    private @Nullable Throwable thrown;

    Run(Batch batch, Recorder recorder, boolean rewind) {
      this.batch = batch;
      this.recorder = recorder;
      this.rewind = rewind;
    }

    @Override
    protected void run(TestCase test) {
      ReportedName name = names.get(test);
      if (recorder.stopped() || (name != null && !batch.includes(name.selector))) {
        return;
      }
      if (rewind) {
        rewinding(test, () -> super.run(test));
      } else {
        super.run(test);
      }
    }

    @Override
    public void startTest(Test test) {
      ReportedName known = names.get(test);
      running = known != null ? known : name(test, unannounced);
      thrown = null;
      recorder.started(running);
    }

    @Override
    public synchronized void addError(Test test, Throwable error) {
      if (running == null) {
        recorder.groupEnded(ReportedName.ofClass(topClass), members(test), Ending.FAILED, error);
      } else if (thrown == null) {
        thrown = error;
      }
    }

    @Override
    public synchronized void addFailure(Test test, AssertionFailedError failure) {
      addError(test, failure);
    }

    @Override
    public void endTest(Test test) {
      if (running != null) {
        recorder.finished(running, thrown == null ? Ending.PASSED : Ending.FAILED, thrown);
      }
      running = null;
    }
  }
}
