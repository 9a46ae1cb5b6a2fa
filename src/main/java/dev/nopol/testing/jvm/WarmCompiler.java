package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.UserException;
import dev.nopol.project.Jdk;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Compilation.CompileError;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.worker.CompileWorker;
import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's javac in a child JVM, so that its annotation processors never run in ours. */
public final class WarmCompiler implements AutoCloseable {
  /** The hidden options, for Java 8 and later, report flow errors even beside type errors. */
  private static final List<String> OPTIONS =
      List.of(
          "-g",
          "-implicit:none",
          "-nowarn",
          "-Xmaxerrs",
          "1000000",
          "-XDshouldStopPolicyIfError=FLOW",
          "-XDshould-stop.ifError=FLOW");

  private static final String WARM_UP =
      """
      class NopolWarmUp<T extends Comparable<T>> {
        int count(java.util.List<T> items, T limit) {
          int count = 0;
          for (T item : items) {
            try {
              if (item != null && item.compareTo(limit) < 0) count++;
            } catch (RuntimeException e) {
              throw new IllegalStateException("at " + item, e);
            }
          }
          return count;
        }
      }
      """;

  private final Project project;
  private final Path workerJar;
  private final MeteredClasses classes;
  private final Deadline deadline;
  private volatile @Nullable ChildJvm jvm;
  private volatile boolean closed;

  public WarmCompiler(Project project, Path workerJar, MeteredClasses classes, Deadline deadline) {
    this.project = project;
    this.workerJar = workerJar;
    this.classes = classes;
    this.deadline = deadline;
  }

  public void warmUp(Module module) {
    compile(module, Map.of(module.directory().resolve("NopolWarmUp.java"), WARM_UP));
  }

  public synchronized Compilation compile(Module module, Map<Path, String> sources) {
    ChildJvm child = started();
    try {
      Path output = Files.createTempDirectory(workerJar.getParent(), "overlay");
      Wire.writeTexts(
          child.out(), Stream.concat(module.compilerOptions().stream(), OPTIONS.stream()).toList());
      Stream<Path> classpath =
          module.compileClasspath().stream().map(entry -> classes.jarFor(entry).orElse(entry));
      Wire.writeTexts(child.out(), Stream.concat(classpath, Stream.of(workerJar)).toList());
      Wire.writeText(child.out(), output.toString());
      Wire.writeMap(child.out(), sources);
      child.out().flush();
      List<CompileError> errors = readErrors(child.in());
      return new Compilation(errors.isEmpty() ? new Overlay(output) : null, errors);
    } catch (IOException e) {
      String why = e instanceof InterruptedIOException || closed ? null : child.lastWords();
      jvm = null;
      child.close();
      if (why == null) {
        throw new OutOfTime("compiling");
      }
      throw new UserException(
          "The compiler of "
              + project.javaHome()
              + " died ("
              + why
              + "). Check that this is a JDK.",
          e);
    }
  }

  /** Ends the JVM; the next compilation starts another. */
  public synchronized void rest() {
    ChildJvm child = jvm;
    jvm = null;
    if (child != null) {
      child.close();
    }
  }

  @Override
  public void close() {
    closed = true;
    ChildJvm child = jvm;
    if (child != null) {
      child.close();
    }
  }

  private ChildJvm started() {
    ChildJvm child = jvm;
    if (child == null && !closed) {
      List<String> words = new ArrayList<>();
      words.add(project.javaHome().resolve("bin").resolve("java").toString());
      words.addAll(
          List.of(
              "-XX:+IgnoreUnrecognizedVMOptions",
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "-XX:-UsePerfData",
              "-Xverify:none"));
      words.addAll(List.of("-Xms96m", "-Xmx512m", Jdk.STACK_FOR_JAVAC));
      // Processors and plugins reach into javac, and builds open it for them.
      for (String part :
          List.of(
              "api",
              "code",
              "comp",
              "file",
              "jvm",
              "main",
              "model",
              "parser",
              "processing",
              "tree",
              "util")) {
        words.add("--add-opens=jdk.compiler/com.sun.tools.javac." + part + "=ALL-UNNAMED");
      }
      words.addAll(List.of("-cp", workerJar.toString(), CompileWorker.class.getName()));
      child =
          ChildJvm.start(
              ProjectEnvironment.command(words).directory(project.root().toFile()), deadline);
      jvm = child;
    }
    if (child == null || closed) {
      close();
      throw new OutOfTime("compiling");
    }
    return child;
  }

  private static List<CompileError> readErrors(DataInput in) throws IOException {
    List<CompileError> errors = new ArrayList<>();
    while (in.readBoolean()) {
      String file = Wire.readText(in);
      errors.add(
          new CompileError(
              file.isEmpty() ? null : Path.of(file),
              in.readInt(),
              Wire.readText(in),
              Wire.readText(in)));
    }
    return List.copyOf(errors);
  }
}
