package dev.nopol.testing.coverage;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Adds calls to the child JVM's meter to a class. It adds no member, so reflection sees no change.
 */
final class MeterWeaver extends ClassVisitor {
  private final ClassRole role;
  private final ClassFacts facts;
  private final boolean varied;

  /** Methods that had no room for all calls: 1 leaves out the lines, 2 everything. */
  private final Map<String, Integer> cutBack;

  private boolean hasFrames;

  private MeterWeaver(
      ClassVisitor next,
      ClassRole role,
      ClassFacts facts,
      boolean varied,
      Map<String, Integer> cutBack) {
    super(Opcodes.ASM9, next);
    this.role = role;
    this.facts = facts;
    this.varied = varied;
    this.cutBack = cutBack;
  }

  /** The metered class, or the class as it is if it is too large or too new to be changed. */
  static byte[] weave(byte[] classFile, ClassRole role, ClassFacts facts, boolean varied) {
    Map<String, Integer> cutBack = new HashMap<>();
    while (true) {
      try {
        ClassReader reader = new ClassReader(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new MeterWeaver(writer, role, facts, varied, cutBack), 0);
        return writer.toByteArray();
      } catch (MethodTooLargeException e) {
        if (cutBack.merge(e.getMethodName() + e.getDescriptor(), 1, Integer::sum) > 2) {
          return classFile;
        }
      } catch (ClassTooLargeException
          | IllegalArgumentException
          | ArrayIndexOutOfBoundsException e) {
        return classFile;
      }
    }
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    hasFrames = (version & 0xFFFF) >= Opcodes.V1_6;
    facts.begin(name, parent);
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public void visitSource(String source, String debug) {
    if (role == ClassRole.MAIN && source != null) {
      facts.compiledFrom(source);
    }
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    int cut = cutBack.getOrDefault(name + descriptor, 0);
    if (cut > 1) {
      return next;
    }
    if (varied) {
      next = new FactorCalls(next);
    }
    if (name.equals("<clinit>")) {
      next = new InitializerMeter(next, facts.name(), hasFrames);
    }
    // A bridge method claims the first line of its class.
    boolean lines = cut == 0 && (access & Opcodes.ACC_BRIDGE) == 0;
    return new MethodMeter(next, role, facts, name + descriptor, lines);
  }
}
