package dev.nopol.challenge;

import dev.nopol.worker.challenge.Hooks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Names the values of a method so that the same computation on the same state gets one name. */
final class Symbols extends Interpreter<Symbol> {
  private static final Pattern QUESTION =
      Pattern.compile(
          "(?!.*(And|Next[A-Z]|getNext))((is|has|get|contains|equals)([A-Z].*)?|size|length|charAt"
              + "|startsWith|endsWith|indexOf|compareTo|signum|ordinal|abs|trim|[a-z]+Value)");

  /** Knows the size of each instruction's result. */
  private static final SourceInterpreter SIZES = new SourceInterpreter();

  private static final SourceValue ANY = new SourceValue(1);

  private final Map<String, String> names = new HashMap<>();
  private int made;

  /** Stands for the state of all fields and arrays; whatever may write to one makes it new. */
  int heap;

  Symbols() {
    super(Opcodes.ASM9);
  }

  Symbol fresh(int size) {
    return Symbol.named("?" + made++, size);
  }

  void forgetHeap() {
    heap = ++made;
  }

  @Override
  public Symbol newValue(@Nullable Type type) {
    return fresh(type == null ? 1 : type.getSize());
  }

  @Override
  public Symbol newOperation(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    int size = SIZES.newOperation(at).getSize();
    if (opcode == Opcodes.ACONST_NULL) {
      return Symbol.of(0, size);
    } else if (opcode <= Opcodes.LCONST_1) {
      return Symbol.of(opcode - (size == 1 ? Opcodes.ICONST_0 : Opcodes.LCONST_0), size);
    } else if (at instanceof IntInsnNode push) {
      return Symbol.of(push.operand, size);
    } else if (at instanceof LdcInsnNode load
        && (load.cst instanceof Integer || load.cst instanceof Long)) {
      return Symbol.of(((Number) load.cst).longValue(), size);
    }
    return opcode == Opcodes.NEW ? fresh(size) : computed(at, size, List.of());
  }

  @Override
  public Symbol copyOperation(AbstractInsnNode at, Symbol value) {
    boolean wide = at.getOpcode() == Opcodes.LLOAD || at.getOpcode() == Opcodes.DLOAD;
    return wide && value.size() == 1 ? Symbol.named(value.name(), 2) : value;
  }

  @Override
  public Symbol unaryOperation(AbstractInsnNode at, Symbol value) {
    int size = SIZES.unaryOperation(at, ANY).getSize();
    return switch (at.getOpcode()) {
      case Opcodes.CHECKCAST -> value;
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> fresh(size);
      case Opcodes.PUTSTATIC, Opcodes.MONITORENTER, Opcodes.MONITOREXIT -> afterWrite(size);
      default -> computed(at, size, List.of(value));
    };
  }

  @Override
  public Symbol binaryOperation(AbstractInsnNode at, Symbol left, Symbol right) {
    int size = SIZES.binaryOperation(at, ANY, ANY).getSize();
    Symbol result = computed(at, size, List.of(left, right));
    return switch (at.getOpcode()) {
      case Opcodes.PUTFIELD -> afterWrite(size);
      case Opcodes.LCMP -> new Symbol(result.name(), 1, OptionalLong.empty(), List.of(left, right));
      default -> result;
    };
  }

  @Override
  public Symbol ternaryOperation(AbstractInsnNode at, Symbol array, Symbol index, Symbol value) {
    return afterWrite(1);
  }

  @Override
  public Symbol naryOperation(AbstractInsnNode at, List<? extends Symbol> operands) {
    int size = SIZES.naryOperation(at, List.of()).getSize();
    if (at instanceof MethodInsnNode call && call.owner.equals(Type.getInternalName(Hooks.class))) {
      return fresh(size);
    }
    return at instanceof MethodInsnNode call
            && !call.desc.endsWith("V")
            && QUESTION.matcher(call.name).matches()
        ? computed(at, size, operands)
        : afterWrite(size);
  }

  @Override
  public void returnOperation(AbstractInsnNode at, Symbol value, Symbol expected) {}

  @Override
  public Symbol merge(Symbol one, Symbol other) {
    return one.equals(other) ? one : fresh(one.size());
  }

  private Symbol afterWrite(int size) {
    forgetHeap();
    return fresh(size);
  }

  private Symbol computed(AbstractInsnNode at, int size, List<? extends Symbol> operands) {
    String key = at.getOpcode() + " " + detail(at) + operands.stream().map(Symbol::name).toList();
    return Symbol.named(names.computeIfAbsent(key, unused -> "=" + names.size()), size);
  }

  private String detail(AbstractInsnNode at) {
    if (at instanceof FieldInsnNode field) {
      return field.owner + "." + field.name + "@" + heap;
    } else if (at instanceof MethodInsnNode call) {
      return call.owner + "." + call.name + call.desc + "@" + heap;
    } else if (at instanceof LdcInsnNode load) {
      return load.cst.getClass() + " " + load.cst;
    } else if (at instanceof TypeInsnNode type) {
      return type.desc;
    } else if (at instanceof IincInsnNode increment) {
      return "+" + increment.incr;
    }
    return at.getOpcode() >= Opcodes.IALOAD && at.getOpcode() <= Opcodes.SALOAD ? "@" + heap : "";
  }
}
