package dev.nopol.diagnosis.culprit;

import dev.nopol.base.FileTrees;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.project.Module;
import dev.nopol.testing.Overlay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds the sources whose classes hold a signature or an inlined constant that an overlay changes.
 */
final class StaleUsers {
  private final ProjectFiles files;
  private final List<Path> builtFolders;

  private record Member(String owner, String name) {}

  StaleUsers(ProjectFiles files) {
    this.files = files;
    this.builtFolders =
        Stream.concat(
                files.project().modules().stream().map(Module::classes),
                files.tests().flatMap(tests -> tests.classFolders().stream()))
            .toList();
  }

  List<Path> of(Overlay overlay) {
    List<Member> changed =
        FileTrees.files(overlay.classes(), ".class").stream()
            .flatMap(file -> changedMembers(file, overlay.classes().relativize(file)))
            .distinct()
            .toList();
    return changed.isEmpty()
        ? List.of()
        : files.javaFiles().stream().filter(file -> usesAny(file, changed)).toList();
  }

  private boolean usesAny(Path file, List<Member> members) {
    String text = files.read(file);
    return !file.endsWith("module-info.java")
        && members.stream()
            .anyMatch(member -> text.contains(member.owner()) && text.contains(member.name()));
  }

  private Stream<Member> changedMembers(Path variant, Path relative) {
    Set<String> kept = members(variant).keySet();
    return builtFolders.stream()
        .map(folder -> folder.resolve(relative))
        .filter(Files::isRegularFile)
        .limit(1)
        .flatMap(built -> members(built).entrySet().stream())
        .filter(member -> !kept.contains(member.getKey()))
        .map(Map.Entry::getValue);
  }

  /** What other classes can link to, by all that they rely on. */
  private static Map<String, Member> members(Path classFile) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(Files.readAllBytes(classFile)).accept(node, ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String owner = node.name.replaceFirst(".*[/$]", "");
    Map<String, Member> members = new HashMap<>();
    node.fields.stream()
        .filter(field -> isLinkable(field.access))
        .forEach(
            field ->
                members.put(
                    field.name + field.desc + (field.access & Opcodes.ACC_STATIC) + field.value,
                    new Member(owner, field.name)));
    node.methods.stream()
        .filter(method -> isLinkable(method.access) && !method.name.equals("<clinit>"))
        .forEach(
            method ->
                members.put(
                    method.name + method.desc + (method.access & Opcodes.ACC_STATIC),
                    new Member(owner, method.name.equals("<init>") ? owner : method.name)));
    return members;
  }

  private static boolean isLinkable(int access) {
    return (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == 0;
  }
}
