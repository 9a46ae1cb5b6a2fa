package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Small edits to what one node does with its operands. */
final class OperatorEdits {
  private static final List<Op> COMPARISONS = List.of(Op.LT, Op.LE, Op.GT, Op.GE, Op.EQ, Op.NE);
  private static final Map<Op, List<Op>> MIX_UPS =
      Map.ofEntries(
          Map.entry(Op.ADD, List.of(Op.SUB)),
          Map.entry(Op.SUB, List.of(Op.ADD)),
          Map.entry(Op.MUL, List.of(Op.DIV, Op.ADD)),
          Map.entry(Op.DIV, List.of(Op.MUL, Op.REM)),
          Map.entry(Op.REM, List.of(Op.DIV)),
          Map.entry(Op.BIT_AND, List.of(Op.BIT_OR)),
          Map.entry(Op.BIT_OR, List.of(Op.BIT_AND)),
          Map.entry(Op.XOR, List.of(Op.BIT_AND, Op.BIT_OR)),
          Map.entry(Op.SHL, List.of(Op.SHR)),
          Map.entry(Op.SHR, List.of(Op.USHR, Op.SHL)),
          Map.entry(Op.USHR, List.of(Op.SHR)));

  private final Vocabulary vocabulary;

  OperatorEdits(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  void offer(Expr node, @Nullable Expr parent, Consumer<Candidate> out) {
    if (node instanceof Expr.Binary pair && pair.op().isLogical()) {
      out.accept(new Candidate(with(pair, other(pair.op())), 1.24, Move.OPERATOR));
      pair.children().forEach(kept -> out.accept(new Candidate(kept, 1.75, Move.REMOVED_CLAUSE)));
      out.accept(new Candidate(swapped(pair), 1.6, Move.OPERATOR));
    } else if (node instanceof Expr.Binary pair && pair.op().isComparison()) {
      comparison(pair, out);
    } else if (node instanceof Expr.Binary pair) {
      arithmetic(pair, out);
    } else if (node instanceof Expr.Unary unary) {
      out.accept(new Candidate(unary.operand(), 1.2, Move.OPERATOR));
    } else if (node.type().isBoolean()
        && !(node instanceof Expr.Literal)
        && !(parent instanceof Expr.Unary)) {
      out.accept(new Candidate(new Expr.Unary(Op.NOT, node), 1.25, Move.OPERATOR));
    }
    if (node instanceof Expr.Call call) {
      call(call, out);
    }
  }

  /** One connective of an unbracketed chain exchanged, which regroups the chain. */
  static List<Candidate> regrouped(Expr condition) {
    List<Expr> operands = new ArrayList<>();
    List<Op> connectives = new ArrayList<>();
    for (Expr alternative : Logic.operands(Op.OR, condition)) {
      Op before = Op.OR;
      for (Expr operand : Logic.operands(Op.AND, alternative)) {
        operands.add(operand);
        connectives.add(before);
        before = Op.AND;
      }
    }
    List<Candidate> edits = new ArrayList<>();
    for (int flipped = 1; flipped < operands.size(); flipped++) {
      Expr done = Expr.Literal.FALSE;
      Expr current = operands.get(0);
      for (int i = 1; i < operands.size(); i++) {
        if ((connectives.get(i) == Op.AND) != (i == flipped)) {
          current = Logic.and(current, operands.get(i));
        } else {
          done = Logic.or(done, current);
          current = operands.get(i);
        }
      }
      edits.add(new Candidate(Logic.or(done, current), 1.23, Move.OPERATOR));
    }
    return edits;
  }

  private void comparison(Expr.Binary pair, Consumer<Candidate> out) {
    Op op = pair.op();
    boolean equality = op == Op.EQ || op == Op.NE;
    if (pair.operandType().isNumeric()) {
      for (Op changed : COMPARISONS) {
        // Only the boundary moves; the sense is reversed; or something else.
        double cost =
            !equality && changed == op.opposite().mirrored()
                ? 1.0
                : changed == op.opposite() ? 1.15 : changed == op.mirrored() ? 1.2 : 1.3;
        // A character is matched or lies in a range; nobody mistakes the one for the other.
        boolean otherPurpose =
            pair.right().type().equals(Type.CHAR)
                && equality != (changed == Op.EQ || changed == Op.NE);
        out.accept(
            new Candidate(with(pair, changed), cost + (otherPurpose ? 0.5 : 0), Move.OPERATOR));
      }
      withoutOverflow(pair, out);
    } else {
      out.accept(new Candidate(with(pair, op.opposite()), 1.1, Move.OPERATOR));
    }
    boolean byValue =
        pair.operandType().equals(Type.OBJECT) && !pair.children().contains(Expr.Literal.NULL);
    if (equality && (byValue || pair.operandType().isFloating())) {
      List<Expr> tests = new ArrayList<>();
      if (byValue) {
        vocabulary.call(pair.left(), "equals", List.of(pair.right())).ifPresent(tests::add);
        tests.addAll(vocabulary.staticCalls("equals", pair.children()));
      } else {
        vocabulary
            .staticCalls("compare", pair.children())
            .forEach(order -> tests.add(new Expr.Binary(Op.EQ, order, Expr.of(0))));
      }
      for (int i = 0; i < tests.size(); i++) {
        Expr test = op == Op.EQ ? tests.get(i) : Logic.not(tests.get(i));
        out.accept(new Candidate(test, 1.5 + 0.1 * i, Move.CALL));
      }
    }
  }

  /** The same test, said so that no intermediate result can overflow. */
  private static void withoutOverflow(Expr.Binary test, Consumer<Candidate> out) {
    if (test.left() instanceof Expr.Binary inner && Literals.is(test.right(), 0)) {
      if (inner.op() == Op.MUL && (test.op() == Op.EQ || test.op() == Op.NE)) {
        Expr first = new Expr.Binary(test.op(), inner.left(), test.right());
        Expr second = new Expr.Binary(test.op(), inner.right(), test.right());
        Op connective = test.op() == Op.EQ ? Op.OR : Op.AND;
        out.accept(new Candidate(new Expr.Binary(connective, first, second), 1.0, Move.ARITHMETIC));
      } else if (inner.op() == Op.SUB) {
        out.accept(new Candidate(with(inner, test.op()), 1.2, Move.ARITHMETIC));
      }
    }
    for (int side = 0; side < 2; side++) {
      if (test.children().get(side) instanceof Expr.Binary inner
          && inner.type().equals(Type.INT)
          && List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV).contains(inner.op())) {
        Type wide = inner.op() == Op.DIV ? Type.DOUBLE : Type.LONG;
        Expr widened = Shapes.withChild(inner, 0, new Expr.Cast(inner.left(), wide, wide.name()));
        out.accept(new Candidate(Shapes.withChild(test, side, widened), 1.45, Move.ARITHMETIC));
      }
    }
  }

