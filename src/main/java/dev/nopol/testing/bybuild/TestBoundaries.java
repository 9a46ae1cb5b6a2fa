package dev.nopol.testing.bybuild;

import dev.nopol.worker.run.BuildRecorder;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes test methods tell the {@link BuildRecorder} when they begin and end, under any framework.
 */
final class TestBoundaries extends ClassVisitor {
  private static final String RECORDER = BuildRecorder.class.getName().replace('.', '/');
  private static final int NO_TEST =
      Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ABSTRACT;

  private final Set<String> methods;
  private boolean hasFrames;
  private boolean marked;

  private TestBoundaries(ClassVisitor next, Set<String> methods) {
    super(Opcodes.ASM9, next);
    this.methods = methods;
  }

  /** The class with its methods of these names marked; empty if it has none. */
  static Optional<byte[]> mark(byte[] classFile, Set<String> methods) {
    ClassWriter writer = new ClassWriter(0);
    TestBoundaries boundaries = new TestBoundaries(writer, methods);
    new ClassReader(classFile).accept(boundaries, 0);
    return boundaries.marked ? Optional.of(writer.toByteArray()) : Optional.empty();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    hasFrames = (version & 0xFFFF) >= Opcodes.V1_6;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ((access & NO_TEST) != 0 || !methods.contains(name)) {
      return next;
    }
    marked = true;
    return new Marked(next, name);
  }

  private final class Marked extends MethodVisitor {
    private final String name;
    private final Label start = new Label();

    Marked(MethodVisitor next, String name) {
      super(Opcodes.ASM9, next);
      this.name = name;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      super.visitVarInsn(Opcodes.ALOAD, 0);
      super.visitLdcInsn(name);
      call("begin", "(Ljava/lang/Object;Ljava/lang/String;)V");
      super.visitLabel(start);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        call("end", "()V");
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      Label handler = new Label();
      super.visitTryCatchBlock(start, handler, handler, null);
      super.visitLabel(handler);
      if (hasFrames) {
        super.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
      }
      call("end", "()V");
      super.visitInsn(Opcodes.ATHROW);
      super.visitMaxs(Math.max(maxStack, 2), maxLocals);
    }

    private void call(String method, String descriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, RECORDER, method, descriptor, false);
    }
  }
}
