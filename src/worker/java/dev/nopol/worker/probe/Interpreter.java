package dev.nopol.worker.probe;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Evaluates nodes over the variables of one execution, with Java's semantics. */
final class Interpreter {
  /** Says that a value is not to be had; shared, as it is thrown often and carries nothing. */
  static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The opaque part that is needed, or -1. */
    final int opaque;

    Unavailable(int opaque) {
      super(null, null, false, false);
      this.opaque = opaque;
    }
  }

  /**
   * Stands for a null that an observed term runs into. A stack trace would cost more than the row.
   */
  private static final class MetNull extends RuntimeException {
    private static final long serialVersionUID = 1;

    MetNull() {
      super(null, null, false, false);
    }
  }

  private static final Object NULL = new Object();

  private final List<Node> nodes;
  private final Members members;
  private final @Nullable Mocks mocks;
  private final @Nullable Object[] variables;
  private final Map<Integer, @Nullable Object> opaques;

  /** Values are kept, since an opaque part may change what was read before it. */
  private final @Nullable Object[] known;

  /**
   * Evaluates the first {@code count} nodes. Given {@code mocks}, it only observes, and calls none.
   */
  Interpreter(
      List<Node> nodes,
      int count,
      Members members,
      @Nullable Mocks mocks,
      @Nullable Object[] variables,
      Map<Integer, @Nullable Object> opaques) {
    this.nodes = nodes;
    this.members = members;
    this.mocks = mocks;
    this.variables = variables;
    this.opaques = opaques;
    this.known = new Object[count];
  }

  /** An interpreter that only observes, and starts from the values this one has found. */
  Interpreter observer(Mocks avoided) {
    Interpreter observer =
        new Interpreter(nodes, nodes.size(), members, avoided, variables, opaques);
    System.arraycopy(known, 0, observer.known, 0, known.length);
    return observer;
  }

  boolean hasEvaluated(int node) {
    return node < known.length && known[node] != null;
  }

  /** Throws what the expression would throw. */
  @Nullable Object value(int node) throws Throwable {
    Object value = known[node];
    if (value == null) {
      try {
        value = evaluate(nodes.get(node));
      } catch (InvocationTargetException e) {
        throw Objects.requireNonNull(e.getCause());
      } catch (ReflectiveOperationException e) {
        throw new Unavailable(-1);
      }
      known[node] = value == null ? NULL : value;
    }
    return value == NULL ? null : value;
  }

  private Object operand(Node node, int index) throws Throwable {
    Object value = value(node.operands[index]);
    if (value == null && mocks != null) {
      throw new MetNull();
    }
    return Objects.requireNonNull(value);
  }

  private @Nullable Object evaluate(Node node) throws Throwable {
    switch (node.kind) {
      case LITERAL:
        return node.value;
      case SLOT:
        return variables[node.number()];
      case OPAQUE:
        if (!opaques.containsKey(node.number())) {
          throw new Unavailable(node.number());
        }
        return opaques.get(node.number());
      case FIELD:
        if (node.words.get(1).equals("class")) {
          return members.type(node.words.get(0));
        }
        return members.field(node.words).get(node.operands.length == 0 ? null : operand(node, 0));
      case EFFECT:
        if (mocks != null) {
          throw new Unavailable(-1);
        }
        return call(node);
      case CALL:
        return call(node);
      case ELEMENT:
        return Array.get(operand(node, 0), (Integer) Operators.convert('I', operand(node, 1)));
      case LENGTH:
        return Array.getLength(operand(node, 0));
      case INSTANCE_OF:
        return members.type(node.words.get(0)).isInstance(value(node.operands[0]));
      case CAST:
        return cast(node);
      case OPERATOR:
        return operator(node);
    }
    throw new AssertionError(node.kind);
  }

  private @Nullable Object cast(Node node) throws Throwable {
    char letter = node.words.get(1).charAt(0);
    if (letter == 'L') {
      return members.type(node.words.get(0)).cast(value(node.operands[0]));
    }
    return letter == 'Z' ? operand(node, 0) : Operators.convert(letter, operand(node, 0));
  }

  private Object operator(Node node) throws Throwable {
    String symbol = node.words.get(0);
    char type = node.words.get(1).charAt(0);
    if (node.operands.length == 1) {
      return Operators.unary(symbol, type, operand(node, 0));
    } else if (symbol.equals("&&")) {
      return (Boolean) operand(node, 0) && (Boolean) operand(node, 1);
    } else if (symbol.equals("||")) {
      return (Boolean) operand(node, 0) || (Boolean) operand(node, 1);
    } else if (type == 'L') {
      return (value(node.operands[0]) == value(node.operands[1])) == symbol.equals("==");
    }
    return Operators.binary(symbol, type, operand(node, 0), operand(node, 1));
  }

  private @Nullable Object call(Node node) throws Throwable {
    Method method = members.method(node.words);
    Class<?>[] parameters = method.getParameterTypes();
    int first = node.operands.length - parameters.length;
    Object target =
        first == 0 ? null : unlessMock(mocks == null ? value(node.operands[0]) : operand(node, 0));
    @Nullable Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          parameters[i].isPrimitive()
              ? operand(node, first + i)
              : unlessMock(value(node.operands[first + i]));
    }
    return method.invoke(target, arguments);
  }

  private @Nullable Object unlessMock(@Nullable Object object) throws ReflectiveOperationException {
    if (mocks != null && object != null && mocks.isMock(object)) {
      throw new Unavailable(-1);
    }
    return object;
  }
}
