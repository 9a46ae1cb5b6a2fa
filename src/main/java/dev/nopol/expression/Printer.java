package dev.nopol.expression;

import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes expressions as Java, with the brackets that a person would write and no others. */
public final class Printer {
  private static final int UNARY = Op.NOT.precedence();

  private final Function<Expr, @Nullable String> spelling;

  private Printer(Function<Expr, @Nullable String> spelling) {
    this.spelling = spelling;
  }

  public static String print(Expr expr) {
    return print(expr, node -> null);
  }

  /** Prints with a node's own text, given without outer brackets, wherever there is one. */
  public static String print(Expr expr, Function<Expr, @Nullable String> spelling) {
    return new Printer(spelling).text(expr);
  }

  /** How tightly the expression's outermost operator binds, on the scale of {@link Op}. */
  public static int precedence(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.op().precedence();
    }
    if (expr instanceof Expr.Opaque opaque) {
      return opaque.precedence();
    }
    if (expr instanceof Expr.InstanceOf) {
      return Op.LT.precedence();
    }
    boolean prefixed =
        expr instanceof Expr.Unary
            || expr instanceof Expr.Cast
            || isSigned(expr)
            || (expr instanceof Expr.Literal literal && literal.text().startsWith("("));
    return prefixed ? UNARY : Op.PRIMARY;
  }

  /** Whether the operand at this index of {@link Expr#children} is printed in brackets. */
  public static boolean needsBrackets(Expr parent, int childIndex) {
    Expr child = parent.children().get(childIndex);
    int inner = precedence(child);
    if (parent instanceof Expr.Binary binary) {
      return needsBrackets(binary.op(), inner, childIndex == 1);
    }
    if (parent instanceof Expr.Unary unary) {
      return inner < UNARY || (unary.op() == Op.NEGATE && isSigned(child));
    }
    if (parent instanceof Expr.Cast cast) {
      return inner < UNARY || (!cast.type().isPrimitive() && isSigned(child));
    }
    if (parent instanceof Expr.InstanceOf) {
      return inner < UNARY;
    }
    boolean isStatic = parent instanceof Expr.Call call && call.target() == null;
    return childIndex == 0 && !isStatic && inner < Op.PRIMARY;
  }

  private static boolean needsBrackets(Op op, int inner, boolean onTheRight) {
    int outer = op.precedence();
    if (inner >= UNARY) {
      return false;
    }
    if (op.isComparison() && (inner == Op.EQ.precedence() || inner == Op.LT.precedence())) {
      return true;
    }
    if (inner == outer) {
      return onTheRight && !op.isLogical();
    }
    return inner < outer || isBitwise(inner) || isBitwise(outer);
  }

  private static boolean isBitwise(int precedence) {
    return precedence == Op.SHL.precedence()
        || (precedence >= Op.BIT_OR.precedence() && precedence <= Op.BIT_AND.precedence());
  }

  private static boolean isSigned(Expr expr) {
    if (expr instanceof Expr.Unary unary) {
      return unary.op() == Op.NEGATE;
    }
    String text =
        expr instanceof Expr.Literal literal
            ? literal.text()
            : expr instanceof Expr.Opaque opaque ? opaque.text() : "";
    return text.startsWith("-") || text.startsWith("+");
  }

  private String text(Expr expr) {
    String spelled = spelling.apply(expr);
    if (spelled != null) {
      return spelled;
    } else if (expr instanceof Expr.Literal literal) {
      return literal.text();
    } else if (expr instanceof Expr.Variable variable) {
      return variable.name().isEmpty() ? "this" : variable.name();
    } else if (expr instanceof Expr.Opaque opaque) {
      return opaque.text();
    } else if (expr instanceof Expr.Field field) {
      return member(field, field.target(), field.member());
    } else if (expr instanceof Expr.Call call) {
      return member(call, call.target(), call.member())
          + call.arguments().stream().map(this::text).collect(Collectors.joining(", ", "(", ")"));
    } else if (expr instanceof Expr.Element element) {
      return operand(expr, 0) + "[" + text(element.index()) + "]";
    } else if (expr instanceof Expr.Length) {
      return operand(expr, 0) + ".length";
    } else if (expr instanceof Expr.InstanceOf test) {
      return operand(expr, 0) + " instanceof " + test.typeText();
    } else if (expr instanceof Expr.Cast cast) {
      return "(" + cast.typeText() + ") " + operand(expr, 0);
    } else if (expr instanceof Expr.Unary unary) {
      return unary.op().symbol() + operand(expr, 0);
    }
    return operand(expr, 0) + " " + ((Expr.Binary) expr).op().symbol() + " " + operand(expr, 1);
  }

  private String member(Expr access, @Nullable Expr target, Expr.Member member) {
    if (target instanceof Expr.Variable variable && variable.name().isEmpty()) {
      return member.name();
    }
    String receiver = target == null ? member.qualifier() : operand(access, 0);
    return receiver.isEmpty() ? member.name() : receiver + "." + member.name();
  }

  private String operand(Expr parent, int index) {
    String text = text(parent.children().get(index));
    return needsBrackets(parent, index) ? "(" + text + ")" : text;
  }
}
