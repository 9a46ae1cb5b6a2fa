package dev.nopol.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class AssertionWeaverTest {
  @ParameterizedTest
  @ValueSource(ints = {Opcodes.V1_5, Opcodes.V1_8})
  void watchesAnAssertionInOldAndNewClassFiles(int version) {
    ClassWriter test = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    test.visit(version, Opcodes.ACC_PUBLIC, "T", null, "java/lang/Object", null);
    MethodVisitor code = test.visitMethod(Opcodes.ACC_STATIC, "t", "()V", null, null);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "org/junit/Assert", "assertTrue", "(Z)V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);

    ClassNode woven = new ClassNode();
    new ClassReader(AssertionWeaver.weave(test.toByteArray(), Set.of("assertTrue")))
        .accept(woven, 0);

    assertThat(woven.methods).hasSize(2);
  }
}
