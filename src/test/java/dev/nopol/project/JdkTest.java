package dev.nopol.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JdkTest {
  @Test
  void withoutAReleaseFileTheImageTellsTheVersion(@TempDir Path home) throws IOException {
    Files.createFile(Files.createDirectory(home.resolve("bin")).resolve("javac"));
    assertThat(Jdk.at(home).orElseThrow().version()).isEqualTo(8);

    Files.copy(
        Path.of(System.getProperty("java.home"), "lib/jrt-fs.jar"),
        Files.createDirectory(home.resolve("lib")).resolve("jrt-fs.jar"));
    assertThat(Jdk.at(home).orElseThrow().version()).isEqualTo(Runtime.version().feature());
  }
}
