package dev.nopol.project.facts;

import dev.nopol.base.FileTrees;
import dev.nopol.project.TestPattern;
import dev.nopol.project.Xml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamReader;

/** What TestNG suite files select. Their groups and parameters are taken to hold for all tests. */
final class Suites {
  private final Set<Path> files = new HashSet<>();
  private final Set<String> classes = new LinkedHashSet<>();
  private final List<String> packages = new ArrayList<>();
  private final Set<String> withListedMethods = new HashSet<>();
  private final List<String> includedMethods = new ArrayList<>();
  private final List<String> excludedMethods = new ArrayList<>();
  private final List<String> includedGroups = new ArrayList<>();
  private final List<String> excludedGroups = new ArrayList<>();
  private final Map<String, String> parameters = new TreeMap<>();
  private String currentClass = "";

  Suites(List<Path> suiteFiles) {
    suiteFiles.forEach(this::read);
  }

  /** The classes that are listed, then those of {@code compiled} in the listed packages. */
  List<String> classNames(List<String> compiled) {
    Stream<String> inPackages =
        compiled.stream().filter(name -> packages.stream().anyMatch(each -> isIn(each, name)));
    return Stream.concat(classes.stream(), inPackages).distinct().toList();
  }

  /** As {@link TestPattern}s; empty unless some class lists its methods. */
  List<String> includedTests() {
    if (includedMethods.isEmpty()) {
      return List.of();
    }
    return Stream.of(
            includedMethods.stream(),
            classes.stream().filter(name -> !withListedMethods.contains(name)),
            packages.stream().map(name -> name.endsWith("*") ? name : name + ".*"))
        .flatMap(Function.identity())
        .toList();
  }

  List<String> excludedTests() {
    return excludedMethods;
  }

  List<String> includedGroups() {
    return includedGroups;
  }

  List<String> excludedGroups() {
    return excludedGroups;
  }

  /** TestNG also takes these from system properties. */
  Map<String, String> parameters() {
    return parameters;
  }

  private void read(Path file) {
    if (files.add(FileTrees.real(file))) {
      Xml.visit(file, (path, reader) -> element(file, path, reader));
    }
  }

  private void element(Path file, String path, XMLStreamReader reader) {
    String name = Xml.attribute(reader, "name");
    switch (path.replaceFirst("^/suite(/test)?/", "")) {
      case "suite-files/suite-file" -> read(file.resolveSibling(Xml.attribute(reader, "path")));
      case "parameter", "classes/class/parameter" ->
          parameters.putIfAbsent(name, Xml.attribute(reader, "value"));
      case "packages/package" -> packages.add(name);
      case "groups/run/include" -> includedGroups.add(name);
      case "groups/run/exclude" -> excludedGroups.add(name);
      case "classes/class" -> {
        currentClass = name;
        classes.add(name);
      }
      case "classes/class/methods/include" -> {
        withListedMethods.add(currentClass);
        includedMethods.add(currentClass + "#" + name.replace(".*", "*"));
      }
      case "classes/class/methods/exclude" ->
          excludedMethods.add(currentClass + "#" + name.replace(".*", "*"));
      default -> {}
    }
  }

  private static boolean isIn(String packagePattern, String className) {
    return packagePattern.endsWith("*")
        ? className.startsWith(packagePattern.replaceFirst("^\\.?\\*$|\\*$", ""))
        : className.startsWith(packagePattern + ".")
            && className.lastIndexOf('.') == packagePattern.length();
  }
}
