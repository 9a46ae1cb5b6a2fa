package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Progress;
import dev.nopol.base.Shard;
import dev.nopol.base.Tools;
import dev.nopol.result.Confidence;
import dev.nopol.result.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A copy of a fixture project, and the request for a session on it. */
final class Sample {
  static final String AGE = "src/main/java/example/Age.java";

  final Path root;
  Path directory;
  @Nullable String repo;
  @Nullable String commit;
  @Nullable String since;
  @Nullable Duration timeout;
  @Nullable Integer jobs;
  @Nullable Path javaHome;
  @Nullable Path reports;
  List<String> tests = List.of();
  List<String> arguments = List.of();
  List<Path> classpath = List.of();
  List<Path> sources = List.of();
  List<Path> testSources = List.of();

  Sample(Path root) {
    this.root = root;
    this.directory = root;
  }

  static Sample of(String fixture, Path into) throws IOException {
    FileUtils.copyDirectory(Path.of("src/test/fixtures", fixture).toFile(), into.toFile());
    return new Sample(into.toRealPath());
  }

  /** These tests are about builds, so a patch counts however it is rated. */
  Request request() {
    return new Request(
            directory,
            repo,
            commit,
            tests,
            reports,
            since,
            timeout,
            jobs,
            null,
            null,
            Request.Synthesizer.AUTO,
            Shard.WHOLE,
            null,
            javaHome,
            arguments,
            classpath,
            sources,
            testSources)
        .withMinConfidence(Confidence.LOW);
  }

  Result repair() {
    return new Repair(request(), Progress.SILENT).repair();
  }

  /** Gives the project a wrapper script that runs this installation of its build tool. */
  void wrap(String wrapper, Path tool) throws IOException {
    write(wrapper, "exec '" + tool + "' \"$@\"\n");
  }

  Session open() {
    return Session.open(request());
  }

  Path write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.writeString(root.resolve(path), text);
  }

  static void replace(Path file, String before, String after) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(before);
    Files.writeString(file, text.replace(before, after));
  }

  /** Commits everything, and returns the SHA. */
  String commitAll() throws IOException {
    return Tools.commitAll(root);
  }

  /** Gradle takes JUnit from our own class path, so it needs no repository. */
  static String junitProperty() throws Exception {
    return "-Pjunit="
        + junit().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  static List<Path> junit() throws Exception {
    return List.of(jarOf(org.junit.Test.class), jarOf(org.hamcrest.Matcher.class));
  }

  private static Path jarOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
