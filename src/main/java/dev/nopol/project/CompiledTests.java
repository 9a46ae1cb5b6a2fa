package dev.nopol.project;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The compiled test classes, which tell a real name in a report from a display name. */
final class CompiledTests {
  private final List<Path> folders;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

  CompiledTests(List<Path> folders) {
    this.folders = folders;
  }

  static CompiledTests of(Project project) {
    return new CompiledTests(
        project.modules().stream()
            .map(Module::tests)
            .filter(Objects::nonNull)
            .flatMap(tests -> tests.classFolders().stream())
            .toList());
  }

  /** Takes a binary name, as all methods here do. */
  boolean has(String className) {
    return find(className).isPresent();
  }

  /** The class itself if it has the method, or else those of its nested classes that have. */
  List<String> holders(String className, String method) {
    if (hasMethod(className, method)) {
      return List.of(className);
    }
    String prefix = className.replace('.', '/') + "$";
    return find(className).stream()
        .flatMap(type -> type.innerClasses.stream())
        .filter(inner -> inner.innerName != null && inner.name.equals(prefix + inner.innerName))
        .flatMap(inner -> holders(inner.name.replace('/', '.'), method).stream())
        .toList();
  }

  /**
   * Whether a class inherits from a library, and so may have test methods that cannot be seen here.
   */
  boolean inheritsUnseen(String className) {
    return parents(className)
        .anyMatch(parent -> has(parent) ? inheritsUnseen(parent) : !parent.startsWith("java."));
  }

  private boolean hasMethod(String className, String method) {
    return find(className).stream()
            .flatMap(type -> type.methods.stream())
            .anyMatch(own -> own.name.equals(method))
        || parents(className).anyMatch(parent -> hasMethod(parent, method));
  }

  private Stream<String> parents(String className) {
    return find(className).stream()
        .flatMap(type -> Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream()))
        .map(name -> name.replace('/', '.'));
  }

  private Optional<ClassNode> find(String className) {
    return classes.computeIfAbsent(
        className,
        name ->
            folders.stream()
                // Under a C locale a Path cannot hold every name, and a File can.
                .map(folder -> new File(folder.toFile(), name.replace('.', '/') + ".class"))
                .filter(File::isFile)
                .findFirst()
                .map(file -> read(file.toPath()))
                .filter(type -> type.name.replace('/', '.').equals(name)));
  }

  private static ClassNode read(Path file) {
    try {
      ClassNode type = new ClassNode();
      new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_CODE);
      return type;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
