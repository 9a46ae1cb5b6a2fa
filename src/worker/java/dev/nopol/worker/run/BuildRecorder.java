package dev.nopol.worker.run;

import dev.nopol.worker.Job;
import dev.nopol.worker.Setup;
import dev.nopol.worker.Wire;
import dev.nopol.worker.effects.EffectGuard;
import dev.nopol.worker.effects.RefusedEffect;
import dev.nopol.worker.loading.ClassStore;
import dev.nopol.worker.loading.ClassSwapper;
import dev.nopol.worker.meter.Abort;
import dev.nopol.worker.meter.Meter;
import dev.nopol.worker.meter.MeterSettings;
import dev.nopol.worker.probe.ProbeControl;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works in a test JVM that the project's build started and whose tests the build runs. The test
 * methods call it as they begin and end, and it writes down what the meter and the probes saw of
 * each. What ran since the last test ended counts as the set-up of the next.
 */
public final class BuildRecorder {
  /** The name of the file, in the agent's folder, that {@link #start} takes. */
  public static final String JOB = "job";

  /** The JVM argument against parallel tests, whose notes could not be told apart. */
  public static final String ONE_AT_A_TIME = "-Djunit.jupiter.execution.parallel.enabled=false";

  /** How the files of notes end; each JVM writes one beside the job's file. */
  public static final String NOTES = ".notes";

  private static @Nullable DataOutputStream notes;
  private static long maxSteps;
  private static String className = "";
  private static String method = "";

  /** One test method may call another. */
  private static int depth;

  private BuildRecorder() {}

  /** Takes a file with a {@link Setup} and a {@link Job}, whose first batch has the step limit. */
  public static synchronized void start(File file) throws IOException {
    Setup setup;
    Job job;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file.toPath())))) {
      setup = Setup.read(in);
      job = Job.read(in);
    }
    MeterSettings.take(setup);
    ClassSwapper.swapIn(
        ClassStore.ofOverlays(job.overlays), ClassStore.ofProject(setup.meteredJars));
    ClassSwapper.serveSystemLoader(job.overlays);
    ProbeControl.install(job.probePlan, ClassLoader.getSystemClassLoader());
    Meter.linesWanted = job.coverage;
    maxSteps = job.batches.get(0).maxSteps;
    Meter.restart(maxSteps);
    Path own = File.createTempFile("jvm", NOTES, file.getParentFile()).toPath();
    notes = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(own)));
    // A test whose set-up fails never begins.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> note("", "")));
  }

  public static synchronized void begin(Object test, String name) {
    if (depth++ == 0) {
      className = test.getClass().getName();
      method = name;
    }
  }

  public static synchronized void end() {
    if (--depth == 0) {
      note(className, method);
    }
  }

  private static synchronized void note(String testClass, String testMethod) {
    DataOutputStream out = Objects.requireNonNull(notes);
    Abort abort = Meter.aborted();
    RefusedEffect refusal = EffectGuard.takeRefusal();
    try {
      Wire.writeText(out, testClass);
      Wire.writeText(out, testMethod);
      Wire.writeText(out, abort == null ? "" : abort.ending.name());
      Wire.writeText(out, refusal == null ? "" : Objects.toString(refusal.getMessage()));
      out.writeLong(Meter.steps());
      Wire.writeInts(out, Meter.drainLines(new int[0]));
      Wire.writeBytes(out, ProbeControl.drain());
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Meter.restart(maxSteps);
  }
}
