package dev.nopol.challenge;

import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;

/** Reads the class files of a project, its tests and the JDK, without loading any. */
final class ClassFiles {
  private final List<Path> mainFolders;
  private final List<Path> testFolders;
  private final Map<String, Boolean> inMain = new HashMap<>();
  private final Map<String, Optional<Path>> inTests = new HashMap<>();
  private final Map<String, Optional<ClassNode>> outlines = new HashMap<>();

  ClassFiles(Project project, TestSettings tests) {
    mainFolders = project.modules().stream().map(Module::classes).toList();
    testFolders = tests.classFolders();
  }

  boolean isMain(String name) {
    return inMain.computeIfAbsent(name, key -> fileIn(mainFolders, key).isPresent());
  }

  Optional<Path> testFile(String name) {
    return inTests.computeIfAbsent(name, key -> fileIn(testFolders, key));
  }

  /** A class's members without their code; empty for a class of a library. */
  Optional<ClassNode> outline(String name) {
    return outlines.computeIfAbsent(name, this::readOutline);
  }

  /** The class and those above it, as far as they are known. */
  List<ClassNode> lineage(String name) {
    List<ClassNode> lineage = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(name)); !open.isEmpty(); ) {
      Optional<ClassNode> type = outline(open.remove().replace('/', '.'));
      if (type.isPresent() && seen.add(type.get().name)) {
        lineage.add(type.get());
        Optional.ofNullable(type.get().superName).ifPresent(open::add);
        open.addAll(type.get().interfaces);
      }
    }
    return lineage;
  }

  /** Empty if the class is too new for ASM. */
  static Optional<ClassNode> read(Path file) {
    try {
      return parse(Files.readAllBytes(file), ClassReader.EXPAND_FRAMES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes nothing if the class has grown too large. */
  static void write(ClassNode type, Path file) {
    try {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      byte[] bytes = writer.toByteArray();
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, bytes);
    } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
      // The class then runs unwatched.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<ClassNode> readOutline(String name) {
    Optional<Path> file = fileIn(mainFolders, name).or(() -> testFile(name));
    try (InputStream in =
        file.isPresent()
            ? Files.newInputStream(file.get())
            : ClassLoader.getPlatformClassLoader().getResourceAsStream(fileName(name))) {
      return in == null ? Optional.empty() : parse(in.readAllBytes(), ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<ClassNode> parse(byte[] bytes, int options) {
    try {
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, options);
      return Optional.of(type);
    } catch (IllegalArgumentException | ArrayIndexOutOfBoundsException unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Path> fileIn(List<Path> folders, String name) {
    // Names come from project code; one that is no class name must not become a path.
    return !name.matches("\\p{javaJavaIdentifierStart}[.\\p{javaJavaIdentifierPart}]*")
        ? Optional.empty()
        : folders.stream()
            .map(folder -> folder.resolve(fileName(name)))
            .filter(Files::isRegularFile)
            .findFirst();
  }

  static String fileName(String className) {
    return className.replace('.', '/') + ".class";
  }
}
