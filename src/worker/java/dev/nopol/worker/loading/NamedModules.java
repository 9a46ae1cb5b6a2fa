package dev.nopol.worker.loading;

import java.lang.instrument.Instrumentation;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reaches the module system by reflection, since this code also runs on Java 8. */
final class NamedModules {
  private NamedModules() {}

  /** Lets probes, and no code of the project, read the members of what is on the module path. */
  static void openToProbes(Instrumentation jvm) {
    if (System.getProperty("jdk.module.path") == null) {
      return;
    }
    try {
      Class<?> moduleType = Class.forName("java.lang.Module");
      Class<?> layerType = Class.forName("java.lang.ModuleLayer");
      Object boot = layerType.getMethod("boot").invoke(null);
      Set<?> ours =
          Collections.singleton(Class.class.getMethod("getModule").invoke(NamedModules.class));
      for (Object module : (Set<?>) layerType.getMethod("modules").invoke(boot)) {
        if (moduleType.getMethod("getClassLoader").invoke(module)
            != ClassLoader.getSystemClassLoader()) {
          continue;
        }
        Map<Object, Set<?>> opens = new HashMap<>();
        for (Object name : (Set<?>) moduleType.getMethod("getPackages").invoke(module)) {
          opens.put(name, ours);
        }
        Set<?> none = Collections.emptySet();
        Map<?, ?> nothing = Collections.emptyMap();
        Instrumentation.class
            .getMethod(
                "redefineModule", moduleType, Set.class, Map.class, Map.class, Set.class, Map.class)
            .invoke(jvm, module, none, nothing, opens, none, nothing);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
