package dev.nopol.project;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the modules whose main code only serves the tests of others, such as shared assertions and
 * base classes. A patch there would edit a test.
 */
public final class TestSupport {
  private static final Pattern TEST_LIBRARY =
      Pattern.compile(
          "org/(junit|testng|assertj|hamcrest)/|junit/framework/|com/google/common/truth/");

  private TestSupport() {}

  /** A library for testing that has tests of its own is a product like any other. */
  public static List<Path> sourceRootsIn(List<Module> modules) {
    return modules.stream()
        .filter(module -> module.tests() == null && usesATestLibrary(module))
        .flatMap(module -> module.sourceRoots().stream())
        .toList();
  }

  private static boolean usesATestLibrary(Module module) {
    try {
      for (Path file : FileTrees.files(module.classes(), ".class")) {
        if (TEST_LIBRARY.matcher(Files.readString(file, StandardCharsets.ISO_8859_1)).find()) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
