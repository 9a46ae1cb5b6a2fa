package dev.nopol.source.syntax;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.source.Condition;
import dev.nopol.source.text.JavaText;
import dev.nopol.worker.probe.Operators;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtArrayRead;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtConditional;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtLambda;
import spoon.reflect.code.CtLiteral;
import spoon.reflect.code.CtSuperAccess;
import spoon.reflect.code.CtThisAccess;
import spoon.reflect.code.CtTypeAccess;
import spoon.reflect.code.CtUnaryOperator;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.reference.CtTypeReference;

/** Turns Spoon's expressions into {@link Expr} trees; what has no such form becomes opaque. */
public final class ExprReader {
  private static final Map<BinaryOperatorKind, Op> OPERATORS =
      Map.ofEntries(
          Map.entry(BinaryOperatorKind.OR, Op.OR),
          Map.entry(BinaryOperatorKind.AND, Op.AND),
          Map.entry(BinaryOperatorKind.BITOR, Op.BIT_OR),
          Map.entry(BinaryOperatorKind.BITXOR, Op.XOR),
          Map.entry(BinaryOperatorKind.BITAND, Op.BIT_AND),
          Map.entry(BinaryOperatorKind.EQ, Op.EQ),
          Map.entry(BinaryOperatorKind.NE, Op.NE),
          Map.entry(BinaryOperatorKind.LT, Op.LT),
          Map.entry(BinaryOperatorKind.LE, Op.LE),
          Map.entry(BinaryOperatorKind.GT, Op.GT),
          Map.entry(BinaryOperatorKind.GE, Op.GE),
          Map.entry(BinaryOperatorKind.SL, Op.SHL),
          Map.entry(BinaryOperatorKind.SR, Op.SHR),
          Map.entry(BinaryOperatorKind.USR, Op.USHR),
          Map.entry(BinaryOperatorKind.PLUS, Op.ADD),
          Map.entry(BinaryOperatorKind.MINUS, Op.SUB),
          Map.entry(BinaryOperatorKind.MUL, Op.MUL),
          Map.entry(BinaryOperatorKind.DIV, Op.DIV),
          Map.entry(BinaryOperatorKind.MOD, Op.REM));
  private static final int LONGEST_USAGE = 160;
  public static final int ASSIGNMENT_PRECEDENCE = 1;

  private final ParsedFile file;
  private final MemberReader members;
  private final IdentityHashMap<Expr, Span> spans = new IdentityHashMap<>();
  private final List<Expr.Opaque> opaques = new ArrayList<>();
  private final List<Expr.Opaque> assignments = new ArrayList<>();
  private final Set<Expr> effects = new HashSet<>();
  private final Set<String> assigned = new HashSet<>();
  private boolean readable = true;

  private ExprReader(ParsedFile file) {
    this.file = file;
    this.members = new MemberReader(file, this::read);
  }

  /** Empty if a part can be neither understood nor quoted. */
  public static Optional<Condition> readCondition(ParsedFile file, CtExpression<?> expression) {
    ExprReader reader = new ExprReader(file);
    Expr expr = reader.read(expression);
    return reader.readable && reader.spans.containsKey(expr)
        ? Optional.of(new Condition(expr, reader.spans, reader.opaques, reader.assignments))
        : Optional.empty();
  }

  /** Empty unless the expression is short and can be evaluated any number of times. */
  public static Optional<Expr> readPure(ParsedFile file, CtExpression<?> expression) {
    return Positions.of(expression)
        .filter(span -> span.end() - span.start() <= LONGEST_USAGE)
        .filter(span -> !(expression instanceof CtTypeAccess))
        .flatMap(span -> readCondition(file, expression))
        .map(Condition::expr)
        .filter(expr -> expr.nodes().noneMatch(Expr::hasEffects));
  }

  private Expr read(CtExpression<?> expression) {
    int opaquesBefore = opaques.size();
    Expr expr = structure(expression);
    if (expr != null && expr.hasEffects() && !effects.add(expr)) {
      // Equal trees share one value, which two calls with effects do not.
      expr = null;
    }
    Optional<Span> span =
        Positions.of(expression)
            // Spoon counts the semicolon to a call that stands as a statement.
            .map(
                s ->
                    file.source.text().charAt(s.end() - 1) == ';'
                        ? new Span(s.start(), s.end() - 1)
                        : s)
            .filter(s -> !expression.isImplicit() && JavaText.isBalanced(file.source.text(s)));
    if (expr == null) {
      assignments.removeAll(opaques.subList(opaquesBefore, opaques.size()));
      opaques.subList(opaquesBefore, opaques.size()).clear();
      expr = opaque(expression, span);
    } else {
      List<CtTypeReference<?>> casts = expression.getTypeCasts();
      for (int i = casts.size() - 1; i >= 0; i--) {
        CtTypeReference<?> cast = casts.get(i);
        expr = new Expr.Cast(expr, ParsedFile.typeOf(cast), typeText(cast));
      }
    }
    if (span.isPresent()) {
      spans.put(expr, span.get());
    }
    return expr;
  }

