package dev.nopol.project.maven;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Subprocess;
import dev.nopol.project.BuildContext;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.tool.BuildRequest;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.Invocation;
import dev.nopol.project.tool.Launcher;
import dev.nopol.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Maven with our extension, which is in {@code dev.nopol.worker.maven}. */
public final class Maven implements BuildTool {
  private static final String PACKAGE = "dev/nopol/worker/maven/";
  private static final List<String> COMPONENTS = List.of("MojoWatcher", "StyleChecks");
  private static final List<String> OTHER_CLASSES =
      List.of(
          "CompilerFacts",
          "FactSheet",
          "LaterSuites",
          "Mojos",
          "OldScan",
          "RequestFile",
          "PlatformJars",
          "SurefireFacts",
          "TestRuns");
  private static final String EXTENSIONS = "-Dmaven.ext.class.path=";

  private static final List<String> PHASES =
      List.of("test", "package", "post-integration-test", "verify", "install");
  private static final Pattern FAILED_GOAL =
      Pattern.compile(
          "Failed to execute goal (?:[^\\s:]+:([^\\s:]+):[^\\s:]+(:\\S+) \\([^)]*\\) )?on project ([^\\s:]+)");
  private static final Pattern STYLE_GOAL =
      Pattern.compile("^\\S*(checkstyle|" + BuildFailure.FORMATTER_PLUGINS + ")");
  private static final Pattern TEST_GOAL = Pattern.compile("^maven-(surefire|failsafe)-plugin");
  // Told to go on after failing tests, Surefire only logs these; otherwise its goal fails with
  // them.
  private static final Pattern TEST_FAILURE =
      Pattern.compile(
          "\\[ERROR] (Failed to execute goal .*)?There (are|were|was a) test (failure|error)");
  private static final Pattern CRASH =
      Pattern.compile("The forked VM terminated|There was a timeout|SurefireBooterForkException");

  private final BuildContext context;
  private final Launcher launcher;
  private boolean fromTop;

  public Maven(BuildContext context) {
    this.context = context;
    this.launcher =
        new Launcher(context, "Maven", "mvn", "mvnw", output -> output.contains("[ERROR] "));
    this.fromTop =
        !context.top().equals(context.start())
            && context.arguments().stream()
                .noneMatch(word -> word.matches("(-f|--file|-pl|--projects)(=.*)?"));
  }

  @Override
  public String command(List<String> targets) {
    return "mvn " + String.join(" ", targets);
  }

  @Override
  public Subprocess.Finished run(Invocation invocation, @Nullable Path request, Deadline deadline)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--batch-mode"));
    arguments.addAll(request == null ? context.arguments() : withExtension(request));
    arguments.addAll(fromTop ? moduleSelection() : List.of());
    arguments.addAll(invocation.targets());
    String jvmOptions = jvmOptions();
    Subprocess.Finished finished =
        launcher.run(
            arguments,
            command -> {
              invocation.jdk().use(command).directory(context.start().toFile());
              if (invocation.tuned()) {
                command
                    .environment()
                    .merge("MAVEN_OPTS", jvmOptions, (theirs, ours) -> ours + " " + theirs);
              }
            },
            false,
            deadline);
    if (fromTop
        && finished.output().contains("Could not find the selected project in the reactor")) {
      fromTop = false; // The module belongs to a profile that is off.
      return run(invocation, request, deadline);
    }
    return finished;
  }

  @Override
  public List<String> together(List<String> targets, List<String> further) {
    return Stream.concat(targets.stream(), further.stream())
        .max(Comparator.comparingInt(PHASES::indexOf))
        .stream()
        .toList();
  }

  @Override
  public List<String> packaging() {
    return List.of("package");
  }

  @Override
  public List<String> outlining() {
    return List.of("test-compile");
  }

  @Override
  public Outcome outcome(Subprocess.Finished test) {
    String step = failedStep(test);
    if (test.exitCode() != 0 && !TEST_GOAL.matcher(step).find()) {
      return STYLE_GOAL.matcher(step).find() ? Outcome.STYLE_FAILED : Outcome.BUILD_FAILED;
    }
    if (CRASH.matcher(test.output()).find()) {
      return Outcome.BUILD_FAILED;
    }
    if (TEST_FAILURE.matcher(test.output()).find()) {
      return Outcome.TESTS_FAILED;
    }
    return test.exitCode() == 0 ? Outcome.PASSED : Outcome.BUILD_FAILED;
  }

  @Override
  public String failedStep(Subprocess.Finished build) {
    Matcher goal = FAILED_GOAL.matcher(build.output());
    if (build.exitCode() == 0 || !goal.find()) {
      return "";
    }
    return (goal.group(1) == null ? "the dependencies" : goal.group(1) + goal.group(2))
        + " of "
        + goal.group(3);
  }

  @Override
  public Optional<Function<BuildContext, BuildTool>> forACopy() {
    return Optional.of(Maven::new);
  }

  @Override
  public void close() {
    launcher.close();
  }

  private List<String> withExtension(Path request) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-D" + BuildRequest.PROPERTY + "=" + request, "-Dmaven.build.cache.enabled=false"));
    StringBuilder extensions = new StringBuilder(EXTENSIONS).append(extension());
    for (String argument : context.arguments()) {
      if (argument.startsWith(EXTENSIONS)) {
        extensions.append(File.pathSeparator).append(argument.substring(EXTENSIONS.length()));
      } else {
        arguments.add(argument);
      }
    }
    arguments.add(extensions.toString());
    return arguments;
  }

  /** The modules that this one needs are built too, since the fault may be in them. */
  private List<String> moduleSelection() {
    String selected =
        Pom.reach(context.start(), Pom::modules).stream()
            .map(module -> FileTrees.relative(context.top(), module))
            .collect(Collectors.joining(","));
    return List.of(
        "--file",
        context.top().resolve(Pom.FILE).toString(),
        "--projects",
        selected,
        "--also-make");
  }

  /** Maven leaves temporary files behind when it is killed, so they go into our folder. */
  private String jvmOptions() throws IOException {
    String options = Launcher.QUICK_START;
    String temporary = Files.createDirectories(context.work().resolve("tmp")).toString();
    // The mvn script splits this variable at spaces.
    return temporary.contains(" ") ? options : options + " -Djava.io.tmpdir=" + temporary;
  }

  private Path extension() throws IOException {
    Path file = context.work().resolve("nopol-maven-extension.jar");
    if (!Files.exists(file)) {
      try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
        for (String name : Stream.concat(COMPONENTS.stream(), OTHER_CLASSES.stream()).toList()) {
          jar.putNextEntry(new JarEntry(PACKAGE + name + ".class"));
          try (InputStream code =
              Maven.class.getResourceAsStream("/" + PACKAGE + name + ".class")) {
            Objects.requireNonNull(code, name).transferTo(jar);
          }
        }
        jar.putNextEntry(new JarEntry("META-INF/sisu/javax.inject.Named"));
        for (String name : COMPONENTS) {
          jar.write((PACKAGE.replace('/', '.') + name + "\n").getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return file;
  }
}
