package dev.nopol.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestSupportTest {
  @TempDir Path temp;

  @Test
  void aModuleOfAssertionsIsSupportAndOneOfPlainCodeIsNot() throws IOException {
    Module assertions = moduleWith("assertions", TestSupportTest.class);
    Module plain = moduleWith("plain", Module.class);

    assertThat(TestSupport.sourceRootsIn(List.of(plain, assertions)))
        .isEqualTo(assertions.sourceRoots());
  }

  private Module moduleWith(String name, Class<?> type) throws IOException {
    Path directory = temp.resolve(name);
    Path classes = Files.createDirectories(directory.resolve("classes"));
    String file = type.getSimpleName() + ".class";
    try (InputStream code = type.getResourceAsStream(file)) {
      Files.copy(code, classes.resolve(file));
    }
    return new Module(
        name,
        directory,
        List.of(directory.resolve("src")),
        classes,
        List.of(classes),
        List.of(),
        StandardCharsets.UTF_8,
        17,
        null);
  }
}