  private static void arithmetic(Expr.Binary pair, Consumer<Candidate> out) {
    for (Op changed : MIX_UPS.getOrDefault(pair.op(), List.of())) {
      out.accept(new Candidate(with(pair, changed), 1.3, Move.OPERATOR));
    }
    if (pair.type().isBoolean() && pair.op() != Op.XOR) {
      out.accept(
          new Candidate(with(pair, pair.op() == Op.BIT_AND ? Op.AND : Op.OR), 1.1, Move.OPERATOR));
    } else if (!(pair.left() instanceof Expr.Literal)) {
      out.accept(
          new Candidate(pair.left(), Literals.is(pair.right(), 1) ? 1.25 : 1.7, Move.ARITHMETIC));
    }
    if (pair.op() == Op.SUB || pair.op() == Op.DIV) {
      out.accept(new Candidate(swapped(pair), 1.6, Move.VARIABLE));
    } else if (pair.op() == Op.SHL
        && pair.left() instanceof Expr.Literal one
        && one.value() instanceof Integer value
        && !Literals.isNamed(one)) {
      Expr wide = new Expr.Literal((long) value, Type.LONG, one.text() + "L");
      out.accept(new Candidate(Shapes.withChild(pair, 0, wide), 1.1, Move.CONSTANT));
    }
  }

  private void call(Expr.Call call, Consumer<Candidate> out) {
    String name = call.member().name();
    List<Expr> operands = call.children();
    for (Expr other : vocabulary.otherCalls(call)) {
      double likeness = Names.likeness(name, ((Expr.Call) other).member().name());
      out.accept(new Candidate(other, 1.95 - 0.4 * likeness, Move.CALL));
    }
    for (int i = 0; i + 1 < operands.size(); i++) {
      if (operands.get(i).type().equals(operands.get(i + 1).type())) {
        List<Expr> swapped = new ArrayList<>(operands);
        Collections.swap(swapped, i, i + 1);
        out.accept(new Candidate(call.withChildren(swapped), 1.5, Move.VARIABLE));
      }
    }
    if (operands.size() == 1 && operands.get(0).type().equals(call.type())) {
      out.accept(new Candidate(operands.get(0), 1.6, Move.CALL));
    }
    if (call.target() != null && name.equals("equals") && operands.size() == 2) {
      vocabulary.staticCalls("equals", operands).stream()
          .limit(1)
          .forEach(nullSafe -> out.accept(new Candidate(nullSafe, 1.6, Move.CALL)));
    } else if (call.target() != null && name.equals("startsWith") && operands.size() == 2) {
      Expr prefix = operands.get(1);
      (prefix instanceof Expr.Literal known && known.value() instanceof String text
              ? Optional.<Expr>of(Expr.of(text.length()))
              : vocabulary.call(prefix, "length", List.of()))
          .flatMap(
              length ->
                  vocabulary.call(
                      operands.get(0),
                      "regionMatches",
                      List.of(Expr.Literal.TRUE, Expr.of(0), prefix, Expr.of(0), length)))
          .ifPresent(ignoringCase -> out.accept(new Candidate(ignoringCase, 1.9, Move.CALL)));
    }
  }

  private static Expr swapped(Expr.Binary pair) {
    return pair.withChildren(List.of(pair.right(), pair.left()));
  }

  private static Op other(Op connective) {
    return connective == Op.AND ? Op.OR : Op.AND;
  }

  private static Expr with(Expr.Binary pair, Op op) {
    return new Expr.Binary(op, pair.left(), pair.right());
  }
}
