package dev.nopol.challenge;

import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.worker.challenge.ChallengeLimits;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Copies of test classes that log their steps, and the rule for what counts as a step. */
final class WatchedTests {
  /** The JDK's classes that hold or compute values, and so are safe to give made-up ones. */
  private static final Pattern PLAIN_JDK =
      Pattern.compile(
          "java\\.(lang\\.(String(Builder|Buffer)?|CharSequence|Appendable|Object|Number|Boolean"
              + "|Character|Byte|Short|Integer|Long|Float|Double|Comparable|Iterable|Enum"
              + "|(Auto)?Closeable|\\w*(Exception|Error)|Throwable)"
              + "|(math|text|time|util\\.(regex|function|concurrent\\.atomic))\\..*"
              + "|util\\.(?!Timer|ServiceLoader)[\\w$]+|util\\.concurrent\\.(Conc|Copy)\\w+"
              + "|io\\.(?!Console|Piped|Print)\\w+|nio\\.(\\w+|charset\\..*)|net\\.URI)");

  private static final Pattern REACHES_OUT = Pattern.compile("File|Path|setDefault|wait|notify");

  private final ClassFiles classes;

  /** The classes that hold the tests; what their methods do is the test's own business. */
  private final Set<String> suite = new LinkedHashSet<>();

  WatchedTests(ClassFiles classes, List<TestId> tests) {
    this.classes = classes;
    for (TestId test : tests) {
      for (String name = test.className(); !name.isEmpty(); name = enclosing(name)) {
        classes.lineage(name).stream()
            .map(type -> type.name.replace('/', '.'))
            .filter(type -> classes.testFile(type).isPresent())
            .forEach(suite::add);
      }
    }
  }

  boolean isSuite(String className) {
    return suite.contains(className);
  }

  /** Writes the tests' classes and the helpers that they name into the folder. */
  Overlay weave(Path folder) {
    Set<String> seen = new HashSet<>(suite);
    Deque<String> open = new ArrayDeque<>(suite);
    for (int left = ChallengeLimits.WATCHED_CLASSES; left > 0 && !open.isEmpty(); left--) {
      String name = open.remove();
      Optional<ClassNode> type = classes.testFile(name).flatMap(ClassFiles::read);
      if (type.isPresent()) {
        helpersOf(type.get()).filter(seen::add).forEach(open::add);
        new CallWeaver(type.get(), this).weave();
        ClassFiles.write(type.get(), folder.resolve(ClassFiles.fileName(name)));
      }
    }
    return new Overlay(folder);
  }

  /** Whether a call is logged as a whole. Otherwise the test code that it runs is. */
  boolean isStep(MethodInsnNode call) {
    String owner = call.owner.replace('/', '.');
    if (classes.testFile(owner).isPresent()) {
      return !isSuite(owner) && call.getOpcode() != Opcodes.INVOKESTATIC;
    } else if (classes.isMain(owner)) {
      return true;
    }
    boolean runsTestCode = call.name.startsWith("forEach") || call.desc.contains("/stream/");
    boolean writesToMemory =
        owner.startsWith("java.io.Print") && !call.desc.contains("(Ljava/lang");
    return !runsTestCode
        && (PLAIN_JDK.matcher(owner).matches()
            || (writesToMemory && call.name.equals("<init>"))
            || (owner.equals("java.lang.Class") && call.name.equals("getResourceAsStream"))
            || owner.startsWith("com.google.common.collect."))
        && !(owner.equals("java.util.Formatter") && call.desc.startsWith("(Ljava/lang/String"))
        && !REACHES_OUT.matcher(owner + call.name + call.desc).find();
  }

  boolean isStep(FieldInsnNode access) {
    String owner = access.owner.replace('/', '.');
    return !isSuite(owner)
        && !access.name.contains("$")
        && (classes.isMain(owner) || classes.testFile(owner).isPresent());
  }

  /** Test classes whose static methods this one calls, or whose objects a framework may call. */
  private Stream<String> helpersOf(ClassNode type) {
    return type.methods.stream()
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .filter(MethodInsnNode.class::isInstance)
        .map(MethodInsnNode.class::cast)
        .filter(call -> call.getOpcode() == Opcodes.INVOKESTATIC || call.name.equals("<init>"))
        .flatMap(
            call -> {
              String owner = call.owner.replace('/', '.');
              return classes.testFile(owner).isEmpty()
                  ? Stream.empty()
                  : classes.lineage(owner).stream().map(above -> above.name.replace('/', '.'));
            })
        .filter(name -> classes.testFile(name).isPresent());
  }

  private static String enclosing(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('$')));
  }
}
