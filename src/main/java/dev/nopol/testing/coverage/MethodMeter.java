package dev.nopol.testing.coverage;

import dev.nopol.worker.loading.SystemLoader;
import dev.nopol.worker.meter.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Makes one method report its lines, its loop iterations and its calls to itself. */
final class MethodMeter extends MethodVisitor {
  static final String METER = Meter.class.getName().replace('.', '/');

  private static final String SYSTEM_LOADER = SystemLoader.class.getName().replace('.', '/');

  /** Only an int has an increment instruction; other counters are stored after one of these. */
  private static final Set<Integer> STEPS =
      Set.of(
          Opcodes.I2B,
          Opcodes.I2C,
          Opcodes.I2S,
          Opcodes.FADD,
          Opcodes.FSUB,
          Opcodes.DADD,
          Opcodes.DSUB);

  private final ClassFacts facts;
  private final String signature;
  private final String stepMethod;
  private final boolean countsLines;
  private final Set<Label> passed = new HashSet<>();
  private final List<Label[]> tryBlocks = new ArrayList<>();
  private final List<Integer> pendingLines = new ArrayList<>();

  /** Frames name a new object by the place of its instruction, which a probe moves. */
  private final Map<Object, Object> movedAllocations = new HashMap<>();

  private final boolean inTest;
  private boolean justCounted;
  private boolean justStepped;
  private @Nullable Label here;
  private int currentLine = LineTable.NO_LINE;

  MethodMeter(
      MethodVisitor next, ClassRole role, ClassFacts facts, String signature, boolean countsLines) {
    super(Opcodes.ASM9, next);
    this.facts = facts;
    this.signature = signature;
    this.inTest = role != ClassRole.MAIN;
    this.stepMethod = inTest ? "stepInTest" : "step";
    this.countsLines = countsLines;
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
    tryBlocks.add(new Label[] {start, end, handler});
    super.visitTryCatchBlock(start, end, handler, type);
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    here = label;
    super.visitLabel(label);
  }

  @Override
  public void visitLineNumber(int line, Label start) {
    currentLine = countsLines ? facts.lineId(line) : LineTable.NO_LINE;
    if (currentLine != LineTable.NO_LINE && !inOwnHandler()) {
      pendingLines.add(currentLine);
    }
    super.visitLineNumber(line, start);
  }

  @Override
  public void visitFrame(
      int type, int localCount, Object[] locals, int stackCount, Object[] stack) {
    super.visitFrame(type, localCount, moved(locals), stackCount, moved(stack));
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    Label original = here;
    if (beforeInstruction() && opcode == Opcodes.NEW && original != null) {
      Label moved = new Label();
      movedAllocations.put(original, moved);
      super.visitLabel(moved);
    }
    super.visitTypeInsn(opcode, type);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    boolean counted = inTest && justCounted;
    beforeInstruction();
    if (passed.contains(target)) {
      call(counted ? "countedStepInTest" : stepMethod);
    }
    super.visitJumpInsn(opcode, target);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    beforeInstruction();
    if (owner.equals(facts.name()) && signature.equals(name + descriptor)) {
      call(stepMethod);
    } else if (owner.equals("java/lang/System") && name.equals("exit")) {
      call("exiting");
    } else if (mentionsFiles(owner) || mentionsFiles(descriptor)) {
      call("usingFiles");
    } else if (NetworkCalls.includes(owner, name)) {
      call("reachingOut");
    }
    boolean systemLoader = owner.equals("java/lang/ClassLoader") && name.startsWith("getSystem");
    super.visitMethodInsn(
        opcode, systemLoader ? SYSTEM_LOADER : owner, name, descriptor, onInterface);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    beforeInstruction();
    if (opcode == Opcodes.GETSTATIC && !name.equals("$assertionsDisabled")) {
      facts.readsStaticsOf(owner, currentLine);
    }
    super.visitFieldInsn(opcode, owner, name, descriptor);
  }

  @Override
  public void visitInsn(int opcode) {
    beforeInstruction();
    super.visitInsn(opcode);
    justStepped = STEPS.contains(opcode);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    beforeInstruction();
    super.visitIntInsn(opcode, operand);
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    boolean stepped = justStepped;
    beforeInstruction();
    super.visitVarInsn(opcode, variable);
    justCounted =
        opcode == Opcodes.LSTORE
            || (stepped && opcode >= Opcodes.ISTORE && opcode <= Opcodes.DSTORE);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    beforeInstruction();
    if (mentionsFiles(descriptor)) {
      call("usingFiles");
    }
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
  }

  @Override
  public void visitLdcInsn(Object value) {
    beforeInstruction();
    super.visitLdcInsn(value);
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    beforeInstruction();
    super.visitIincInsn(variable, increment);
    justCounted = true;
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... cases) {
    beforeInstruction();
    super.visitTableSwitchInsn(min, max, otherwise, cases);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] cases) {
    beforeInstruction();
    super.visitLookupSwitchInsn(otherwise, keys, cases);
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    beforeInstruction();
    super.visitMultiANewArrayInsn(descriptor, dimensions);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + 2, maxLocals);
  }

  /** Reports the lines that begin here, and says whether there were any. */
  private boolean beforeInstruction() {
    here = null;
    justCounted = false;
    justStepped = false;
    if (pendingLines.isEmpty()) {
      return false;
    }
    for (int id : pendingLines) {
      if (id <= Short.MAX_VALUE) {
        super.visitIntInsn(Opcodes.SIPUSH, id);
      } else {
        super.visitLdcInsn(id);
      }
      super.visitMethodInsn(Opcodes.INVOKESTATIC, METER, "line", "(I)V", false);
    }
    pendingLines.clear();
    return true;
  }

  private void call(String method) {
    super.visitMethodInsn(Opcodes.INVOKESTATIC, METER, method, "()V", false);
  }

  /** The handler that unlocks a monitor covers itself; a call that throws there never ends. */
  private boolean inOwnHandler() {
    for (Label[] block : tryBlocks) {
      if (passed.contains(block[0]) && !passed.contains(block[1]) && passed.contains(block[2])) {
        return true;
      }
    }
    return false;
  }

  private Object @Nullable [] moved(Object @Nullable [] types) {
    return types == null || movedAllocations.isEmpty()
        ? types
        : Arrays.stream(types).map(type -> movedAllocations.getOrDefault(type, type)).toArray();
  }

  private static boolean mentionsFiles(String names) {
    return names.contains("File")
        || names.contains("java/nio/file/")
        || names.contains("java/lang/Process");
  }
}
