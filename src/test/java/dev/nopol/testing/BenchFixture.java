package dev.nopol.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.project.Forking;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A fixture compiled with plain javac against our own test libraries, and a bench on it. */
public final class BenchFixture implements AutoCloseable {
  public static final List<String> PLATFORM =
      List.of("junit-jupiter", "junit-platform", "opentest4j", "apiguardian");
  public static final List<String> JUNIT4 = List.of("junit-4", "hamcrest");

  final Project project;
  final TestBench bench;
  private List<TestResult> baseline = List.of();

  BenchFixture(Project project, Path scratch) {
    this(project, scratch, Duration.ofMinutes(10));
  }

  private BenchFixture(Project project, Path scratch, Duration timeout) {
    this.project = project;
    bench = ChildJvmBench.open(project, scratch, 2, Deadline.after(timeout));
  }

  /** Compiles the folders {@code main}, {@code library} and {@code tests} of the runner fixture. */
  static BenchFixture open(Path temp, String tests, List<String> libraries) throws IOException {
    return open(temp, tests, libraries, List.of(), List.of());
  }

  static BenchFixture open(
      Path temp,
      String tests,
      List<String> libraries,
      List<String> excludedTags,
      List<Path> moreJars)
      throws IOException {
    Path root = Files.createDirectories(temp.resolve("a project")).toRealPath();
    org.apache.commons.io.FileUtils.copyDirectory(
        new File("src/test/fixtures/runner"), root.toFile());
    Path classes = compile(root.resolve("main"), root.resolve("target/classes"), List.of());
    List<Path> classpath = new ArrayList<>(List.of(root.resolve("target/test-classes"), classes));
    classpath.add(compile(root.resolve("library"), temp.resolve("library"), List.of()));
    classpath.addAll(ownJars(libraries));
    Path testClasses = compile(root.resolve(tests), classpath.get(0), classpath);
    Files.writeString(testClasses.resolve("resource.txt"), "here");
    classpath.addAll(moreJars);
    Path javaHome = Path.of(System.getProperty("java.home"));
    TestSettings settings =
        new TestSettings(
            List.of(root.resolve(tests)),
            List.of(testClasses),
            testsIn(testClasses),
            classpath,
            javaHome,
            tests.equals("greedy") ? List.of() : List.of("-ea", "-Xmx64m"),
            Map.of("fixture.property", "set"),
            Map.of("FIXTURE_VARIABLE", "set", "GITHUB_TOKEN", "secret"),
            root,
            List.of(),
            excludedTags,
            Forking.ONE_JVM);
    Duration timeout = Duration.ofSeconds(tests.equals("hanging") ? 40 : 600);
    return new BenchFixture(project(settings, 17), temp.resolve("scratch"), timeout).runAll();
  }

  /** The fixture of effects, compiled for Java 8 where its {@code tests} folders allow. */
  static Project withEffects(
      Path folder, Path javaHome, List<String> tests, Surroundings outside, boolean forReal)
      throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(
        new File("src/test/fixtures/effects"), folder.toFile());
    Path root = folder.toRealPath();
    Path source = root.resolve("main/sample/Switch.java");
    Files.writeString(source, Files.readString(source).replace("true", Boolean.toString(!forReal)));
    Path testClasses = root.resolve("target/test-classes");
    List<Path> classpath = new ArrayList<>(List.of(testClasses, root.resolve("target/classes")));
    classpath.addAll(ownJars(JUNIT4));
    compile(root.resolve("main"), classpath.get(1), List.of(), "--release", "8");
    for (String each : Stream.concat(Stream.of("common"), tests.stream()).toList()) {
      String release = each.startsWith("java") ? each.replace("java", "") : "8";
      compile(root.resolve(each), testClasses, classpath, "--release", release);
    }
    return project(
        new TestSettings(
            List.of(root.resolve(tests.get(0))),
            List.of(testClasses),
            testsIn(testClasses),
            classpath,
            javaHome,
            List.of(),
            outside.asProperties(),
            Map.of(),
            root,
            List.of(),
            List.of(),
            Forking.ONE_JVM),
        8);
  }

  private static Project project(TestSettings settings, int level) {
    Path root = settings.workingDirectory();
    Path classes = root.resolve("target/classes");
    Module module =
        new Module(
            "fixture",
            root,
            List.of(root.resolve("main")),
            classes,
            List.of(classes),
            List.of(),
            StandardCharsets.UTF_8,
            level,
            settings);
    return new Project(root, settings.javaHome(), List.of(module));
  }

  private static List<Path> ownJars(List<String> libraries) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(jar -> libraries.stream().anyMatch(jar.getFileName().toString()::startsWith))
        .toList();
  }

  private static List<String> testsIn(Path testClasses) {
    return FileTrees.files(testClasses, "Test.class").stream()
        .map(file -> FileTrees.relative(testClasses, file).replace(".class", "").replace('/', '.'))
        .toList();
  }

  BenchFixture runAll() {
    baseline = bench.runClasses(bench.testClasses());
    return this;
  }

  List<TestResult> baseline() {
    return baseline;
  }

  /** The first run of a test, named {@code Class#method} without its package. */
  TestResult baseline(String name) {
    return baseline.stream()
        .filter(test -> shortName(test).equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not in " + outcomes(baseline)));
  }

  List<TestResult> run(Isolation isolation, List<Overlay> overlays, String... names) {
    List<TestId> tests = Arrays.stream(names).map(name -> baseline(name).id()).toList();
    return bench.run(new Trial(tests, overlays, isolation, new byte[0], false, false));
  }

  /** Compiles a main source file of the first module with one piece of text replaced. */
  List<Overlay> changed(String fileName, String before, String after) throws IOException {
    Module module =
        project.modules().stream()
            .filter(each -> !each.sourceRoots().isEmpty())
            .findFirst()
            .orElseThrow();
    Path file = FileTrees.files(module.sourceRoots().get(0), fileName).get(0);
    assertThat(Files.readString(file)).contains(before);
    Compilation compilation =
        bench.compile(module, Map.of(file, Files.readString(file).replace(before, after)));
    assertThat(compilation.errors()).isEmpty();
    return List.of(compilation.overlay());
  }

  /** The text of the lines that a test executed. */
  List<String> executed(TestResult test) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int id : test.lines()) {
      SourceLine line = bench.lineIndex().lines().get(id);
      texts.add(Files.readAllLines(line.file()).get(line.line() - 1).strip());
    }
    return texts;
  }

  static List<String> outcomes(List<TestResult> results) {
    return results.stream().map(test -> shortName(test) + " " + test.outcome()).toList();
  }

  @Override
  public void close() {
    bench.close();
  }

  private static String shortName(TestResult test) {
    return test.id().className().replaceFirst(".*\\.", "") + "#" + test.id().name();
  }

  private static Path compile(Path sources, Path output, List<Path> classpath, String... options)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("-g", "-proc:none", "-d", Files.createDirectories(output).toString(), "-cp"));
    arguments.add(
        classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    arguments.addAll(List.of(options));
    FileTrees.files(sources, ".java").forEach(file -> arguments.add(file.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return output;
  }
}
