package dev.nopol.project.gradle;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.project.BuildSite;
import dev.nopol.project.Jdk;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.Launcher;
import dev.nopol.testing.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs {@code gradle test} with our init script. */
public final class Gradle implements BuildTool {
  private static final String SCRIPT = "init.gradle";
  private static final java.util.regex.Pattern STYLE_FAILURE =
      java.util.regex.Pattern.compile(
          "Execution failed for task '.*:(checkstyleMain|spotless\\w*)'");

  private final BuildSite site;
  private final Launcher launcher;

  public Gradle(BuildSite site) {
    this.site = site;
    this.launcher =
        new Launcher(site, "Gradle", "gradle", "gradlew", output -> output.contains("FAILURE: "));
  }

  @Override
  public String testCommand() {
    return "gradle test";
  }

  @Override
  public Subprocess.Finished describe(Jdk jdk, Path facts, Deadline deadline) throws IOException {
    return run(jdk, List.of("-Dnopol.facts=" + facts), deadline);
  }

  @Override
  public Subprocess.Finished test(Jdk jdk, TestRun run, Path results, Deadline deadline)
      throws IOException {
    Files.write(results.resolve("skipped-classes"), run.skippedClasses());
    return run(
        jdk,
        List.of("-Dnopol.results=" + results, "-Dnopol.styleChecks=" + run.styleChecks()),
        deadline);
  }

  @Override
  public Outcome outcome(Subprocess.Finished test) {
    if (test.exitCode() != 0) {
      return STYLE_FAILURE.matcher(test.output()).find()
          ? Outcome.STYLE_FAILED
          : Outcome.BUILD_FAILED;
    }
    return test.output().contains("There were failing tests")
        ? Outcome.TESTS_FAILED
        : Outcome.PASSED;
  }

  private Subprocess.Finished run(Jdk jdk, List<String> orders, Deadline deadline)
      throws IOException {
    Path script = site.work().resolve(SCRIPT);
    try (InputStream text = Gradle.class.getResourceAsStream(SCRIPT)) {
      Files.copy(Objects.requireNonNull(text, SCRIPT), script, StandardCopyOption.REPLACE_EXISTING);
    }
    // A daemon would outlive us, and cached or partial configuration would bypass the script.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--no-daemon",
                "--console=plain",
                "--init-script",
                script.toString(),
                "-Dorg.gradle.configuration-cache=false",
                "-Dorg.gradle.unsafe.configuration-cache=false",
                "-Dorg.gradle.configureondemand=false"));
    arguments.addAll(orders);
    arguments.add("test");
    arguments.addAll(site.arguments());
    return launcher.run(
        arguments,
        command ->
            jdk.use(command)
                .directory(site.start().toFile())
                .environment()
                .merge("GRADLE_OPTS", Launcher.QUICK_START, (theirs, ours) -> ours + " " + theirs),
        deadline);
  }
}
