package dev.nopol.worker.loading;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Swaps in metered classes as the JVM's own loader loads them. The class path thus stays the
 * build's, and tests find their resources and code sources where they expect them.
 */
public final class Agent implements ClassFileTransformer {
  private static @Nullable Instrumentation instrumentation;
  private static volatile ClassStore[] stores = {};

  private final ClassLoader systemLoader = ClassLoader.getSystemClassLoader();

  private Agent() {}

  public static void premain(String arguments, Instrumentation given) {
    instrumentation = given;
    given.addTransformer(new Agent());
  }

  /** Starts swapping. The jars supply classes that the class path lacks or loses to a rebuild. */
  public static void swapIn(ClassStore overlays, ClassStore project, List<String> jars)
      throws IOException {
    for (String jar : jars) {
      try (JarFile file = new JarFile(jar)) {
        Objects.requireNonNull(instrumentation).appendToSystemClassLoaderSearch(file);
      }
    }
    stores = new ClassStore[] {overlays, project};
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (systemLoader.equals(loader) && redefined == null && name != null) {
      for (ClassStore store : stores) {
        ClassStore.Entry entry = store.find(name.replace('/', '.'));
        if (entry != null) {
          return entry.bytes();
        }
      }
    }
    return null;
  }
}
