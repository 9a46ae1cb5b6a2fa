package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** One instruction of the project or its tests, and the others that made its operands. */
final class Instruction {
  private final Code code;
  private final AbstractInsnNode node;

  /** A method, whose flow of data is worked out when first asked for. */
  private static final class Code {
    final ClassNode owner;
    final MethodNode method;
    private @Nullable Frame<SourceValue> @Nullable [] frames;

    Code(ClassNode owner, MethodNode method) {
      this.owner = owner;
      this.method = method;
    }

    /** Empty in code that is never reached. */
    Optional<Frame<SourceValue>> before(AbstractInsnNode node) {
      try {
        if (frames == null) {
          frames = new Analyzer<>(new SourceInterpreter()).analyze(owner.name, method);
        }
        return Optional.ofNullable(frames[method.instructions.indexOf(node)]);
      } catch (AnalyzerException e) {
        throw new IllegalStateException(e);
      }
    }

    Stream<Instruction> instructions() {
      return Stream.of(method.instructions.toArray()).map(node -> new Instruction(this, node));
    }
  }

  private Instruction(Code code, AbstractInsnNode node) {
    this.code = code;
    this.node = node;
  }

  /** None for a class of a library or the JDK. */
  static Stream<Instruction> allOf(ClassIndex classes, Type type) {
    return Optional.of(type).filter(classes::isProjectClass).flatMap(classes::find).stream()
        .flatMap(owner -> owner.methods.stream().map(method -> new Code(owner, method)))
        .flatMap(Code::instructions);
  }

  AbstractInsnNode node() {
    return node;
  }

  Type owner() {
    return ClassIndex.typeOf(code.owner.name);
  }

  String file() {
    return String.valueOf(code.owner.sourceFile);
  }

  int line() {
    for (AbstractInsnNode earlier = node; earlier != null; earlier = earlier.getPrevious()) {
      if (earlier instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  boolean methodSpans(int line) {
    return code.instructions()
        .anyMatch(each -> each.node instanceof LineNumberNode at && at.line <= line);
  }

  boolean isIn(StackTraceElement frame) {
    return frame.getClassName().equals(owner().name())
        && frame.getMethodName().equals(code.method.name);
  }

  /** Whether it yields the local, the field or the method's result by this name. */
  boolean reads(String name) {
    if (node instanceof VarInsnNode load && node.getOpcode() == Opcodes.ALOAD) {
      InsnList all = code.method.instructions;
      return code.method.localVariables != null
          && code.method.localVariables.stream()
              .filter(local -> local.index == load.var && local.name.equals(name))
              .anyMatch(
                  local ->
                      all.indexOf(local.start) <= all.indexOf(node)
                          && all.indexOf(node) < all.indexOf(local.end));
    }
    return node instanceof FieldInsnNode field
        ? field.name.equals(name) && !writes(field)
        : node instanceof MethodInsnNode call && call.name.equals(name);
  }

  boolean writes(FieldInsnNode field) {
    return (node.getOpcode() == Opcodes.PUTFIELD || node.getOpcode() == Opcodes.PUTSTATIC)
        && ((FieldInsnNode) node).name.equals(field.name)
        && ((FieldInsnNode) node).desc.equals(field.desc);
  }

  /** Whether another instruction may call this one's method. */
  boolean isCalledBy(Instruction other) {
    return other.node instanceof MethodInsnNode call
        && call.name.equals(code.method.name)
        && call.desc.equals(code.method.desc)
        && (!call.name.equals("<init>") || call.owner.equals(code.owner.name));
  }

  /** What may have made an operand, counted from the last. */
  List<Instruction> operand(int fromTheLast) {
    return producers(frame -> frame.getStack(frame.getStackSize() - 1 - fromTheLast));
  }

  /** For the load of a local, the stores that may have filled it; none for a parameter. */
  List<Instruction> stores() {
    return producers(frame -> frame.getLocal(((VarInsnNode) node).var));
  }

  /** For a call, what may have made its receiver. */
  List<Instruction> receiver() {
    return node.getOpcode() == Opcodes.INVOKESTATIC ? List.of() : operand(parameters().length);
  }

  /** For a call, what may have made the argument that an instruction of the callee loads. */
  List<Instruction> argumentFor(Instruction load) {
    int slot = node.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    org.objectweb.asm.Type[] parameters = parameters();
    for (int i = 0; i < parameters.length; slot += parameters[i++].getSize()) {
      if (slot == ((VarInsnNode) load.node).var) {
        return operand(parameters.length - 1 - i);
      }
    }
    return receiver();
  }

  /** For a call, the instructions by which its method returns an object. */
  List<Instruction> returnsOfItsCallee(ClassIndex classes) {
    MethodInsnNode call = (MethodInsnNode) node;
    return classes.method(ClassIndex.typeOf(call.owner), call.name, call.desc).stream()
        .flatMap(callee -> allOf(classes, callee.owner()))
        .filter(each -> each.node.getOpcode() == Opcodes.ARETURN && each.isCalledBy(this))
        .toList();
  }

  private org.objectweb.asm.Type[] parameters() {
    return org.objectweb.asm.Type.getArgumentTypes(((MethodInsnNode) node).desc);
  }

  private List<Instruction> producers(Function<Frame<SourceValue>, SourceValue> value) {
    return code.before(node).map(value).stream()
        .flatMap(made -> made.insns.stream())
        .sorted(Comparator.comparingInt(code.method.instructions::indexOf))
        .map(producer -> new Instruction(code, producer))
        .toList();
  }

  @Override
  public String toString() {
    return file() + ":" + line();
  }
}
