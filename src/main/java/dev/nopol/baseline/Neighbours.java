package dev.nopol.baseline;

import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.testing.TestClass;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the test classes that use the same main classes as some given ones. */
final class Neighbours {
  private static final Pattern CLASS_NAME = Pattern.compile("(?:[a-z]\\w*/)+[A-Z]\\w*");

  private final Project project;
  private final Map<String, Boolean> isMain = new HashMap<>();

  private Neighbours(Project project) {
    this.project = project;
  }

  /** Closest first: a main class that few tests use says more than one that all do. */
  static Stream<TestClass> of(Project project, List<TestClass> given, List<TestClass> all) {
    Neighbours reader = new Neighbours(project);
    Map<TestClass, Set<String>> uses = new LinkedHashMap<>();
    all.forEach(test -> uses.put(test, reader.mainClassesOf(test)));
    Map<String, Long> users =
        uses.values().stream()
            .flatMap(Set::stream)
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    Set<String> wanted =
        given.stream()
            .flatMap(test -> uses.getOrDefault(test, Set.of()).stream())
            .collect(Collectors.toSet());
    return uses.entrySet().stream()
        .filter(test -> !given.contains(test.getKey()))
        .map(
            test ->
                Map.entry(
                    test.getKey(),
                    test.getValue().stream()
                        .filter(wanted::contains)
                        .mapToDouble(name -> 1.0 / users.getOrDefault(name, 1L))
                        .sum()))
        .filter(test -> test.getValue() > 0)
        .sorted(Map.Entry.<TestClass, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey);
  }

  private Set<String> mainClassesOf(TestClass test) {
    Set<String> names = new TreeSet<>();
    for (Module module : project.modules()) {
      if (module.name().equals(test.module()) && module.tests() != null) {
        for (Path folder : module.tests().classFolders()) {
          CLASS_NAME
              .matcher(read(folder.resolve(test.name().replace('.', '/') + ".class")))
              .results()
              .forEach(name -> names.add(name.group()));
        }
      }
    }
    names.removeIf(name -> !isMain.computeIfAbsent(name, this::exists));
    return names;
  }

  private boolean exists(String name) {
    return project.modules().stream()
        .anyMatch(module -> Files.exists(module.classes().resolve(name + ".class")));
  }

  private static String read(Path classFile) {
    try {
      return Files.exists(classFile)
          ? Files.readString(classFile, StandardCharsets.ISO_8859_1)
          : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
