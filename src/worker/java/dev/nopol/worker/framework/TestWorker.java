package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Ending;
import dev.nopol.worker.Job;
import dev.nopol.worker.Link;
import dev.nopol.worker.Setup;
import dev.nopol.worker.effects.EffectGuard;
import dev.nopol.worker.factors.Factors;
import dev.nopol.worker.loading.ClassStore;
import dev.nopol.worker.loading.ClassSwapper;
import dev.nopol.worker.loading.ProjectLoader;
import dev.nopol.worker.loading.SystemLoader;
import dev.nopol.worker.meter.Meter;
import dev.nopol.worker.meter.MeterSettings;
import dev.nopol.worker.probe.ProbeControl;
import dev.nopol.worker.run.JvmState;
import dev.nopol.worker.run.Recorder;
import dev.nopol.worker.run.Watchdog;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The main class of a test JVM: runs one job after another until it is killed. */
public final class TestWorker {
  private static final int MAX_DEFINED_CLASSES = 30_000;

  private final Link link;
  private final Setup setup;
  private final ClassStore project;
  private final Watchdog watchdog = new Watchdog();
  private final JvmState initialState;
  private List<String> overlayJars = Collections.emptyList();
  private Map<String, String> variation = Collections.emptyMap();
  private ClassStore overlays = new ClassStore();
  private @Nullable Frameworks frameworks;

  /** Let go when the heap is full, so that there is room to say so. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve = new byte[1 << 20];

  private TestWorker(Link link) throws IOException {
    this.link = link;
    setup = Setup.read(link.in);
    MeterSettings.take(setup);
    System.setProperty("java.class.path", String.join(File.pathSeparator, setup.classpath));
    setup.systemProperties.forEach(System::setProperty);
    project = ClassStore.ofProject(setup.meteredJars);
    initialState = new JvmState();
  }

  public static void main(String[] arguments) {
    java.io.PrintStream log = System.err;
    try {
      TestWorker worker = new TestWorker(Link.open());
      worker.watchdog.start();
      while (true) {
        worker.run(Job.read(worker.link.in));
      }
    } catch (Throwable fatal) {
      fatal.printStackTrace(log);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void run(Job job) throws IOException {
    EffectGuard.enforce(job.permits);
    initialState.restore();
    Factors.enter(job.variation);
    Frameworks current = frameworksFor(job);
    Recorder recorder = new Recorder(link.out, job, project);
    Meter.usedFiles = false;
    Meter.initializerFailed = false;
    Meter.restart(Long.MAX_VALUE);
    SystemLoader.current = current.loader;
    ProbeControl.install(job.probePlan, current.loader);
    watchdog.watch(recorder);
    List<String> withOwnLoaders = new ArrayList<>();
    for (Batch batch : job.batches) {
      if (recorder.stopped()) {
        break;
      }
      Thread.currentThread().setContextClassLoader(current.loader);
      recorder.begin(batch);
      int seenBefore = ClassSwapper.seenByOtherLoaders();
      try {
        current.run(batch, recorder);
      } catch (OutOfMemoryError full) {
        reserve = null;
        recorder.dying(Ending.FAILED, full);
        throw full;
      } catch (Throwable thrown) {
        recorder.classFailed(thrown);
      }
      Thread.interrupted();
      recorder.blameLateRefusal();
      if (ClassSwapper.seenByOtherLoaders() != seenBefore) {
        withOwnLoaders.add(batch.className);
      }
    }
    watchdog.watch(null);
    boolean classesSpoiled = recorder.aborted() || Meter.initializerFailed;
    if (classesSpoiled) {
      frameworks = null;
    }
    // A framework may keep its loader, and with it classes that a warm JVM must let go.
    recorder.done(
        withOwnLoaders,
        (setup.reloadable.isEmpty() ? !classesSpoiled : withOwnLoaders.isEmpty())
            && ProjectLoader.classesDefined() < MAX_DEFINED_CLASSES
            && !initialState.isSpoiled(project));
  }

  private Frameworks frameworksFor(Job job) throws IOException {
    if (!job.overlays.equals(overlayJars)) {
      overlayJars = job.overlays;
      overlays = ClassStore.ofOverlays(overlayJars);
      frameworks = null;
    }
    if (frameworks == null || job.freshLoader || !job.variation.equals(variation)) {
      variation = job.variation;
      frameworks = new Frameworks(newLoader(), setup);
    }
    return frameworks;
  }

  private ClassLoader newLoader() throws IOException {
    ClassSwapper.swapIn(overlays, project);
    if (!setup.reloadable.isEmpty()) {
      return new ProjectLoader(setup.reloadable, overlays, project);
    }
    List<String> jars = new ArrayList<>(overlayJars);
    jars.addAll(setup.meteredJars.keySet());
    ClassSwapper.serveSystemLoader(jars);
    return ClassLoader.getSystemClassLoader();
  }
}
