package dev.nopol.worker.maven;

import dev.nopol.worker.run.BuildRecorder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.maven.plugin.Mojo;

/** Sets up Surefire or Failsafe for a run whose results nopol reads. */
final class TestRuns {
  private TestRuns() {}

  static void prepare(Mojo tests, RequestFile request) throws IOException {
    Mojos.set(
        tests,
        "reportsDirectory",
        Files.createTempDirectory(request.folder.toPath(), "reports").toFile());
    Mojos.set(tests, "disableXmlReport", false);
    Mojos.set(tests, "statelessTestsetReporter", null); // It may write display names.
    Mojos.set(tests, "trimStackTrace", false);
    Mojos.set(tests, "testFailureIgnore", true); // Later executions and modules must run too.
    Mojos.set(tests, "skipAfterFailureCount", 0);
    exclude(tests, request.list("skipped"));
    addJvmArguments(tests, request.list("jvmArguments"));
    if (!request.text("heapOptions").isEmpty() && !Mojos.text(tests, "forkCount").equals("0")) {
      Mojos.set(tests, "argLine", request.text("heapOptions") + " " + Mojos.text(tests, "argLine"));
    }
  }

  /** Naming the wanted tests in place of this would overrule each execution's own includes. */
  private static void exclude(Mojo tests, List<String> classNames) {
    if (!classNames.isEmpty()) {
      List<String> excludes = Mojos.list(tests, "excludes");
      if (excludes.isEmpty()) {
        excludes.add("**/*$*"); // The default, which any other exclude replaces.
      }
      // A dot also matches the separator of either system.
      excludes.add("%regex[(" + String.join("|", classNames).replace("$", "[$]") + ")[.]class]");
      Mojos.set(tests, "excludes", excludes);
      Mojos.set(tests, "failIfNoTests", false);
    }
  }

  private static void addJvmArguments(Mojo tests, List<String> arguments) {
    if (!arguments.isEmpty()) {
      Mojos.set(
          tests,
          "argLine",
          "\"" + String.join("\" \"", arguments) + "\" " + Mojos.text(tests, "argLine"));
      if (arguments.contains(BuildRecorder.ONE_AT_A_TIME)) {
        Mojos.set(tests, "parallel", null);
      }
      if (Mojos.text(tests, "forkCount").equals("0")) {
        Mojos.set(tests, "forkCount", "1");
      }
    }
  }
}
