package dev.nopol.worker.loading;

import java.lang.instrument.Instrumentation;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reaches the module system by reflection, since this code also runs on Java 8. */
public final class NamedModules {
  private NamedModules() {}

  /** Lets the woven classes of {@code java.base} link to ours. */
  public static void letTheJdkCallUs(Instrumentation jvm) {
    if (System.getProperty("java.specification.version").equals("1.8")) {
      return;
    }
    try {
      redefine(jvm, moduleOf(Object.class), ours(), Collections.emptyMap());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Lets probes, and no code of the project, read the members of what is on the module path. */
  static void openToProbes(Instrumentation jvm) {
    if (System.getProperty("jdk.module.path") == null) {
      return;
    }
    try {
      Class<?> moduleType = Class.forName("java.lang.Module");
      Class<?> layerType = Class.forName("java.lang.ModuleLayer");
      Object boot = layerType.getMethod("boot").invoke(null);
      for (Object module : (Set<?>) layerType.getMethod("modules").invoke(boot)) {
        if (moduleType.getMethod("getClassLoader").invoke(module)
            != ClassLoader.getSystemClassLoader()) {
          continue;
        }
        Map<Object, Set<?>> opens = new HashMap<>();
        for (Object name : (Set<?>) moduleType.getMethod("getPackages").invoke(module)) {
          opens.put(name, ours());
        }
        redefine(jvm, module, Collections.emptySet(), opens);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Set<?> ours() throws ReflectiveOperationException {
    return Collections.singleton(moduleOf(NamedModules.class));
  }

  private static Object moduleOf(Class<?> type) throws ReflectiveOperationException {
    return Class.class.getMethod("getModule").invoke(type);
  }

  private static void redefine(Instrumentation jvm, Object module, Set<?> reads, Map<?, ?> opens)
      throws ReflectiveOperationException {
    Map<?, ?> nothing = Collections.emptyMap();
    Instrumentation.class
        .getMethod(
            "redefineModule",
            module.getClass(),
            Set.class,
            Map.class,
            Map.class,
            Set.class,
            Map.class)
        .invoke(jvm, module, reads, nothing, opens, Collections.emptySet(), nothing);
  }
}
