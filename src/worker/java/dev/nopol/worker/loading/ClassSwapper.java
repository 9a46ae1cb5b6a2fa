package dev.nopol.worker.loading;

import dev.nopol.worker.meter.Meter;
import dev.nopol.worker.probe.ProbeControl;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Swaps in metered classes as any loader loads them. The class path thus stays the build's, and
 * tests find their resources and code sources where they expect them.
 */
public final class ClassSwapper implements ClassFileTransformer {
  private static final AtomicInteger SEEN_BY_OTHER_LOADERS = new AtomicInteger();

  private static @Nullable Instrumentation instrumentation;
  private static volatile ClassStore overlays = new ClassStore();
  private static volatile ClassStore project = new ClassStore();
  private static volatile boolean servesSystemLoader;
  private static boolean transforming;

  private final ClassLoader systemLoader = ClassLoader.getSystemClassLoader();

  private ClassSwapper() {}

  public static void use(Instrumentation jvm) {
    instrumentation = jvm;
  }

  /** Starts swapping for the loaders that tests and their frameworks make. */
  public static synchronized void swapIn(ClassStore changed, ClassStore unchanged) {
    // A transformer slows all loading of classes, and a JVM that is only confined needs none.
    if (!transforming) {
      transforming = true;
      Objects.requireNonNull(instrumentation).addTransformer(new ClassSwapper());
    }
    overlays = changed;
    project = unchanged;
  }

  /** Also swaps for the JVM's own. The jars supply classes that it lacks or loses to a rebuild. */
  public static void serveSystemLoader(List<String> jars) throws IOException {
    Instrumentation jvm = Objects.requireNonNull(instrumentation);
    for (String jar : jars) {
      try (JarFile file = new JarFile(jar)) {
        jvm.appendToSystemClassLoaderSearch(file);
      }
    }
    NamedModules.openToProbes(jvm);
    servesSystemLoader = true;
  }

  /** Grows whenever a loader that is neither ours nor the JVM's loads a class of the project. */
  public static int seenByOtherLoaders() {
    return SEEN_BY_OTHER_LOADERS.get();
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (loader == null || loader instanceof ProjectLoader || redefined != null || name == null) {
      return null;
    }
    String binaryName = name.replace('/', '.');
    ClassStore.Entry original = project.find(binaryName);
    ClassStore.Entry entry = overlays.has(binaryName) ? overlays.find(binaryName) : original;
    if (entry == null) {
      return null;
    } else if (systemLoader.equals(loader)) {
      return servesSystemLoader ? entry.bytes() : null;
    }
    SEEN_BY_OTHER_LOADERS.incrementAndGet();
    ProbeControl.expectSeveralLoaders();
    // What a framework has rewritten must stay so, or its tests would break.
    if (original == null || !original.wasMadeFrom(bytes) || !seesOurMeter(loader)) {
      return null;
    }
    return entry.bytes();
  }

  /** Ours is on the boot class path, but a loader may refuse it or define a copy. */
  private static boolean seesOurMeter(ClassLoader loader) {
    try {
      return Class.forName(Meter.class.getName(), false, loader) == Meter.class;
    } catch (ClassNotFoundException | LinkageError refused) {
      return false;
    }
  }
}
