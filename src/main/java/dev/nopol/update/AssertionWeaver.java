package dev.nopol.update;

import dev.nopol.worker.assertion.AssertionHooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a test class so that {@link AssertionHooks} sees the operands of its assertions and
 * comparisons, and a failed assertion does not end the test.
 */
final class AssertionWeaver implements Opcodes {
  private static final String HOOKS = Type.getInternalName(AssertionHooks.class);
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String CALL = "Ljava/lang/String;" + OBJECT + "[" + OBJECT;
  private static final String ERROR = "java/lang/AssertionError";

  /** By {@link Type#getSort}. */
  private static final List<String> BOXES =
      List.of("", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

  private AssertionWeaver() {}

  /** Watches the calls of the methods with these names. */
  static byte[] weave(byte[] classFile, Set<String> watched) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    boolean isInterface = (type.access & ACC_INTERFACE) != 0;
    if (isInterface && (type.version & 0xffff) < V1_8) {
      return classFile;
    }
    for (MethodNode method : List.copyOf(type.methods)) {
      int line = 0;
      for (AbstractInsnNode step : method.instructions.toArray()) {
        int opcode = step.getOpcode();
        if (step instanceof LineNumberNode number) {
          line = number.line;
        } else if (step instanceof MethodInsnNode call
            && opcode != INVOKESPECIAL
            && watched.contains(call.name)) {
          MethodNode bridge = bridge(AssertionHooks.BRIDGE + type.methods.size(), call, line);
          type.methods.add(bridge);
          if ((type.version & 0xffff) < V1_6) {
            // Such class files have no stack frames.
            Stream.of(bridge.instructions.toArray())
                .filter(FrameNode.class::isInstance)
                .forEach(bridge.instructions::remove);
          }
          method.instructions.set(
              call,
              new MethodInsnNode(INVOKESTATIC, type.name, bridge.name, bridge.desc, isInterface));
        } else if (opcode == LCMP) {
          method.instructions.set(step, compared("(JJ)I"));
        } else if (Set.of(IF_ICMPEQ, IF_ICMPNE, IF_ACMPEQ, IF_ACMPNE).contains(opcode)) {
          method.instructions.insertBefore(step, new InsnNode(DUP2));
          method.instructions.insertBefore(
              step, compared(opcode < IF_ACMPEQ ? "(II)V" : "(" + OBJECT + OBJECT + ")V"));
        }
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static MethodInsnNode compared(String descriptor) {
    return new MethodInsnNode(INVOKESTATIC, HOOKS, "compared", descriptor, false);
  }

  /** A static method that makes the call, and tells the hooks how it ended. */
  private static MethodNode bridge(String name, MethodInsnNode call, int line) {
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != INVOKESTATIC) {
      operands.add(0, Type.getObjectType(call.owner));
    }
    Type result = Type.getReturnType(call.desc);
    boolean returnsAnObject = result.getSort() >= Type.ARRAY;
    MethodNode code =
        new MethodNode(
            ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
            name,
            Type.getMethodDescriptor(result, operands.toArray(Type[]::new)),
            null,
            null);
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    code.visitTryCatchBlock(start, end, handler, ERROR);
    code.visitLabel(start);
    // Mockito names a stub by the line that calls the mock.
    code.visitLineNumber(line, start);
    for (int i = 0; i < operands.size(); i++) {
      load(code, operands, i);
    }
    code.visitMethodInsn(call.getOpcode(), call.owner, call.name, call.desc, call.itf);
    code.visitLabel(end);
    code.visitInsn(returnsAnObject ? DUP : ACONST_NULL);
    describe(code, call, operands);
    code.visitMethodInsn(INVOKESTATIC, HOOKS, "returned", "(" + OBJECT + CALL + ")V", false);
    code.visitInsn(result.getOpcode(IRETURN));

    code.visitLabel(handler);
    code.visitFrame(F_SAME1, 0, null, 1, new Object[] {ERROR});
    if (returnsAnObject || result.getSort() == Type.VOID) {
      describe(code, call, operands);
      code.visitMethodInsn(
          INVOKESTATIC, HOOKS, "failed", "(L" + ERROR + ";" + CALL + ")" + OBJECT, false);
      if (returnsAnObject) {
        keepIfInstance(code, result);
      }
      code.visitInsn(result.getOpcode(IRETURN));
    } else {
      code.visitInsn(ATHROW);
    }
    return code;
  }

  /** Casts the object on the stack, and returns null if that cannot be done. */
  private static void keepIfInstance(MethodNode code, Type type) {
    Label fits = new Label();
    code.visitInsn(DUP);
    code.visitTypeInsn(INSTANCEOF, type.getInternalName());
    code.visitJumpInsn(IFNE, fits);
    code.visitInsn(ACONST_NULL);
    code.visitInsn(ARETURN);
    code.visitLabel(fits);
    code.visitFrame(F_SAME1, 0, null, 1, new Object[] {"java/lang/Object"});
    code.visitTypeInsn(CHECKCAST, type.getInternalName());
  }

  /** Pushes the call's name, its receiver or null, and an array of its arguments. */
  private static void describe(MethodNode code, MethodInsnNode call, List<Type> operands) {
    int first = call.getOpcode() == INVOKESTATIC ? 0 : 1;
    code.visitLdcInsn(call.name);
    if (first == 0) {
      code.visitInsn(ACONST_NULL);
    } else {
      load(code, operands, 0);
    }
    code.visitLdcInsn(operands.size() - first);
    code.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    for (int i = first; i < operands.size(); i++) {
      Type operand = operands.get(i);
      code.visitInsn(DUP);
      code.visitLdcInsn(i - first);
      load(code, operands, i);
      if (operand.getSort() < Type.ARRAY) {
        String box = "java/lang/" + BOXES.get(operand.getSort());
        code.visitMethodInsn(INVOKESTATIC, box, "valueOf", "(" + operand + ")L" + box + ";", false);
      }
      code.visitInsn(AASTORE);
    }
  }

  private static void load(MethodNode code, List<Type> operands, int index) {
    int slot = operands.subList(0, index).stream().mapToInt(Type::getSize).sum();
    code.visitVarInsn(operands.get(index).getOpcode(ILOAD), slot);
  }
}
