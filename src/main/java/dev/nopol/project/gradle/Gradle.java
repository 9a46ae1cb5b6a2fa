package dev.nopol.project.gradle;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.project.BuildContext;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.tool.BuildRequest;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.Invocation;
import dev.nopol.project.tool.Launcher;
import dev.nopol.testing.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Runs Gradle with our init script, in a daemon that serves this build alone and ends with it. */
public final class Gradle implements BuildTool {
  private static final String SCRIPT = "init.gradle";
  private static final String JVM_ARGUMENTS = "org.gradle.jvmargs";

  /** Once any JVM argument is given, Gradle no longer limits its daemon's heap. */
  private static final String DEFAULT_HEAP = "-Xmx1g";

  /** Ends the daemon if we were killed too hard to end it ourselves. */
  private static final Duration DAEMON_IDLE_TIME = Duration.ofMinutes(10);

  private static final Pattern FAILED_TASK = Pattern.compile("Execution failed for task '([^']*)'");
  private static final Pattern STYLE_TASK =
      Pattern.compile(".*:(checkstyle|" + BuildFailure.FORMATTER_TASKS + ")\\w*");

  private final BuildContext context;
  private final Launcher launcher;

  public Gradle(BuildContext context) {
    this.context = context;
    this.launcher =
        new Launcher(
            context, "Gradle", "gradle", "gradlew", output -> output.contains("FAILURE: "));
  }

  @Override
  public String command(List<String> targets) {
    return "gradle " + String.join(" ", targets);
  }

  @Override
  public Subprocess.Finished run(Invocation invocation, @Nullable Path request, Deadline deadline)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--console=plain"));
    boolean daemon = invocation.tuned() && Launcher.CAN_END_DAEMONS;
    arguments.addAll(daemon ? privateDaemon() : List.of("--no-daemon"));
    if (request != null) {
      // The script looks at all projects together, once all are configured.
      arguments.addAll(
          List.of(
              "--init-script",
              script().toString(),
              "-D" + BuildRequest.PROPERTY + "=" + request,
              "-Dorg.gradle.configureondemand=false",
              "-Dorg.gradle.isolated-projects=false",
              "-Dorg.gradle.unsafe.isolated-projects=false" /* Its name before 9.7. */));
    }
    // The user's arguments may begin with options of the last task, such as --tests.
    boolean testing = invocation.targets().contains("test");
    arguments.addAll(invocation.targets());
    arguments.addAll(testing ? context.arguments() : withoutTestFilters(context.arguments()));
    return launcher.run(
        arguments,
        command -> {
          invocation.jdk().use(command).directory(context.start().toFile());
          if (invocation.tuned()) {
            command
                .environment()
                .merge("GRADLE_OPTS", Launcher.QUICK_START, (theirs, ours) -> ours + " " + theirs);
          }
        },
        daemon,
        deadline);
  }

  @Override
  public List<String> together(List<String> targets, List<String> further) {
    return Stream.concat(further.stream(), targets.stream()).distinct().toList();
  }

  @Override
  public List<String> packaging() {
    return List.of();
  }

  @Override
  public List<String> outlining() {
    return List.of(":nopolOutline");
  }

  @Override
  public Outcome outcome(Subprocess.Finished test) {
    // Gradle says so for each task, also where the init script adds that retries made up for it.
    boolean red =
        StringUtils.countMatches(test.output(), "There were failing tests")
            > StringUtils.countMatches(test.output(), "Every failed test passed on a retry.");
    if (test.exitCode() == 0) {
      return red ? Outcome.TESTS_FAILED : Outcome.PASSED;
    }
    if (STYLE_TASK.matcher(failedStep(test)).matches()) {
      return Outcome.STYLE_FAILED;
    }
    return test.output().contains("> There were failing tests")
        ? Outcome.TESTS_FAILED
        : Outcome.BUILD_FAILED;
  }

  @Override
  public String failedStep(Subprocess.Finished build) {
    Matcher task = FAILED_TASK.matcher(build.output());
    return task.find() ? task.group(1) : "";
  }

  /** Gradle goes by absolute paths, and its warm daemon is quicker than a copy compiled anew. */
  @Override
  public Optional<Function<BuildContext, BuildTool>> forACopy() {
    return Optional.empty();
  }

  @Override
  public void close() {
    launcher.close();
  }

  private List<String> privateDaemon() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--daemon",
                "-Dorg.gradle.daemon.registry.base=" + context.work().resolve("daemons"),
                "-Dorg.gradle.daemon.idletimeout=" + DAEMON_IDLE_TIME.toMillis()));
    if (!(System.getenv("GRADLE_OPTS") + context.arguments()).contains(JVM_ARGUMENTS)) {
      arguments.add(
          "-D" + JVM_ARGUMENTS + "=" + Launcher.QUICK_COMPILER + " " + projectsJvmArguments());
    }
    return arguments;
  }

  private String projectsJvmArguments() throws IOException {
    Path home =
        Path.of(
            System.getenv()
                .getOrDefault("GRADLE_USER_HOME", System.getProperty("user.home") + "/.gradle"));
    Properties settings = new Properties();
    for (Path folder : List.of(context.top(), home)) {
      if (Files.isRegularFile(folder.resolve("gradle.properties"))) {
        try (InputStream file = Files.newInputStream(folder.resolve("gradle.properties"))) {
          settings.load(file);
        } catch (IllegalArgumentException malformed) {
          // Gradle will say so.
        }
      }
    }
    return settings.getProperty(JVM_ARGUMENTS, DEFAULT_HEAP);
  }

  private static List<String> withoutTestFilters(List<String> arguments) {
    return IntStream.range(0, arguments.size())
        .filter(i -> !arguments.get(i).matches("--tests(=.*)?|--fail-fast"))
        .filter(i -> i == 0 || !arguments.get(i - 1).equals("--tests"))
        .mapToObj(arguments::get)
        .toList();
  }

  private Path script() throws IOException {
    Path script = context.work().resolve(SCRIPT);
    if (!Files.exists(script)) {
      try (InputStream text = Gradle.class.getResourceAsStream(SCRIPT)) {
        Files.copy(Objects.requireNonNull(text, SCRIPT), script);
      }
    }
    return script;
  }
}
