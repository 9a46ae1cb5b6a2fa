package dev.nopol.testing.agent;

import dev.nopol.testing.agent.JdkHooks.Hook;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts the calls of {@link JdkHooks} into one class of the JDK. */
final class JdkWeaver extends ClassVisitor {
  private static final int MAJOR_VERSION_OFFSET = 6;

  private final List<Hook> hooks;
  private boolean changed;

  private JdkWeaver(ClassVisitor next, List<Hook> hooks) {
    super(Opcodes.ASM9, next);
    this.hooks = hooks;
  }

  /** Takes the hooks of this class; empty if it has none of their methods. */
  static Optional<byte[]> weave(byte[] classFile, List<Hook> hooks) {
    // ASM refuses a JDK that is newer than itself, though these few instructions suit any.
    short version = ByteBuffer.wrap(classFile).getShort(MAJOR_VERSION_OFFSET);
    ClassReader reader = new ClassReader(withVersion(classFile, (short) Opcodes.V17));
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    JdkWeaver weaver = new JdkWeaver(writer, hooks);
    reader.accept(weaver, 0);
    return weaver.changed
        ? Optional.of(withVersion(writer.toByteArray(), version))
        : Optional.empty();
  }

  private static byte[] withVersion(byte[] classFile, short version) {
    byte[] copy = classFile.clone();
    ByteBuffer.wrap(copy).putShort(MAJOR_VERSION_OFFSET, version);
    return copy;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    for (Hook hook : hooks) {
      if ((name + descriptor).matches(hook.method() + ".*")) {
        code = new Hooked(code, hook);
      }
    }
    return code;
  }

  private final class Hooked extends MethodVisitor {
    private final Hook hook;

    Hooked(MethodVisitor next, Hook hook) {
      super(Opcodes.ASM9, next);
      this.hook = hook;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      if (!hook.atReturn()) {
        callHook();
      }
    }

    @Override
    public void visitInsn(int opcode) {
      if (hook.atReturn() && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        callHook();
      }
      super.visitInsn(opcode);
    }

    private void callHook() {
      changed = true;
      hook.arguments().forEach(argument -> argument.push(mv, hook.owner()));
      Method target = hook.target();
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(target.getDeclaringClass()),
          target.getName(),
          Type.getMethodDescriptor(target),
          false);
    }
  }
}
