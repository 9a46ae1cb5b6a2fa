package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The installed programs that tests run. */
public final class Tools {
  private Tools() {}

  /** Skips the test without the program, or fails it where every tool must be there. */
  public static void require(String program) {
    boolean found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    requireThat(found, program + " is installed");
  }

  /** A program of a toolchain that .ci/run installs; a test goes without as by {@link #require}. */
  public static Path ofToolchain(String toolchain, String program) {
    String home =
        System.getenv()
            .getOrDefault(
                "NOPOL_TOOLCHAINS", System.getProperty("user.home") + "/.cache/nopol/toolchains");
    Path file = Path.of(home, toolchain, "bin", program);
    requireThat(Files.isExecutable(file), file + " is installed");
    return file;
  }

  /** Skips the test unless the system offers something, or fails it where everything must run. */
  public static void requireThat(boolean offered, String what) {
    if ("1".equals(System.getenv("NOPOL_REQUIRE_TOOLS"))) {
      assertThat(offered).as(what).isTrue();
    }
    assumeTrue(offered, "this test needs that " + what);
  }

  /** Runs git, which must succeed, and returns its output. */
  public static String git(Path folder, String... arguments) throws IOException {
    require("git");
    List<String> words =
        new ArrayList<>(
            List.of(
                "git",
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.invalid",
                "-c",
                "commit.gpgsign=false",
                "-c",
                "core.autocrlf=false"));
    words.addAll(List.of(arguments));
    Subprocess.Finished git =
        Subprocess.run(
            ProjectEnvironment.command(words).directory(folder.toFile()),
            Deadline.after(Duration.ofMinutes(1)));
    assertThat(git.exitCode()).as(git.output()).isZero();
    return git.output().strip();
  }

  /** Commits everything, in a new repository if need be, and returns the SHA. */
  public static String commitAll(Path folder) throws IOException {
    git(folder, "init", "-q", "-b", "main");
    git(folder, "add", "-A");
    git(folder, "commit", "-q", "-m", "Change");
    return git(folder, "rev-parse", "HEAD");
  }

  /** A JVM like this one that runs a main class of the tests. */
  public static ProcessBuilder java(Class<?> main, Path temporary, String... arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    words.addAll(List.of(arguments));
    return new ProcessBuilder(words);
  }
}
