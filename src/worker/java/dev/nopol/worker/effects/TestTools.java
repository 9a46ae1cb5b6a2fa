package dev.nopol.worker.effects;

import dev.nopol.worker.JdkClasses;

/** Knows by the stack the effects that the tools around the tests have for their own sake. */
final class TestTools {
  private static final String OURS = "dev.nopol.worker.";

  /** Mocking libraries attach an agent to their own JVM, with files and a helper process. */
  private static final String[] SELF_ATTACHMENT = {"net.bytebuddy.agent.", "sun.tools.attach."};

  /** They talk to the build, watch its process and write reports. They also call the tests. */
  private static final String[] RUNNERS = {
    "org.apache.maven.surefire.",
    "org.apache.maven.plugin.surefire.",
    "org.gradle.",
    "worker.org.gradle.",
    "net.rubygrapefruit.platform.",
    "org.jacoco.agent.",
    "org.testng."
  };

  private TestTools() {}

  static boolean areTheCaller() {
    boolean runner = false;
    boolean anotherCaller = false;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String name = frame.getClassName();
      if (isIn(SELF_ATTACHMENT, name)) {
        return true;
      } else if (isIn(RUNNERS, name)) {
        runner = true;
      } else {
        anotherCaller = anotherCaller || !(name.startsWith(OURS) || JdkClasses.include(name));
      }
    }
    return runner && !anotherCaller;
  }

  private static boolean isIn(String[] packages, String className) {
    for (String prefix : packages) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
