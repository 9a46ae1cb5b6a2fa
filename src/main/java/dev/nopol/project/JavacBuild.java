package dev.nopol.project;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.facts.Jars;
import dev.nopol.project.facts.TestClasses;
import dev.nopol.project.jdk.CompilerOptions;
import dev.nopol.project.tool.Excerpt;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A project without a build tool, which we compile ourselves. Build arguments go to javac. */
public final class JavacBuild implements Build {
  private final BuildContext context;
  private final List<Path> libraries;
  private final List<Path> sources;
  private final List<Path> testSources;
  private final Jdk jdk;

  public JavacBuild(
      BuildContext context, List<Path> classpath, List<Path> sources, List<Path> testSources) {
    this.context = context;
    this.libraries = classpath.stream().flatMap(JavacBuild::expand).toList();
    this.sources = sources;
    this.testSources = testSources;
    this.jdk = Jdk.chosen(context.javaHome());
  }

  @Override
  public Project compile(Deadline deadline) {
    requireLauncher();
    try {
      List<Path> testFiles = javaFiles(testSources, "--test-sources");
      List<Path> mainFiles = new ArrayList<>(javaFiles(sources, "--sources"));
      mainFiles.removeAll(new HashSet<>(testFiles)); // The tests may lie inside the sources.
      Charset encoding =
          CompilerOptions.encoding(context.arguments())
              .orElse(encoding(join(mainFiles, testFiles)));
      Path classes = context.emptyFolder("classes");
      Path testClasses = context.emptyFolder("test-classes");
      List<Path> compileClasspath = join(List.of(classes), libraries);
      javac(mainFiles, compileClasspath, classes, encoding, deadline);
      javac(testFiles, compileClasspath, testClasses, encoding, deadline);
      List<Path> classpath = join(List.of(testClasses, classes), join(resources(), libraries));
      TestSettings tests =
          new TestSettings(
              testSources,
              List.of(testClasses),
              TestClasses.in(List.of(testClasses)).stream()
                  .filter(context.skipsTest().negate())
                  .toList(),
              classpath,
              jdk.home(),
              List.of("-ea"),
              Map.of(),
              Map.of(),
              context.start(),
              List.of(),
              List.of(),
              Forking.ONE_JVM);
      List<String> options = CompilerOptions.essential(context.arguments());
      Module module =
          new Module(
              "main",
              context.start(),
              sources,
              classes,
              compileClasspath,
              options,
              encoding,
              CompilerOptions.level(options, jdk.version()),
              tests);
      return new Project(context.root(), jdk.home(), List.of(module));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<Verdict> test(List<String> jvmArguments, Deadline deadline) {
    return Optional.empty();
  }

  @Override
  public List<SourceSet> sourceSets(Deadline deadline) {
    Path classes = context.work().resolve("classes");
    List<Path> classpath = join(List.of(classes), libraries);
    Charset encoding = CompilerOptions.encoding(context.arguments()).orElse(StandardCharsets.UTF_8);
    Path testClasses = context.work().resolve("test-classes");
    return List.of(
        new SourceSet(context.start(), false, sources, classes, libraries, encoding, jdk),
        new SourceSet(context.start(), true, testSources, testClasses, classpath, encoding, jdk));
  }

  private void javac(
      List<Path> files, List<Path> classpath, Path output, Charset encoding, Deadline deadline)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-g",
                "-nowarn",
                "-encoding",
                encoding.name(),
                "-d",
                output.toString(),
                "-sourcepath",
                output.toString(),
                "-classpath",
                classpath.stream()
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator))));
    arguments.addAll(context.arguments());
    files.forEach(file -> arguments.add(file.toString()));
    // A file, because a command line has room for neither many sources nor a long class path.
    Path argumentFile =
        Files.write(
            context.work().resolve("javac-arguments"),
            arguments.stream().map(Words::quoted).toList());
    List<String> command =
        List.of(
            jdk.home().resolve("bin/javac").toString(),
            "-J-XX:TieredStopAtLevel=1",
            "-J" + Jdk.STACK_FOR_JAVAC,
            "@" + argumentFile);
    Subprocess.Finished finished =
        Subprocess.run(
            ProjectEnvironment.command(command).directory(context.start().toFile()), deadline);
    if (finished.timedOut()) {
      throw new OutOfTime("compiling the project");
    }
    if (finished.exitCode() != 0) {
      throw new BuildFailure(
          "The project does not compile. Fix this first, or add what is missing to --classpath.\n"
              + Excerpt.of(finished.output(), context.root()),
          finished.output());
    }
  }

  /** Without it, JUnit 5 tests would be passed over in silence. */
  private void requireLauncher() {
    if (TestClasses.useJupiter(libraries)
        && !(Jars.hold(libraries, "org/junit/platform/launcher/Launcher.class")
            && Jars.hold(libraries, "org/junit/jupiter/engine/JupiterTestEngine.class"))) {
      throw new UserException(
          "--classpath has JUnit Jupiter but nothing to run it. Add junit-platform-launcher and junit-jupiter-engine, or junit-platform-console-standalone.");
    }
  }

  /** Resources lie among the sources, or in a folder beside them. */
  private List<Path> resources() {
    return join(testSources, sources).stream()
        .flatMap(root -> Stream.of(root, root.resolveSibling("resources")))
        .filter(Files::isDirectory)
        .distinct()
        .toList();
  }

  private static List<Path> javaFiles(List<Path> roots, String option) {
    List<Path> files =
        roots.stream()
            .flatMap(root -> FileTrees.files(root, ".java").stream())
            .filter(file -> !file.endsWith("module-info.java"))
            .distinct()
            .toList();
    if (files.isEmpty()) {
      throw new UserException(
          "There is no Java file in " + option + ". Name the folder that holds the packages.");
    }
    return files;
  }

  /** Where the files are not UTF-8, ISO-8859-1 at least keeps every byte. */
  private static Charset encoding(List<Path> files) throws IOException {
    try {
      for (Path file : files) {
        Files.readString(file);
      }
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return StandardCharsets.ISO_8859_1;
    }
  }

  private static Stream<Path> expand(Path entry) {
    if (entry.endsWith("*")) {
      Path folder = entry.resolveSibling("").normalize();
      return expand(folder)
          .flatMap(existing -> FileTrees.files(existing, ".jar").stream())
          .filter(jar -> folder.equals(jar.getParent()));
    }
    if (!Files.exists(entry)) {
      throw new UserException(entry + " does not exist. Check --classpath.");
    }
    return Stream.of(entry);
  }

  private static List<Path> join(List<Path> first, List<Path> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