  private @Nullable Expr structure(CtExpression<?> expression) {
    Type type = ParsedFile.typeOf(expression.getType());
    if (expression instanceof CtLiteral<?> literal) {
      return literal(literal, type);
    } else if (expression instanceof CtFieldRead<?> field) {
      Expr read = members.field(field, type);
      // A captured field would miss what an earlier part of the condition did to it.
      return read instanceof Expr.Variable && !effects.isEmpty() && !field.getVariable().isFinal()
          ? null
          : read;
    } else if (expression instanceof CtSuperAccess) {
      return null;
    } else if (expression instanceof CtVariableRead<?> variable) {
      String name = variable.getVariable().getSimpleName();
      return assigned.contains(name) ? null : new Expr.Variable(name, type);
    } else if (expression instanceof CtThisAccess<?> self) {
      return Scope.isInnermost(self, type) ? new Expr.Variable("this", type) : null;
    } else if (expression instanceof CtArrayRead<?> element) {
      return new Expr.Element(read(element.getTarget()), read(element.getIndexExpression()), type);
    } else if (expression instanceof CtInvocation<?> call) {
      return members.call(call, type);
    } else if (expression instanceof CtUnaryOperator<?> unary) {
      return unary(unary);
    } else if (expression instanceof CtBinaryOperator<?> binary) {
      return binary(binary);
    }
    return null;
  }

  private @Nullable Expr literal(CtLiteral<?> literal, Type type) {
    Object value = literal.getValue();
    String text =
        Positions.of(literal)
            .map(span -> file.source.text(JavaText.unbracketed(file.source, span)))
            .orElse("");
    if (!literal.getTypeCasts().isEmpty()) {
      text = text.substring(text.indexOf(')') + 1).strip();
    }
    boolean tooLong = value instanceof String string && string.length() > 1000;
    return text.isEmpty() || tooLong || !JavaText.isBalanced(text)
        ? null
        : new Expr.Literal(value, value == null ? Type.NULL : type, text);
  }

  private @Nullable Expr unary(CtUnaryOperator<?> unary) {
    Op op =
        switch (unary.getKind()) {
          case NOT -> Op.NOT;
          case NEG -> Op.NEGATE;
          case COMPL -> Op.COMPLEMENT;
          default -> null;
        };
    if (op == null) {
      return null;
    }
    Expr operand = read(unary.getOperand());
    if (op == Op.NEGATE
        && operand instanceof Expr.Literal literal
        && literal.value() instanceof Number number
        && Character.isDigit(literal.text().charAt(0))) {
      Object negated = Operators.unary("-", literal.type().descriptorLetter(), number);
      return new Expr.Literal(negated, literal.type(), "-" + literal.text());
    }
    return operand.type().unboxed().isPrimitive() ? new Expr.Unary(op, operand) : null;
  }

  private @Nullable Expr binary(CtBinaryOperator<?> binary) {
    if (binary.getKind() == BinaryOperatorKind.INSTANCEOF) {
      return binary.getRightHandOperand() instanceof CtTypeAccess<?> tested
          ? new Expr.InstanceOf(
              read(binary.getLeftHandOperand()),
              ParsedFile.typeOf(tested.getAccessedType()),
              typeText(tested.getAccessedType()))
          : null;
    }
    Op op = Objects.requireNonNull(OPERATORS.get(binary.getKind()));
    Expr.Binary expr =
        new Expr.Binary(op, read(binary.getLeftHandOperand()), read(binary.getRightHandOperand()));
    boolean primitive = expr.children().stream().allMatch(c -> c.type().unboxed().isPrimitive());
    return primitive || expr.operandType().equals(Type.OBJECT) ? expr : null;
  }

  /** How tightly the expression binds with its casts, on the scale of {@link Op}. */
  public static int precedenceOf(CtExpression<?> expression) {
    if (!expression.getTypeCasts().isEmpty() || expression instanceof CtUnaryOperator) {
      return Op.NOT.precedence();
    } else if (expression instanceof CtBinaryOperator<?> binary) {
      return operatorOf(binary).precedence();
    }
    return expression instanceof CtAssignment
            || expression instanceof CtConditional
            || expression instanceof CtLambda
        ? ASSIGNMENT_PRECEDENCE
        : Op.PRIMARY;
  }

  /** {@code instanceof} binds as {@code <} does, which stands for it. */
  public static Op operatorOf(CtBinaryOperator<?> binary) {
    return OPERATORS.getOrDefault(binary.getKind(), Op.LT);
  }

  /** The expression's type after its casts. */
  public static Type typeOf(CtExpression<?> expression) {
    List<CtTypeReference<?>> casts = expression.getTypeCasts();
    return ParsedFile.typeOf(casts.isEmpty() ? expression.getType() : casts.get(0));
  }

  private Expr opaque(CtExpression<?> expression, Optional<Span> span) {
    readable &= span.isPresent();
    String text = span.map(s -> file.source.text(JavaText.unbracketed(file.source, s))).orElse("");
    Expr.Opaque opaque =
        new Expr.Opaque(opaques.size(), text, precedenceOf(expression), typeOf(expression));
    opaques.add(opaque);
    effects.add(opaque);
    List<CtVariableWrite<?>> writes =
        expression.filterChildren((CtVariableWrite<?> write) -> true).list();
    writes.forEach(write -> assigned.add(write.getVariable().getSimpleName()));
    if (!writes.isEmpty()) {
      assignments.add(opaque);
    }
    return opaque;
  }

  private String typeText(CtTypeReference<?> type) {
    return Positions.of(type)
        .map(span -> file.source.text(JavaText.unbracketed(file.source, span)))
        .orElseGet(() -> file.spell(ParsedFile.typeOf(type)));
  }
}
