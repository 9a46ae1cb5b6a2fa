package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Setup;
import dev.nopol.worker.run.Recorder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** The frameworks on a class path, in Surefire's order of preference, for one class loader. */
public final class Frameworks {
  private static final boolean PLATFORM = has("org.junit.platform.launcher.core.LauncherFactory");
  private static final boolean TESTNG = has("org.testng.TestNG");
  private static final boolean JUNIT4 = has("org.junit.runner.Request");
  private static final boolean JUNIT3 = has("junit.framework.TestCase");

  public final ClassLoader loader;
  private final List<Framework> available = new ArrayList<>();

  public Frameworks(ClassLoader loader, Setup setup) {
    this.loader = loader;
    if (PLATFORM) {
      available.add(new PlatformTests(setup));
      return;
    }
    if (TESTNG) {
      available.add(new TestNgTests(setup));
    }
    if (JUNIT4) {
      available.add(new JUnit4Tests(setup));
    }
    if (JUNIT3) {
      available.add(new JUnit3Tests());
    }
  }

  public void run(Batch batch, Recorder recorder) throws Throwable {
    Class<?> type = Class.forName(batch.className, false, loader);
    if (Modifier.isAbstract(type.getModifiers()) && !PLATFORM) {
      return;
    }
    for (Framework framework : available) {
      if (framework.accepts(type)) {
        try {
          framework.run(type, batch, recorder);
        } catch (InvocationTargetException e) {
          throw e.getCause() == null ? e : e.getCause();
        }
        return;
      }
    }
  }

  private static boolean has(String className) {
    return ClassLoader.getSystemResource(className.replace('.', '/') + ".class") != null;
  }
}
