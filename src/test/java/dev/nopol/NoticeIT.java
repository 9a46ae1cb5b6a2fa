package dev.nopol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** NOTICE names every library in the jar. */
class NoticeIT {
  private static final Path GENERATED = Path.of("target/notice/NOTICE");

  @BeforeEach
  void requireAFullBuild() {
    Tools.requireThat(Files.exists(GENERATED), "the build ran without -Dquick");
  }

  @Test
  void isWhatTheBuildGenerates() {
    assertThat(Path.of("NOTICE"))
        .as("the libraries have changed: cp " + GENERATED + " NOTICE")
        .hasSameTextualContentAs(GENERATED);
  }

  /** The list and the jar leave libraries out by two settings, which could drift apart. */
  @Test
  void namesEachLibraryThatSaysItIsInTheJar() throws IOException {
    try (ZipFile jar = new ZipFile("target/nopol.jar")) {
      List<String> bundled =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("META-INF/maven/(?!dev\\.nopol/).*/pom\\.properties"))
              .map(name -> name.replaceFirst(".*/(.+)/(.+)/pom\\.properties", "\n$1:$2 ("))
              .toList();
      assertThat(bundled).isNotEmpty();
      assertThat(Path.of("NOTICE")).content().contains(bundled);
    }
  }
}
