package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
final class SubprocessTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @Test
  void killsADaemonWhoseParentHasEnded() throws Exception {
    Subprocess.Finished shell =
        Subprocess.run(
            new ProcessBuilder("sh", "-c", "setsid sleep 300 >/dev/null 2>&1 & echo $!; sleep 0.2"),
            Deadline.after(AMPLE));
    assertThat(shell.exitCode()).isZero();
    assertEnds(shell.output().strip());
  }

  @Test
  void killsTheWholeTreeAtTheDeadline() throws Exception {
    Subprocess.Finished shell =
        Subprocess.run(
            new ProcessBuilder("sh", "-c", "env -i sleep 300 & echo $!; wait"),
            Deadline.after(Duration.ofSeconds(1)));
    assertThat(shell.timedOut()).isTrue();
    assertEnds(shell.output().strip());
  }

  @Test
  void sigtermLeavesNoProcessAndNoFolder(@TempDir Path temporary) throws Exception {
    Process jvm = Tools.java(Busy.class, temporary).start();
    String writer = jvm.inputReader().readLine();
    assertThat(temporary).isNotEmptyDirectory();
    jvm.destroy();
    jvm.waitFor();
    assertEnds(writer);
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void aThreadThatOutlastsTheCleanUpDoesNotBringAFolderBack(@TempDir Path temporary)
      throws Exception {
    Process jvm = Tools.java(Late.class, temporary).start();
    assertThat(jvm.inputReader().readLine()).isEqualTo("ready");
    jvm.toHandle().destroy();
    assertThat(jvm.inputReader().readLine()).isEqualTo("tried");
    jvm.waitFor();
    assertThat(temporary).isEmptyDirectory();
  }

  /** Writes below a temporary folder once a signal has removed that. */
  static final class Late {
    public static void main(String[] arguments) throws Exception {
      Path folder = TempFolder.create().path();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> writeLate(folder)));
      System.out.println("ready");
      Thread.sleep(AMPLE.toMillis());
    }

    private static void writeLate(Path folder) {
      try {
        do {
          Thread.sleep(200);
        } while (Files.isDirectory(folder));
        Files.createDirectories(folder.resolve("scratch/bench"));
      } catch (IOException | InterruptedException refused) {
        // The test looks at the disk.
      }
      System.out.println("tried");
    }
  }

  /** Waits on a child that keeps filling a temporary folder. */
  static final class Busy {
    public static void main(String[] arguments) throws Exception {
      Path folder = TempFolder.create().path();
      Process writer =
          Subprocess.start(
                  new ProcessBuilder(
                      "sh",
                      "-c",
                      "while :; do mkdir -p \"$0/a/b\"; sleep 0.01; done",
                      folder.toString()))
              .process();
      System.out.println(writer.pid());
      writer.waitFor();
    }
  }

  /** A zombie has no command, and counts as ended: a container may have nobody to reap it. */
  private static void assertEnds(String pid) throws InterruptedException {
    Supplier<Optional<String>> command =
        () -> ProcessHandle.of(Long.parseLong(pid)).flatMap(process -> process.info().command());
    for (int i = 0; i < 200 && command.get().isPresent(); i++) {
      Thread.sleep(50);
    }
    assertThat(command.get()).isEmpty();
  }
}
