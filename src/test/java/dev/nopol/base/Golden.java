package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares text with a file under {@code src/test/golden}; {@code -Dgolden.write} renews it. */
public final class Golden {
  private Golden() {}

  public static void assertMatches(String name, String actual) throws IOException {
    Path file = Path.of("src/test/golden", name.contains(".") ? name : name + ".txt");
    if (System.getProperty("golden.write") != null) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, actual);
    }
    assertThat(actual)
        .as("%s; if the change is meant, run the test with -Dgolden.write", file)
        .isEqualTo(Files.readString(file));
  }
}
