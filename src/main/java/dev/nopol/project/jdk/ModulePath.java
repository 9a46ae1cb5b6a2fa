package dev.nopol.project.jdk;

import dev.nopol.base.FileTrees;
import java.io.File;
import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.ModuleNode;

/**
 * The module path on which a build runs tests: the module under test, with the tests patched into
 * it unless they are a module themselves, and what it requires. The rest stays on the class path.
 *
 * @param entries what leaves the class path; empty if no module is under test
 */
public record ModulePath(List<Path> entries, List<String> arguments) {
  public static final ModulePath NONE = new ModulePath(List.of(), List.of());

  private static final String DESCRIPTOR = "module-info.class";
  private static final String JUNIT_COMMONS = "org.junit.platform.commons";

  /** An entry of the class path as a module; an automatic one has no descriptor. */
  private record Named(String name, Path entry, @Nullable ModuleNode descriptor) {}

  /**
   * Works the module path out from the test class path.
   *
   * @param candidates the folders that may be the module under test; the first that is one counts
   * @param patches the folders of tests and resources that belong to it
   * @param resources further folders, each of which belongs to the module just before it on the
   *     class path
   */
  public static ModulePath of(
      List<Path> classpath, List<Path> candidates, List<Path> patches, List<Path> resources)
      throws IOException {
    Optional<Path> tested =
        candidates.stream().filter(folder -> Files.exists(folder.resolve(DESCRIPTOR))).findFirst();
    if (tested.isEmpty()) {
      return NONE;
    }
    Named root = named(tested.get()).orElseThrow();
    Map<String, Named> modules = resolve(root, classpath);
    List<Path> entries = new ArrayList<>(modules.values().stream().map(Named::entry).toList());
    List<String> arguments = new ArrayList<>();
    arguments.add("--module-path=" + joined(entries));
    arguments.add("--add-modules=ALL-MODULE-PATH");
    arguments.add("--add-reads=" + root.name + "=ALL-UNNAMED");
    for (Named module : modules.values()) {
      List<Path> parts =
          Stream.concat(
                  module.equals(root) ? patches.stream() : Stream.empty(),
                  classpath.stream()
                      .skip(classpath.indexOf(module.entry) + 1L)
                      .takeWhile(resources::contains))
              .filter(part -> Files.exists(part) && !entries.contains(part))
              .distinct()
              .toList();
      if (!parts.isEmpty()) {
        arguments.add("--patch-module=" + module.name + "=" + joined(parts));
        entries.addAll(parts);
      }
    }
    packagesIn(patches).forEach(name -> arguments.add(opens(root.name, name)));
    if (modules.containsKey(JUNIT_COMMONS)) { // Its launcher stays on the class path.
      arguments.add(opens(JUNIT_COMMONS, JUNIT_COMMONS + ".util"));
      arguments.add(opens(JUNIT_COMMONS, JUNIT_COMMONS + ".logging"));
    }
    return new ModulePath(List.copyOf(entries), List.copyOf(arguments));
  }

  /** A module, what it requires, and the providers of the services that those use. */
  private static Map<String, Named> resolve(Named root, List<Path> classpath) throws IOException {
    Map<String, Named> available = new LinkedHashMap<>();
    for (Path entry : classpath) {
      named(entry).ifPresent(module -> available.putIfAbsent(module.name, module));
    }
    Map<String, Named> resolved = new LinkedHashMap<>();
    for (Deque<Named> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Named next = open.remove();
      ModuleNode descriptor = next.descriptor;
      if (resolved.putIfAbsent(next.name, next) == null && descriptor != null) {
        orNone(descriptor.requires).stream()
            .flatMap(required -> Stream.ofNullable(available.get(required.module)))
            .forEach(open::add);
        available.values().stream()
            .filter(other -> provides(other, orNone(descriptor.uses)))
            .forEach(open::add);
      }
    }
    return resolved;
  }

  private static boolean provides(Named module, List<String> services) {
    return module.descriptor != null
        && orNone(module.descriptor.provides).stream()
            .anyMatch(provided -> services.contains(provided.service));
  }

  private static Optional<Named> named(Path entry) throws IOException {
    if (!Files.isRegularFile(entry)) {
      Path descriptor = entry.resolve(DESCRIPTOR);
      return Files.exists(descriptor)
          ? Optional.of(declared(entry, Files.readAllBytes(descriptor)))
          : Optional.empty();
    }
    try (JarFile jar = new JarFile(entry.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      JarEntry descriptor = jar.getJarEntry(DESCRIPTOR);
      if (descriptor != null) {
        return Optional.of(declared(entry, jar.getInputStream(descriptor).readAllBytes()));
      }
      Manifest manifest = jar.getManifest();
      return Optional.ofNullable(manifest)
          .map(present -> present.getMainAttributes().getValue("Automatic-Module-Name"))
          .or(
              () ->
                  ModuleFinder.of(entry).findAll().stream()
                      .map(module -> module.descriptor().name())
                      .findFirst())
          .map(name -> new Named(name, entry, null));
    } catch (IOException | FindException | IllegalArgumentException noModule) {
      return Optional.empty();
    }
  }

  /** ASM also reads the descriptors of a JDK newer than ours. */
  private static Named declared(Path entry, byte[] descriptor) {
    ClassNode node = new ClassNode();
    new ClassReader(descriptor).accept(node, 0);
    return new Named(node.module.name, entry, node.module);
  }

  private static Stream<String> packagesIn(List<Path> folders) {
    return folders.stream()
        .flatMap(
            folder ->
                FileTrees.files(folder, ".class").stream()
                    .map(file -> FileTrees.relative(folder, file)))
        .filter(path -> path.contains("/"))
        .map(path -> path.substring(0, path.lastIndexOf('/')).replace('/', '.'))
        .distinct();
  }

  private static String opens(String module, String packageName) {
    return "--add-opens=" + module + "/" + packageName + "=ALL-UNNAMED";
  }

  private static String joined(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static <T> List<T> orNone(@Nullable List<T> items) {
    return items == null ? List.of() : items;
  }
}
