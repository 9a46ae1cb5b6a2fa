package dev.nopol.worker.run;

import dev.nopol.worker.effects.EffectGuard;
import dev.nopol.worker.effects.FileEffects;
import dev.nopol.worker.effects.GuardSetup;
import dev.nopol.worker.effects.JdkClassFiles;
import dev.nopol.worker.loading.ClassSwapper;
import dev.nopol.worker.loading.NamedModules;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Java agent of every test JVM, ours or the build's. */
public final class Agent {
  private Agent() {}

  /** Takes a folder with a {@link GuardSetup}, and perhaps a {@link BuildRecorder}'s job. */
  public static void premain(String folder, Instrumentation jvm)
      throws IOException, ClassNotFoundException, UnmodifiableClassException {
    GuardSetup setup;
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new FileInputStream(new File(folder, GuardSetup.FILE))))) {
      setup = GuardSetup.read(in);
    }
    FileEffects.start(setup.writable);
    EffectGuard.start(new File(folder));
    swapInWovenJdk(setup, jvm);
    ClassSwapper.use(jvm);
    File job = new File(folder, BuildRecorder.JOB);
    if (job.exists()) {
      BuildRecorder.start(job);
    }
    if (setup.inBuild) {
      EffectGuard.enforce(setup.permits);
    }
  }

  /** Unlike patching the JDK on the command line, this keeps its shared archive of classes. */
  private static void swapInWovenJdk(GuardSetup setup, Instrumentation jvm)
      throws IOException, ClassNotFoundException, UnmodifiableClassException {
    String home = System.getProperty("java.home");
    String file = setup.wovenJdks.get(home);
    if (file == null) {
      throw new IllegalStateException(
          "Nopol cannot confine tests on " + home + ", since the build did not name that JDK.");
    }
    NamedModules.letTheJdkCallUs(jvm);
    List<ClassDefinition> woven = new ArrayList<>();
    for (Map.Entry<String, byte[]> each : JdkClassFiles.read(file).classes.entrySet()) {
      Class<?> original = Class.forName(each.getKey().replace('/', '.'), false, null);
      woven.add(new ClassDefinition(original, each.getValue()));
    }
    jvm.redefineClasses(woven.toArray(new ClassDefinition[0]));
  }
}
