package dev.nopol.worker.run;

import dev.nopol.worker.loading.ClassSwapper;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The Java agent of every test JVM, ours or the build's. */
public final class Agent {
  private Agent() {}

  /** Takes the file of a {@link BuildRecorder}'s job, if this JVM is the build's own. */
  public static void premain(@Nullable String jobFile, Instrumentation jvm) throws IOException {
    ClassSwapper.install(jvm);
    if (jobFile != null && !jobFile.isEmpty()) {
      BuildRecorder.start(new File(jobFile));
    }
  }
}
