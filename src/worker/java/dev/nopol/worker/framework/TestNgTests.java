package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Ending;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.Setup;
import dev.nopol.worker.run.Recorder;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.testng.IConfigurationListener;
import org.testng.IMethodInstance;
import org.testng.IMethodInterceptor;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestNGListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.TestNG;
import org.testng.annotations.Test;

/** Runs TestNG classes. A selector is the class, the method and the number of its invocation. */
final class TestNgTests implements Framework {
  private static final String ANNOTATIONS = "org.testng.annotations.";

  private final Setup setup;
  private @Nullable List<Class<?>> suiteFixtures;

  TestNgTests(Setup setup) {
    this.setup = setup;
  }

  @Override
  public boolean accepts(Class<?> type) {
    return has(type, "Test") || has(type, "Factory");
  }

  @Override
  public void run(Class<?> type, Batch batch, Recorder recorder)
      throws ReflectiveOperationException {
    List<Class<?>> classes = new ArrayList<>(suiteFixtures(type.getClassLoader()));
    classes.add(type);
    TestNG testng = new TestNG(false);
    testng.setVerbose(0);
    testng.setDataProviderThreadCount(1);
    testng.setTestClasses(classes.toArray(new Class<?>[0]));
    if (!setup.includedTags.isEmpty()) {
      testng.setGroups(String.join(",", setup.includedTags));
    }
    if (!setup.excludedTags.isEmpty()) {
      testng.setExcludedGroups(String.join(",", setup.excludedTags));
    }
    addListener().invoke(testng, new Listener(batch, recorder, !hasDependencies(type)));
    testng.run();
  }

  /** TestNG 6.8 has only the untyped form, which later versions deprecate. */
  private static Method addListener() throws NoSuchMethodException {
    try {
      return TestNG.class.getMethod("addListener", ITestNGListener.class);
    } catch (NoSuchMethodException older) {
      return TestNG.class.getMethod("addListener", Object.class);
    }
  }

  /** Classes without tests that set up the whole suite. */
  private List<Class<?>> suiteFixtures(ClassLoader loader) throws ClassNotFoundException {
    if (suiteFixtures == null) {
      List<Class<?>> found = new ArrayList<>();
      for (String name : setup.classNames) {
        Class<?> type = Class.forName(name, false, loader);
        if (!accepts(type) && (has(type, "BeforeSuite") || has(type, "BeforeTest"))) {
          found.add(type);
        }
      }
      suiteFixtures = found;
    }
    return suiteFixtures;
  }

  private static boolean has(Class<?> type, String annotation) {
    return !Annotations.within(type, ANNOTATIONS + annotation).isEmpty();
  }

  private static boolean hasDependencies(Class<?> type) {
    for (Annotation annotation : Annotations.within(type, Test.class.getName())) {
      if (annotation instanceof Test
          && ((Test) annotation).dependsOnMethods().length
                  + ((Test) annotation).dependsOnGroups().length
              > 0) {
        return true;
      }
    }
    return false;
  }

  /** Selects methods, and passes TestNG's events on to the recorder. */
  private static final class Listener
      implements ITestListener, IConfigurationListener, IMethodInterceptor {
    private final Batch batch;
    private final Recorder recorder;
    private final boolean selects;
    private final Map<String, Integer> invocations = new HashMap<>();
    private final List<ReportedName> ended = new ArrayList<>();
    private @Nullable ReportedName running;
    private @Nullable Throwable setUpFailure;

    Listener(Batch batch, Recorder recorder, boolean selects) {
      this.batch = batch;
      this.recorder = recorder;
      this.selects = selects;
    }

    @Override
    public List<IMethodInstance> intercept(List<IMethodInstance> methods, ITestContext context) {
      List<IMethodInstance> kept = new ArrayList<>();
      for (IMethodInstance method : methods) {
        String prefix = selector(method.getMethod()) + "/";
        boolean wanted =
            !selects
                || batch.isWholeClass()
                || batch.wanted.stream().anyMatch(test -> test.startsWith(prefix));
        if (wanted && batch.done.stream().noneMatch(test -> test.startsWith(prefix))) {
          kept.add(method);
        }
      }
      return kept;
    }

    @Override
    public void onTestStart(ITestResult result) {
      running = name(result);
      recorder.started(running);
    }

    @Override
    public void onTestSuccess(ITestResult result) {
      end(result, Ending.PASSED, null);
    }

    @Override
    public void onTestFailure(ITestResult result) {
      end(result, Ending.FAILED, result.getThrowable());
    }

    @Override
    public void onTestFailedButWithinSuccessPercentage(ITestResult result) {
      end(result, Ending.PASSED, null);
    }

    @Override
    public void onTestSkipped(ITestResult result) {
      end(result, setUpFailure == null ? Ending.SKIPPED : Ending.FAILED, setUpFailure);
    }

    @Override
    public void onConfigurationFailure(ITestResult result) {
      ITestNGMethod method = result.getMethod();
      if (method.isAfterMethodConfiguration() || method.isAfterClassConfiguration()) {
        int from = method.isAfterClassConfiguration() ? 0 : Math.max(0, ended.size() - 1);
        recorder.groupEnded(
            ReportedName.ofClass(batch.className),
            ended.subList(from, ended.size()),
            Ending.FAILED,
            result.getThrowable());
      } else {
        setUpFailure = result.getThrowable();
      }
    }

    // TestNG 6 has no default methods.
    @Override
    public void onConfigurationSuccess(ITestResult result) {}

    @Override
    public void onConfigurationSkip(ITestResult result) {}

    @Override
    public void onStart(ITestContext context) {}

    @Override
    public void onFinish(ITestContext context) {}

    private void end(ITestResult result, Ending ending, @Nullable Throwable thrown) {
      ReportedName test = running != null ? running : name(result);
      running = null;
      ended.add(test);
      recorder.finished(test, ending, thrown);
    }

    private ReportedName name(ITestResult result) {
      String selector = selector(result.getMethod());
      int invocation = invocations.merge(selector, 1, Integer::sum);
      boolean several = invocation > 1 || result.getParameters().length > 0;
      return new ReportedName(
          selector + "/" + invocation,
          result.getTestClass().getName(),
          result.getMethod().getMethodName() + (several ? "[" + invocation + "]" : ""));
    }

    private String selector(ITestNGMethod test) {
      Method method = test.getConstructorOrMethod().getMethod();
      return batch.className + "/" + method.getName() + Arrays.toString(method.getParameterTypes());
    }
  }
}
