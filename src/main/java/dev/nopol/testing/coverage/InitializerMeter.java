package dev.nopol.testing.coverage;

import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Makes a static initializer report when it begins and how it ends. */
final class InitializerMeter extends MethodVisitor {
  private final String className;
  private final boolean hasFrames;
  private final Label start = new Label();

  InitializerMeter(MethodVisitor next, String className, boolean hasFrames) {
    super(Opcodes.ASM9, next);
    this.className = className;
    this.hasFrames = hasFrames;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    super.visitMethodInsn(
        Opcodes.INVOKESTATIC, MethodMeter.METER, "beginInitializer", "()V", false);
    super.visitLabel(start);
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == Opcodes.RETURN) {
      end(false);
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
    end(true);
    super.visitInsn(Opcodes.ATHROW);
    super.visitMaxs(maxStack + 1, maxLocals);
  }

  private void end(boolean failed) {
    super.visitLdcInsn(className);
    super.visitInsn(failed ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
    super.visitMethodInsn(
        Opcodes.INVOKESTATIC, MethodMeter.METER, "endInitializer", "(Ljava/lang/String;Z)V", false);
  }
}
