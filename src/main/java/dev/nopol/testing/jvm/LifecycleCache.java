package dev.nopol.testing.jvm;

import dev.nopol.project.facts.Jars;
import dev.nopol.testing.coverage.ClassJar;
import dev.nopol.worker.AnnotatedMethods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * For each run, JUnit 5 reads the annotations of a class's every method four times over, to find
 * set-up and tear-down. In a large class that is most of a short test's time, so warm JVMs get a
 * copy of that search which remembers its answers.
 */
final class LifecycleCache {
  private static final String SEARCHER = "org/junit/platform/commons/util/AnnotationUtils.class";
  private static final String SEARCH = "findAnnotatedMethods";
  private static final String MEMORY = Type.getInternalName(AnnotatedMethods.class);
  private static final String QUESTION = "Ljava/lang/Class;Ljava/lang/Object;Ljava/lang/Object;";
  private static final String LIST = "Ljava/util/List;";

  private LifecycleCache() {}

  /** A jar to stand before the libraries; empty if they hold no such search. */
  static Optional<Path> writeTo(Path folder, List<Path> libraries) throws IOException {
    Optional<Path> junit =
        libraries.stream()
            .filter(entry -> String.valueOf(entry.getFileName()).contains("junit-platform"))
            .filter(entry -> Files.isRegularFile(entry) && Jars.hold(List.of(entry), SEARCHER))
            .findFirst();
    if (junit.isEmpty()) {
      return Optional.empty();
    }
    ClassNode searcher = new ClassNode();
    try (ZipFile jar = new ZipFile(junit.get().toFile())) {
      new ClassReader(jar.getInputStream(jar.getEntry(SEARCHER))).accept(searcher, 0);
    } catch (IllegalArgumentException tooNewToRead) {
      return Optional.empty();
    }
    searcher.methods.stream().filter(LifecycleCache::isTheSearch).forEach(LifecycleCache::weave);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    searcher.accept(writer);
    Path file = folder.resolve("lifecycle.jar");
    try (ClassJar jar = new ClassJar(file)) {
      jar.add(SEARCHER, writer.toByteArray());
    }
    return Optional.of(file);
  }

  private static boolean isTheSearch(MethodNode method) {
    return method.name.equals(SEARCH)
        && (method.access & Opcodes.ACC_STATIC) != 0
        && method.desc.matches("\\((Ljava/lang/Class;){2}L[^;]+;\\)" + LIST);
  }

  private static void weave(MethodNode search) {
    Stream.of(search.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() == Opcodes.ARETURN)
        .forEach(exit -> search.instructions.insertBefore(exit, ask("keep", LIST)));
    LabelNode unknown = new LabelNode();
    InsnList entry = ask("known", "");
    entry.add(new InsnNode(Opcodes.DUP));
    entry.add(new JumpInsnNode(Opcodes.IFNULL, unknown));
    entry.add(new InsnNode(Opcodes.ARETURN));
    entry.add(unknown);
    entry.add(new FrameNode(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/util/List"}));
    entry.add(new InsnNode(Opcodes.POP));
    search.instructions.insert(entry);
  }

  /** Calls the memory with what is on the stack, and then the search's three arguments. */
  private static InsnList ask(String method, String onTheStack) {
    InsnList call = new InsnList();
    IntStream.range(0, 3).forEach(slot -> call.add(new VarInsnNode(Opcodes.ALOAD, slot)));
    call.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, MEMORY, method, "(" + onTheStack + QUESTION + ")" + LIST));
    return call;
  }
}
