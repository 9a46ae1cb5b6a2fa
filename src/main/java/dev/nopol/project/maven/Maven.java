package dev.nopol.project.maven;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Subprocess;
import dev.nopol.project.BuildSite;
import dev.nopol.project.Jdk;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.Launcher;
import dev.nopol.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@code mvn test} with our extension, which is in {@code dev.nopol.worker.maven}. */
public final class Maven implements BuildTool {
  private static final String PACKAGE = "dev/nopol/worker/maven/";
  private static final List<String> COMPONENTS = List.of("MojoWatcher", "StyleChecks");
  private static final List<String> OTHER_CLASSES =
      List.of("CompilerFacts", "FactSheet", "Mojos", "Orders", "PlatformJars", "SurefireFacts");
  private static final String EXTENSIONS = "-Dmaven.ext.class.path=";

  private static final Pattern STYLE_FAILURE =
      Pattern.compile("Failed to execute goal \\S*(checkstyle|spotless|fmt|format)");
  // Told to go on after failing tests, Surefire only logs these.
  private static final Pattern TEST_FAILURE =
      Pattern.compile("\\[ERROR] There (are|were|was a) test (failure|error)");
  private static final Pattern CRASH =
      Pattern.compile("The forked VM terminated|There was a timeout|SurefireBooterForkException");

  private final BuildSite site;
  private final Launcher launcher;
  private boolean fromTop;

  public Maven(BuildSite site) {
    this.site = site;
    this.launcher =
        new Launcher(site, "Maven", "mvn", "mvnw", output -> output.contains("[ERROR] "));
    this.fromTop =
        !site.top().equals(site.start())
            && site.arguments().stream()
                .noneMatch(word -> word.matches("(-f|--file|-pl|--projects)(=.*)?"));
  }

  @Override
  public String testCommand() {
    return "mvn test";
  }

  @Override
  public Subprocess.Finished describe(Jdk jdk, Path facts, Deadline deadline) throws IOException {
    Subprocess.Finished finished = run(jdk, List.of("-Dnopol.facts=" + facts), deadline);
    if (fromTop
        && finished.output().contains("Could not find the selected project in the reactor")) {
      fromTop = false; // The module belongs to a profile that is off.
      return describe(jdk, facts, deadline);
    }
    return finished;
  }

  @Override
  public Subprocess.Finished test(Jdk jdk, TestRun run, Path results, Deadline deadline)
      throws IOException {
    Files.write(results.resolve("skipped-classes"), run.skippedClasses());
    return run(
        jdk,
        List.of(
            "-Dnopol.results=" + results,
            "-Dnopol.onlyEditedSources=" + run.onlyEditedSources(),
            "-Dnopol.styleChecks=" + run.styleChecks()),
        deadline);
  }

  @Override
  public Outcome outcome(Subprocess.Finished test) {
    if (test.exitCode() != 0) {
      return STYLE_FAILURE.matcher(test.output()).find()
          ? Outcome.STYLE_FAILED
          : Outcome.BUILD_FAILED;
    }
    if (CRASH.matcher(test.output()).find()) {
      return Outcome.BUILD_FAILED;
    }
    return TEST_FAILURE.matcher(test.output()).find() ? Outcome.TESTS_FAILED : Outcome.PASSED;
  }

  private Subprocess.Finished run(Jdk jdk, List<String> orders, Deadline deadline)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("--batch-mode", "-Dmaven.build.cache.enabled=false"));
    StringBuilder extensions = new StringBuilder(EXTENSIONS).append(extension());
    for (String argument : site.arguments()) {
      if (argument.startsWith(EXTENSIONS)) {
        extensions.append(File.pathSeparator).append(argument.substring(EXTENSIONS.length()));
      } else {
        arguments.add(argument);
      }
    }
    arguments.add(extensions.toString());
    if (fromTop) {
      // The modules that this one needs are built too, since the fault may be in them.
      String selected =
          Pom.reach(site.start(), Pom::modules).stream()
              .map(module -> FileTrees.relative(site.top(), module))
              .collect(Collectors.joining(","));
      arguments.addAll(
          List.of(
              "--file",
              site.top().resolve(Pom.FILE).toString(),
              "--projects",
              selected,
              "--also-make"));
    }
    arguments.addAll(orders);
    arguments.add("test");
    String jvmOptions = jvmOptions();
    return launcher.run(
        arguments,
        command ->
            jdk.use(command)
                .directory(site.start().toFile())
                .environment()
                .merge("MAVEN_OPTS", jvmOptions, (theirs, ours) -> ours + " " + theirs),
        deadline);
  }

  /** Maven leaves temporary files behind when it is killed, so they go into our folder. */
  private String jvmOptions() throws IOException {
    String options = Launcher.QUICK_START;
    String temporary = Files.createDirectories(site.work().resolve("tmp")).toString();
    // The mvn script splits this variable at spaces.
    return temporary.contains(" ") ? options : options + " -Djava.io.tmpdir=" + temporary;
  }

  private Path extension() throws IOException {
    Path file = site.work().resolve("nopol-maven-extension.jar");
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
