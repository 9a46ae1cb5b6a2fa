package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Decides from bytecode whether a method leaves all existing state alone. It may fill objects and
 * arrays that it made itself, and it may throw. A virtual call is pure if every implementation in
 * the project is. In doubt, a method is impure.
 */
public final class Purity {
  private static final int DEEPEST_CALL = 8;
  private static final int MOST_IMPLEMENTATIONS = 60;
  private static final Type THROWABLE = new Type("java.lang.Throwable");

  private final ClassIndex classes;
  private final Map<MethodInfo, Boolean> verdicts = new HashMap<>();
  private final Deque<MethodInfo> underWay = new ArrayDeque<>();

  public Purity(ClassIndex classes) {
    this.classes = classes;
  }

  /** Whether calling the method, or whatever overrides it, is free of side effects. */
  public synchronized boolean isPure(MethodInfo method) {
    Boolean known = verdicts.get(method);
    if (known != null) {
      return known;
    } else if (JdkPurity.isJdk(method.owner())) {
      return JdkPurity.isPure(method);
    } else if (underWay.contains(method) || underWay.size() > DEEPEST_CALL) {
      return underWay.contains(method);
    }
    underWay.push(method);
    List<MethodInfo> bodies = implementations(method);
    boolean pure =
        !bodies.isEmpty()
            && bodies.size() <= MOST_IMPLEMENTATIONS
            && bodies.stream().allMatch(this::hasPureBody);
    underWay.pop();
    verdicts.put(method, pure);
    return pure;
  }

  /** Whether the method's own body loops, so that an arbitrary number could make it run long. */
  public static boolean loops(MethodInfo method) {
    var code = method.node().instructions;
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof JumpInsnNode jump
          && code.indexOf(jump.label) < code.indexOf(jump)) {
        return true;
      }
    }
    return false;
  }

  private List<MethodInfo> implementations(MethodInfo method) {
    Set<MethodInfo> found = new LinkedHashSet<>(List.of(method));
    if (!method.has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
        && !method.name().equals("<init>")) {
      for (Type subtype : classes.subtypes(method.owner())) {
        classes.method(subtype, method.name(), method.node().desc).ifPresent(found::add);
      }
    }
    return found.stream().filter(body -> !body.has(Opcodes.ACC_ABSTRACT)).toList();
  }

  private boolean hasPureBody(MethodInfo method) {
    if (JdkPurity.isJdk(method.owner())) {
      return JdkPurity.isPure(method);
    } else if (method.has(Opcodes.ACC_NATIVE)) {
      return false;
    }
    FreshObjects fresh = new FreshObjects(method);
    try {
      for (AbstractInsnNode instruction : method.node().instructions.toArray()) {
        if (!isHarmless(instruction, fresh)) {
          return false;
        }
      }
      return true;
    } catch (AnalyzerException unreadable) {
      return false;
    }
  }

  private boolean isHarmless(AbstractInsnNode instruction, FreshObjects fresh)
      throws AnalyzerException {
    int opcode = instruction.getOpcode();
    if (opcode == Opcodes.PUTSTATIC) {
      return false;
    } else if (opcode == Opcodes.PUTFIELD) {
      return fresh.isFresh(instruction, 1);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return fresh.isFresh(instruction, 2);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      return !dynamic.bsm.getOwner().endsWith("LambdaMetafactory");
    } else if (instruction instanceof MethodInsnNode call) {
      return isHarmless(call, fresh);
    }
    return true;
  }

  private boolean isHarmless(MethodInsnNode call, FreshObjects fresh) throws AnalyzerException {
    Type owner = ClassIndex.typeOf(call.owner);
    if (call.name.equals("<init>") && classes.isAssignable(owner, THROWABLE)) {
      return true;
    } else if (JdkPurity.makesCursorOrCopy(call)) {
      return true;
    } else if (call.owner.equals("java/util/Objects") && call.name.equals("requireNonNull")) {
      return true;
    } else if (classes.method(owner, call.name, call.desc).filter(this::isPure).isPresent()) {
      return true;
    }
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && JdkPurity.staysInside(call)
        && fresh.isFresh(call, org.objectweb.asm.Type.getArgumentCount(call.desc));
  }
}
