package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.UserException;
import dev.nopol.project.TestSettings;
import dev.nopol.project.Words;
import dev.nopol.testing.agent.WorkerJars;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.testing.coverage.ClassJar;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.worker.Setup;
import dev.nopol.worker.framework.TestWorker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts JVMs for one module's tests, with the build's settings. */
public final class TestLauncher {
  /** The heaps of all warm JVMs together; with ours and the compiler's that stays under 3 GB. */
  private static final int TOTAL_HEAP_MEGABYTES = 1536;

  private static final int LEAST_HEAP_MEGABYTES = 384;
  private static final int MOST_HEAP_MEGABYTES = 1024;

  private final String module;
  private final TestSettings settings;
  private final Confinement confinement;
  private final Path folder;
  private final WorkerJars worker;
  private final MeteredClasses classes;
  private final int heapMegabytes;
  private final AtomicBoolean optimizes = new AtomicBoolean();
  private volatile boolean modulePathFails;

  public TestLauncher(
      String module,
      TestSettings settings,
      Confinement confinement,
      WorkerJars worker,
      MeteredClasses classes,
      int jobs) {
    this.module = module;
    this.settings = settings;
    this.confinement = confinement;
    this.folder = worker.folder();
    this.worker = worker;
    this.classes = classes;
    heapMegabytes =
        Math.max(LEAST_HEAP_MEGABYTES, Math.min(MOST_HEAP_MEGABYTES, TOTAL_HEAP_MEGABYTES / jobs));
  }

  public String module() {
    return module;
  }

  public TestSettings settings() {
    return settings;
  }

  /** Gives later warm JVMs the optimizing compiler, and says whether that is news. */
  public boolean startOptimizing() {
    return !optimizes.getAndSet(true);
  }

  /** Any but a warm JVM serves only the jars of these {@code overlays}. */
  TestJvm start(JvmKind kind, List<String> overlays, Deadline deadline) {
    try {
      Path temporary = Files.createTempDirectory(folder, "jvm");
      Files.createDirectories(settings.workingDirectory());
      ProcessBuilder command = ProjectEnvironment.command(command(kind, overlays, temporary));
      command.environment().putAll(settings.environment());
      ProjectEnvironment.removeSecrets(command.environment());
      ChildJvm child =
          ChildJvm.start(command.directory(settings.workingDirectory().toFile()), deadline);
      return new TestJvm(
          module, kind, child, temporary, setup(kind), settings.forking().jvmPerClass());
    } catch (UserException didNotStart) {
      if (!usesModulePath(kind)) {
        throw didNotStart;
      }
      // Most tests do not notice the class path, and the build has the last word on the others.
      modulePathFails = true;
      return start(kind, overlays, deadline);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> command(JvmKind kind, List<String> overlays, Path temporary)
      throws IOException {
    List<String> words = new ArrayList<>();
    words.add(settings.javaHome().resolve("bin").resolve("java").toString());
    // Metering makes some methods too long for the JIT compiler's taste.
    words.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions", "-XX:-DontCompileHugeMethods", "-XX:-UsePerfData"));
    words.add("-XX:-OmitStackTraceInFastThrow");
    Path tmpdir = Files.createDirectory(temporary.resolve("tmp"));
    words.add("-Djava.io.tmpdir=" + tmpdir);
    if (!sets("-XX:\\+Use\\w+GC")) {
      words.add("-XX:+UseSerialGC");
    }
    if (capsHeap()) {
      words.add("-Xms192m");
      // Any other JVM gives a verdict, and a test may skip itself or fail for want of heap.
      if (kind == JvmKind.WARM) {
        words.add("-Xmx" + heapMegabytes + "m");
      }
    }
    if (kind == JvmKind.WARM) {
      // Its classes are thrown away long before verifying them, or mostly optimizing, would pay.
      words.addAll(List.of("-XX:ReservedCodeCacheSize=128m", "-Xverify:none"));
      if (!optimizes.get()) {
        words.add("-XX:TieredStopAtLevel=1");
      }
    }
    words.addAll(confinement.jvmArguments(settings.javaHome(), temporary, tmpdir));
    if (usesModulePath(kind)) {
      words.add("@" + moduleArgumentFile(temporary));
    }
    words.addAll(settings.jvmArguments());
    words.addAll(
        List.of(
            "-cp", classpathJar(kind, overlays, temporary).toString(), TestWorker.class.getName()));
    return words;
  }

  /** A warm JVM loads the project anew, which the boot layer of modules does not allow. */
  private boolean usesModulePath(JvmKind kind) {
    return kind != JvmKind.WARM && !modulePathFails && !settings.forking().modulePath().isEmpty();
  }

  private Path moduleArgumentFile(Path temporary) throws IOException {
    return Files.write(
        temporary.resolve("modules"),
        settings.forking().moduleArguments().stream().map(Words::quoted).toList());
  }

  /** A manifest holds a class path of any length, on every Java version. */
  private Path classpathJar(JvmKind kind, List<String> overlays, Path temporary)
      throws IOException {
    List<Path> entries =
        settings.classpath().stream()
            .filter(entry -> kind != JvmKind.WARM || !isReloadable(entry))
            .filter(
                entry -> !usesModulePath(kind) || !settings.forking().modulePath().contains(entry))
            .toList();
    List<Path> first =
        kind == JvmKind.WARM
            ? LifecycleCache.writeTo(temporary, entries).stream().toList()
            : PowerMockSupport.before(entries, meteredJars(overlays), temporary);
    String urls =
        Stream.of(first.stream(), entries.stream(), Stream.of(worker.frameworks()))
            .flatMap(Function.identity())
            .map(entry -> entry.toUri().toASCIIString())
            .collect(Collectors.joining(" "));
    Path file = temporary.resolve("classpath.jar");
    try (ClassJar jar = new ClassJar(file)) {
      jar.addManifest(Map.of("Class-Path", urls));
    }
    return file;
  }

  private List<Path> meteredJars(List<String> overlays) {
    return Stream.concat(
            overlays.stream().map(Path::of),
            settings.classpath().stream().flatMap(entry -> classes.jarFor(entry).stream()))
        .toList();
  }

  /** What a JVM of this kind is told before its first job. */
  public Setup setup(JvmKind kind) {
    Setup setup = new Setup();
    for (Path entry : settings.classpath()) {
      setup.classpath.add(entry.toString());
      classes
          .jarFor(entry)
          .ifPresent(jar -> setup.meteredJars.putIfAbsent(jar.toString(), entry.toString()));
      if (kind == JvmKind.WARM && isReloadable(entry)) {
        setup.reloadable.add(entry.toString());
      }
    }
    setup.systemProperties = settings.systemProperties();
    setup.includedTags = settings.includedTags();
    setup.excludedTags = settings.excludedTags();
    setup.classNames = settings.classNames();
    setup.lineCount = classes.index().lines().size();
    setup.trapsExit = !sets("-javaagent:.*(?i:exit|stubs).*");
    return setup;
  }

  private boolean capsHeap() {
    return !sets("-Xm[xsn].*|-XX:(Max|Min|Initial)(RAM|HeapSize).*");
  }

  private boolean isReloadable(Path entry) {
    return classes.jarFor(entry).isPresent();
  }

  private boolean sets(String argumentPattern) {
    return settings.jvmArguments().stream().anyMatch(argument -> argument.matches(argumentPattern));
  }
}
