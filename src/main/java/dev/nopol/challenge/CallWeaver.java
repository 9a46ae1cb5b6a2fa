package dev.nopol.challenge;

import dev.nopol.worker.challenge.Hooks;
import dev.nopol.worker.challenge.Step;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the methods of one test class report each step to {@link Hooks}. */
final class CallWeaver {
  private static final Type OBJECT = Type.getType(Object.class);

  private final ClassNode type;
  private final WatchedTests watched;
  private final List<MethodNode> lambdaMakers = new ArrayList<>();

  CallWeaver(ClassNode type, WatchedTests watched) {
    this.type = type;
    this.watched = watched;
  }

  static MethodInsnNode hook(String name, String descriptor) {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, Type.getInternalName(Hooks.class), name, descriptor, false);
  }

  void weave() {
    type.methods.stream().filter(method -> method.instructions.size() > 0).forEach(this::weave);
    type.methods.addAll(lambdaMakers);
  }

  private void weave(MethodNode method) {
    // The first free variable keeps what the first hook says; the ones after it hold arguments.
    int nested = method.maxLocals;
    Set<AbstractInsnNode> handlers = new HashSet<>();
    method.tryCatchBlocks.forEach(block -> handlers.add(block.handler));
    boolean inHandler = false;
    int unfinishedObjects = 0;
    for (AbstractInsnNode at : method.instructions.toArray()) {
      inHandler |= handlers.contains(at);
      if (inHandler && at.getOpcode() >= 0) {
        method.instructions.insert(at, flagged("resumed", "", nested));
        inHandler = false;
      }
      if (at instanceof FrameNode frame) {
        addFlag(frame, nested);
      } else if (at.getOpcode() == Opcodes.NEW) {
        unfinishedObjects++;
      } else if (at instanceof MethodInsnNode call) {
        boolean creates = call.name.equals("<init>") && unfinishedObjects > 0;
        unfinishedObjects -= creates ? 1 : 0;
        weaveCall(method, call, creates, nested);
      } else if (at instanceof FieldInsnNode access) {
        weaveField(method, access, nested);
      } else if (at instanceof InvokeDynamicInsnNode lambda
          && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
        surround(
            method,
            at,
            new Step(Step.Kind.LAMBDA, type.name, makerOf(lambda), lambda.desc, List.of()),
            nested);
      }
    }
    InsnList start = new InsnList();
    start.add(hook("isNested", "()Z"));
    start.add(new VarInsnNode(Opcodes.ISTORE, nested));
    method.instructions.insert(start);
  }

  private void weaveCall(MethodNode method, MethodInsnNode call, boolean creates, int nested) {
    if (!watched.isStep(call) || (call.getOpcode() == Opcodes.INVOKESPECIAL && !creates)) {
      method.instructions.insert(call, flagged("resumed", "", nested));
      return;
    }
    Step.Kind kind =
        creates
            ? Step.Kind.NEW
            : call.getOpcode() == Opcodes.INVOKESTATIC ? Step.Kind.STATIC : Step.Kind.INSTANCE;
    surround(method, call, new Step(kind, call.owner, call.name, call.desc, List.of()), nested);
  }

  private void weaveField(MethodNode method, FieldInsnNode access, int nested) {
    boolean ownSetUp = method.name.equals("<init>") && access.owner.equals(type.name);
    if (access.getOpcode() == Opcodes.GETSTATIC && access.desc.length() > 1) {
      InsnList read = new InsnList();
      read.add(new InsnNode(Opcodes.DUP));
      read.add(new LdcInsnNode(access.owner.replace('/', '.')));
      read.add(new LdcInsnNode(access.name));
      read.add(flagged("read", "Ljava/lang/Object;Ljava/lang/String;Ljava/lang/String;", nested));
      method.instructions.insert(access, read);
    } else if (access.getOpcode() >= Opcodes.GETFIELD && !ownSetUp && watched.isStep(access)) {
      boolean reads = access.getOpcode() == Opcodes.GETFIELD;
      String descriptor = reads ? "()" + access.desc : "(" + access.desc + ")V";
      Step.Kind kind = reads ? Step.Kind.GET : Step.Kind.PUT;
      surround(
          method, access, new Step(kind, access.owner, access.name, descriptor, List.of()), nested);
    }
  }

  private static void surround(MethodNode method, AbstractInsnNode at, Step step, int nested) {
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(step.descriptor)));
    if (step.hasReceiver()) {
      operands.add(0, OBJECT);
    }
    int[] slots = new int[operands.size()];
    InsnList before = new InsnList();
    for (int i = operands.size() - 1, free = nested + 1; i >= 0; i--) {
      slots[i] = free;
      free += operands.get(i).getSize();
      before.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ISTORE), slots[i]));
    }
    before.add(new IntInsnNode(Opcodes.SIPUSH, slots.length));
    before.add(new TypeInsnNode(Opcodes.ANEWARRAY, OBJECT.getInternalName()));
    for (int i = 0; i < slots.length; i++) {
      before.add(new InsnNode(Opcodes.DUP));
      before.add(new IntInsnNode(Opcodes.SIPUSH, i));
      before.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), slots[i]));
      box(operands.get(i), before);
      before.add(new InsnNode(Opcodes.AASTORE));
    }
    String owner = step.owner.replace('/', '.');
    before.add(new LdcInsnNode(step.kind + " " + owner + " " + step.descriptor + " " + step.name));
    before.add(flagged("before", "[Ljava/lang/Object;Ljava/lang/String;", nested));
    for (int i = 0; i < slots.length; i++) {
      before.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), slots[i]));
    }
    method.instructions.insertBefore(at, before);

    Type result = step.kind == Step.Kind.NEW ? OBJECT : Type.getReturnType(step.descriptor);
    InsnList after = new InsnList();
    after.add(
        new InsnNode(
            step.isVoid()
                ? Opcodes.ACONST_NULL
                : result.getSize() == 1 ? Opcodes.DUP : Opcodes.DUP2));
    box(result, after);
    after.add(flagged("after", "Ljava/lang/Object;", nested));
    method.instructions.insert(at, after);
  }

  /** Adds a static method that makes the same lambda, so that a script can, and names it. */
  private String makerOf(InvokeDynamicInsnNode lambda) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode maker =
        new MethodNode(access, "nopol$lambda$" + lambdaMakers.size(), lambda.desc, null, null);
    int slot = 0;
    for (Type captured : Type.getArgumentTypes(lambda.desc)) {
      maker.visitVarInsn(captured.getOpcode(Opcodes.ILOAD), slot);
      slot += captured.getSize();
    }
    maker.visitInvokeDynamicInsn(lambda.name, lambda.desc, lambda.bsm, lambda.bsmArgs);
    maker.visitInsn(Opcodes.ARETURN);
    lambdaMakers.add(maker);
    return maker.name;
  }

  private static InsnList flagged(String hook, String parameters, int nested) {
    InsnList code = new InsnList();
    code.add(new VarInsnNode(Opcodes.ILOAD, nested));
    code.add(hook(hook, "(" + parameters + "Z)V"));
    return code;
  }

  private static void box(Type value, InsnList code) {
    if (value.getSort() != Type.VOID && value.getSort() < Type.ARRAY) {
      Class<?> boxed =
          MethodType.fromMethodDescriptorString("()" + value, null).wrap().returnType();
      String descriptor = Type.getMethodDescriptor(Type.getType(boxed), value);
      code.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, Type.getInternalName(boxed), "valueOf", descriptor, false));
    }
  }

  private static void addFlag(FrameNode frame, int slot) {
    List<Object> locals = new ArrayList<>(frame.local);
    long wide = locals.stream().filter(Set.of(Opcodes.LONG, Opcodes.DOUBLE)::contains).count();
    locals.addAll(Collections.nCopies(slot - locals.size() - (int) wide, Opcodes.TOP));
    locals.add(Opcodes.INTEGER);
    frame.local = locals;
  }
}
