package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a failing test's own code waits for.
 *
 * @param exceptions the exception types that it catches or names where it fails
 * @param texts the string constants close to where it fails
 * @param readsMessage whether it looks at an exception's message
 */
public record TestExpectations(List<Type> exceptions, List<String> texts, boolean readsMessage) {
  private static final Type THROWABLE = new Type("java.lang.Throwable");
  private static final int NEARBY_LINES = 4;

  /** Reads the test method and the places in test classes that its failure passed through. */
  public static TestExpectations of(
      ClassIndex classes, Type testClass, String testMethod, List<StackTraceElement> testFrames) {
    Set<Type> types = new LinkedHashSet<>();
    Set<String> texts = new LinkedHashSet<>();
    for (MethodInfo method : classes.methods(testClass)) {
      if (method.name().equals(testMethod) && method.node().visibleAnnotations != null) {
        method.node().visibleAnnotations.forEach(annotation -> addClasses(annotation, types));
      }
    }
    boolean readsMessage = false;
    for (StackTraceElement frame : testFrames) {
      for (MethodNode method :
          classes.find(new Type(frame.getClassName())).map(c -> c.methods).orElse(List.of())) {
        if (method.name.equals(frame.getMethodName())) {
          addNear(method, frame.getLineNumber(), types, texts);
          readsMessage |=
              Stream.of(method.instructions.toArray())
                  .anyMatch(
                      step -> step instanceof MethodInsnNode call && call.name.contains("Message"));
        }
      }
    }
    return new TestExpectations(
        types.stream().filter(type -> classes.isAssignable(type, THROWABLE)).toList(),
        List.copyOf(texts),
        readsMessage);
  }

  private static void addClasses(AnnotationNode annotation, Set<Type> types) {
    for (Object value : annotation.values == null ? List.of() : annotation.values) {
      for (Object each : value instanceof List<?> list ? list : List.of(value)) {
        if (each instanceof org.objectweb.asm.Type type) {
          types.add(new Type(type.getClassName()));
        }
      }
    }
  }

  private static void addNear(MethodNode method, int failing, Set<Type> types, Set<String> texts) {
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
        int at = method.instructions.indexOf(instruction);
        for (var block : method.tryCatchBlocks) {
          if (line == failing
              && block.type != null
              && method.instructions.indexOf(block.start) <= at
              && at < method.instructions.indexOf(block.end)) {
            types.add(ClassIndex.typeOf(block.type));
          }
        }
      } else if (instruction instanceof LdcInsnNode load
          && Math.abs(line - failing) <= NEARBY_LINES) {
        if (load.cst instanceof org.objectweb.asm.Type type) {
          types.add(new Type(type.getClassName()));
        } else if (load.cst instanceof String text) {
          texts.add(text);
        }
      }
    }
  }
}
