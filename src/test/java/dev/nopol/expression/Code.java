package dev.nopol.expression;

import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Expr.Variable;
import dev.nopol.expression.Values.Special;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the little Java in which tests state expressions; a variable's type goes by its name. */
public final class Code {
  private static final Pattern TOKEN =
      Pattern.compile("'.'|\\d[\\d.]*[Lf]?|\\w+|>>>|<<|>>|&&|\\|\\||[<>=!]=|\\S");

  private final Deque<String> tokens;

  private Code(String text) {
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(r -> r.group()).toList());
  }

  public static Expr parse(String text) {
    return new Code(text).binary(0);
  }

  public static List<Expr> parseAll(String commaSeparated) {
    return Pattern.compile(", ").splitAsStream(commaSeparated).map(Code::parse).toList();
  }

  /** A table whose rows are given as cells; null stands for {@link Special#NULL}. */
  public static Table table(String terms, Object[]... rows) {
    return new Table(
        parseAll(terms),
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row).map(cell -> cell == null ? Special.NULL : cell).toList())
            .toList());
  }

  public static Object[] row(Object... cells) {
    return cells;
  }

  private Expr binary(int weakest) {
    Expr left = unary();
    while (true) {
      Optional<Op> op =
          Arrays.stream(Op.values())
              .filter(o -> o.precedence() > weakest && o.symbol().equals(tokens.peek()))
              .filter(o -> o.precedence() < Op.NOT.precedence())
              .findFirst();
      if (op.isEmpty()) {
        return left;
      }
      tokens.pop();
      left = new Binary(op.get(), left, binary(op.get().precedence()));
    }
  }

  private Expr unary() {
    if (skip("!")) {
      return new Unary(Op.NOT, unary());
    }
    if (skip("-")) {
      Expr operand = unary();
      return operand instanceof Literal literal && literal.value() instanceof Integer value
          ? Expr.of(-value)
          : new Unary(Op.NEGATE, operand);
    }
    Expr expr = primary(tokens.pop());
    while (".".equals(tokens.peek()) || "[".equals(tokens.peek())) {
      expr = skip(".") ? member(expr, tokens.pop()) : element(expr);
    }
    return expr;
  }

  private Expr element(Expr array) {
    skip("[");
    Expr index = binary(0);
    skip("]");
    return new Expr.Element(array, index, Type.INT);
  }

  private Expr member(Expr target, String name) {
    if (!skip("(")) {
      return new Expr.Length(target);
    }
    skip(")");
    Type type = name.startsWith("is") ? Type.BOOLEAN : Type.INT;
    return new Expr.Call(
        target, new Expr.Member(target.type(), "", name, List.of()), List.of(), type);
  }

  private Expr primary(String token) {
    if (token.equals("(")) {
      Expr inner = binary(0);
      skip(")");
      return inner;
    }
    if (token.startsWith("'")) {
      return new Literal(token.charAt(1), Type.CHAR, token);
    }
    if (token.matches("\\d+L")) {
      return new Literal(Long.valueOf(token.replace("L", "")), Type.LONG, token);
    }
    if (token.matches("[\\d.]+")) {
      return token.contains(".")
          ? new Literal(Double.valueOf(token), Type.DOUBLE, token)
          : Expr.of(Integer.parseInt(token));
    }
    return switch (token) {
      case "null" -> Literal.NULL;
      case "true" -> Literal.TRUE;
      case "false" -> Literal.FALSE;
      case "p", "q", "r" -> new Variable(token, Type.BOOLEAN);
      case "x", "y", "pos" -> new Variable(token, Type.DOUBLE);
      case "big" -> new Variable(token, Type.LONG);
      case "ch" -> new Variable(token, Type.CHAR);
      case "boxed" -> new Variable(token, new Type("java.lang.Integer"));
      case "array" -> new Variable(token, new Type("int[]"));
      case "l", "m" -> new Variable(token, new Type("java.util.List"));
      default -> new Variable(token, Type.INT);
    };
  }

  private boolean skip(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }
}
