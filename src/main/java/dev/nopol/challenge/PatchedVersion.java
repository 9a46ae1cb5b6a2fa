package dev.nopol.challenge;

import dev.nopol.base.FileTrees;
import dev.nopol.patch.Replacement;
import dev.nopol.project.Module;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A patch, compiled, whose patched lines report that they run. */
record PatchedVersion(
    List<Replacement> edits, List<Overlay> overlays, List<PatchedMethod> methods) {
  /** Empty if the patch does not compile. */
  static Optional<PatchedVersion> compile(
      List<Replacement> edits, TestBench bench, Function<Path, Module> moduleOf) {
    Map<Path, List<Replacement>> byFile = new LinkedHashMap<>();
    edits.forEach(
        edit -> byFile.computeIfAbsent(edit.file().path(), path -> new ArrayList<>()).add(edit));
    List<Overlay> overlays = new ArrayList<>();
    List<PatchedMethod> methods = new ArrayList<>();
    for (List<Replacement> ofFile : byFile.values()) {
      PatchedFile file = new PatchedFile(ofFile);
      Path path = file.old.path();
      Overlay overlay =
          bench.compile(moduleOf.apply(path), Map.of(path, file.patched.text())).overlay();
      if (overlay == null) {
        return Optional.empty();
      }
      overlays.add(overlay);
      methods.addAll(mark(file, overlay));
    }
    return Optional.of(new PatchedVersion(edits, overlays, methods));
  }

  String label() {
    return edits.stream().map(Replacement::after).collect(Collectors.joining(" ... "));
  }

  /** Rivals in the same methods are reached by the same calls. */
  Set<String> members() {
    return methods.stream().map(PatchedMethod::member).collect(Collectors.toSet());
  }

  /** Where a frame of this version stands in the old code. */
  String placeOf(StackTraceElement frame) {
    int line = frame.getLineNumber();
    for (PatchedMethod method : methods) {
      if (outermost(method.owner()).equals(outermost(frame.getClassName())) && line > 0) {
        return place(frame, method.file().expectedOldLine(line));
      }
    }
    return place(frame, line);
  }

  static String place(StackTraceElement frame, int line) {
    return frame.getClassName() + ":" + line;
  }

  private static String outermost(String className) {
    return className.split("\\$", 2)[0];
  }

  private static List<PatchedMethod> mark(PatchedFile file, Overlay overlay) {
    Map<Path, ClassNode> classes = new LinkedHashMap<>();
    FileTrees.files(overlay.classes(), ".class")
        .forEach(path -> ClassFiles.read(path).ifPresent(type -> classes.put(path, type)));
    classes.values().removeIf(type -> !file.old.path().endsWith(String.valueOf(type.sourceFile)));
    TreeSet<Integer> withCode =
        classes.values().stream()
            .flatMap(type -> type.methods.stream())
            .flatMap(PatchedMethod::lineEntries)
            .map(entry -> entry.line)
            .collect(Collectors.toCollection(TreeSet::new));
    // The rest of a long statement is credited to the line on which it starts.
    Set<Integer> marked =
        file.patchedLines().stream()
            .map(withCode::floor)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    List<PatchedMethod> methods = new ArrayList<>();
    classes.forEach(
        (path, type) -> {
          List<MethodNode> changed =
              type.methods.stream().filter(method -> mark(method, marked)).toList();
          changed.forEach(
              method -> methods.add(new PatchedMethod(file, type.name.replace('/', '.'), method)));
          if (!changed.isEmpty()) {
            ClassFiles.write(type, path);
          }
        });
    return methods;
  }

  private static boolean mark(MethodNode method, Set<Integer> lines) {
    List<LineNumberNode> entries =
        PatchedMethod.lineEntries(method).filter(entry -> lines.contains(entry.line)).toList();
    for (LineNumberNode entry : entries) {
      AbstractInsnNode first = entry;
      while (first.getOpcode() < 0) {
        first = first.getNext();
      }
      MethodInsnNode call = CallWeaver.hook("arrived", "()V");
      // Frames name a new object by the place of its instruction, which must not move.
      if (first.getOpcode() == Opcodes.NEW) {
        method.instructions.insert(first, call);
      } else {
        method.instructions.insertBefore(first, call);
      }
    }
    return !entries.isEmpty() && (method.access & Opcodes.ACC_BRIDGE) == 0;
  }
}
