package dev.nopol.project.facts;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the classes that may hold tests, for builds that go by content and not by name. */
public final class TestClasses {
  private static final String SUFFIX = ".class";

  private TestClasses() {}

  public static List<String> in(List<Path> folders) {
    List<String> names = new ArrayList<>();
    for (Path folder : folders) {
      for (Path file : FileTrees.files(folder, SUFFIX)) {
        String path = FileTrees.relative(folder, file);
        names.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
      }
    }
    return standingAlone(names, folders);
  }

  /** Leaves out what is no class, has no name, or is run by the class around it. */
  static List<String> standingAlone(List<String> names, List<Path> folders) {
    return names.stream()
        .filter(name -> !name.matches(".*(-|\\$\\d).*"))
        .filter(name -> !name.contains("$") || !runByOuterClass(name, folders))
        .toList();
  }

  public static boolean useJupiter(List<Path> classpath) {
    return Jars.hold(classpath, "org/junit/jupiter/api/Test.class");
  }

  public static boolean haveARunner(List<Path> classpath) {
    return Stream.of(
            "org/junit/platform/launcher/Launcher.class",
            "junit/framework/TestCase.class",
            "org/testng/TestNG.class")
        .anyMatch(runner -> Jars.hold(classpath, runner));
  }

  private static boolean runByOuterClass(String name, List<Path> folders) {
    return mentions(name, folders, "Lorg/junit/jupiter/api/Nested;")
        || mentions(
            name.substring(0, name.lastIndexOf('$')),
            folders,
            "org/junit/experimental/runners/Enclosed");
  }

  private static boolean mentions(String className, List<Path> folders, String constant) {
    try {
      for (Path folder : folders) {
        Path file = folder.resolve(className.replace('.', '/') + SUFFIX);
        if (Files.exists(file)) {
          return Files.readString(file, StandardCharsets.ISO_8859_1).contains(constant);
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
