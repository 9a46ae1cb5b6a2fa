package dev.nopol.challenge;

import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.testing.TestBench;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.objectweb.asm.tree.MethodNode;

/** A line of the old code that some input could reach before the patch, and none can after it. */
record DeadStatement(int line, String code) {
  static Optional<DeadStatement> find(
      PatchedVersion version, TestBench bench, Function<Path, Module> moduleOf) {
    for (PatchedMethod method : version.methods()) {
      List<Integer> dead =
          FeasiblePaths.deadLines(method.code()).orElse(List.of()).stream()
              .flatMap(line -> method.file().oldLine(line).stream().boxed())
              .toList();
      if (!dead.isEmpty()) {
        SourceFile old = method.file().old;
        Optional<Integer> line =
            oldCode(method, bench, moduleOf.apply(old.path()))
                .flatMap(FeasiblePaths::deadLines)
                .flatMap(before -> dead.stream().filter(at -> !before.contains(at)).findFirst());
        if (line.isPresent()) {
          return Optional.of(new DeadStatement(line.get(), PatchedFile.code(old, line.get())));
        }
      }
    }
    return Optional.empty();
  }

  /** Compiled anew, since a build may have left patched classes in the project. */
  private static Optional<MethodNode> oldCode(
      PatchedMethod method, TestBench bench, Module module) {
    SourceFile old = method.file().old;
    return Optional.ofNullable(bench.compile(module, Map.of(old.path(), old.text())).overlay())
        .map(overlay -> overlay.classes().resolve(ClassFiles.fileName(method.owner())))
        .filter(Files::exists)
        .flatMap(ClassFiles::read)
        .stream()
        .flatMap(type -> type.methods.stream())
        .filter(
            each -> each.name.equals(method.code().name) && each.desc.equals(method.code().desc))
        .findFirst();
  }
}
