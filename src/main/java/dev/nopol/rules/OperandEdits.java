package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Small edits that put another value in one node's place. */
final class OperandEdits {
  private static final int MOST_TERMS = 14;
  private static final int MOST_CONSTANTS = 16;

  private final Expr old;
  private final Vocabulary vocabulary;

  OperandEdits(Expr old, Vocabulary vocabulary) {
    this.old = old;
    this.vocabulary = vocabulary;
  }

  void offer(Expr node, @Nullable Expr parent, int index, Consumer<Candidate> out) {
    if (node.equals(Expr.Literal.NULL) || (node instanceof Expr.Variable v && v.name().isEmpty())) {
      return;
    }
    if (node instanceof Expr.Literal literal) {
      neighbours(literal, parent, out);
    } else if (node.type().isNumeric() && parent != null) {
      adjustments(node, parent, out);
    } else if (node.type().equals(Type.STRING) && parent instanceof Expr.Call && index == 0) {
      for (String cleaning : List.of("trim", "toLowerCase", "toUpperCase")) {
        vocabulary
            .call(node, cleaning, List.of())
            .ifPresent(cleaned -> out.accept(new Candidate(cleaned, 2.0, Move.CALL)));
      }
    }
    if (!node.type().isBoolean() || node.children().isEmpty()) {
      substitutes(node, parent, index, out);
    }
  }

  private static void neighbours(
      Expr.Literal literal, @Nullable Expr parent, Consumer<Candidate> out) {
    if (literal.value() instanceof Boolean value) {
      // A lone literal is a result that someone chose, seldom a slip.
      out.accept(
          new Candidate(
              value ? Expr.Literal.FALSE : Expr.Literal.TRUE,
              parent == null ? 1.9 : 1.4,
              Move.CONSTANT));
    } else if (literal.type().isNumeric() && Math.abs(Literals.valueOf(literal)) < 1L << 53) {
      double value = Literals.valueOf(literal);
      double extra = Literals.isNamed(literal) ? 0.9 : 0;
      Map<Double, Double> costs = new LinkedHashMap<>();
      costs.put(value - 1, 1.1);
      costs.put(value + 1, 1.1);
      costs.putIfAbsent(0.0, 1.45);
      costs.putIfAbsent(1.0, 1.55);
      costs.putIfAbsent(0 - value, 1.55);
      costs.putIfAbsent(value - 2, 1.95);
      costs.putIfAbsent(value + 2, 1.95);
      costs.forEach(
          (other, cost) ->
              out.accept(
                  new Candidate(
                      Literals.like(literal, other),
                      cost + extra - (other == 0 ? 0.04 : 0),
                      Move.CONSTANT)));
    } else if (literal.value() instanceof String text && literal.text().equals('"' + text + '"')) {
      for (String other : List.of(text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
        out.accept(
            new Candidate(
                new Expr.Literal(other, Type.STRING, '"' + other + '"'), 1.4, Move.CONSTANT));
      }
    }
    if (literal.value() instanceof Character c && Character.isLetter(c)) {
      char otherCase =
          Character.isUpperCase(c) ? Character.toLowerCase(c) : Character.toUpperCase(c);
      out.accept(new Candidate(Literals.character(otherCase), 1.4, Move.CONSTANT));
    }
  }

  private void adjustments(Expr number, Expr parent, Consumer<Candidate> out) {
    boolean compared = parent instanceof Expr.Binary pair && pair.op().isComparison();
    // Beside a literal, it is the literal that would change.
    boolean besideLiteral =
        parent instanceof Expr.Binary
            && parent.children().stream()
                .anyMatch(c -> c instanceof Expr.Literal l && !Literals.isNamed(l));
    if (number.type().isIntegral()
        && !besideLiteral
        && !number.type().equals(Type.CHAR)
        && !(number instanceof Expr.Binary sum && sum.right() instanceof Expr.Literal)) {
      out.accept(new Candidate(new Expr.Binary(Op.SUB, number, Expr.of(1)), 1.6, Move.ARITHMETIC));
      out.accept(new Candidate(new Expr.Binary(Op.ADD, number, Expr.of(1)), 1.62, Move.ARITHMETIC));
    }
    if (compared) {
      vocabulary.staticCalls("abs", List.of(number)).stream()
          .limit(1)
          .forEach(absolute -> out.accept(new Candidate(absolute, 1.7, Move.CALL)));
    }
  }

  private void substitutes(Expr node, @Nullable Expr parent, int index, Consumer<Candidate> out) {
    boolean named = isNamedConstant(node);
    boolean constant = named || node instanceof Expr.Literal;
    double lost =
        0.12 * (node.nodes().count() - 1) + (node.nodes().anyMatch(Expr::hasEffects) ? 0.5 : 0);
    Predicate<Expr> fits =
        other ->
            !other.equals(node)
                && (parent == null || other.nodes().noneMatch(parent::equals))
                && fits(other, node, parent, index);
    Map<Expr, Double> terms = new LinkedHashMap<>();
    old.nodes()
        .filter(part -> part instanceof Expr.Binary && part.type().isNumeric())
        .forEach(part -> terms.put(part, 0.05));
    vocabulary.terms().forEach(terms::putIfAbsent);
    terms.entrySet().stream()
        .filter(
            term ->
                fits.test(term.getKey())
                    && (!node.type().isBoolean() || term.getKey().children().isEmpty()))
        .limit(MOST_TERMS)
        .forEach(
            term -> {
              Expr other = term.getKey();
              double cost =
                  (constant ? 1.6 : 1.3)
                      + lost
                      + 0.7 * term.getValue()
                      + (other instanceof Expr.Variable ? 0 : 0.25)
                      + 0.2 * Math.max(0, other.nodes().count() - node.nodes().count() - 2)
                      + (other.type().equals(node.type()) ? 0 : 0.2)
                      - 0.15 * Names.likeness(node, other);
              out.accept(new Candidate(other, cost, Move.VARIABLE));
            });
    vocabulary.constants().entrySet().stream()
        .filter(
            known ->
                fits.test(known.getKey())
                    && (named
                        || !(parent instanceof Expr.Call call
                            && call.target() != null
                            && index == 0)))
        .map(
            known ->
                new Candidate(
                    known.getKey(),
                    (named && isNamedConstant(known.getKey()) ? 1.2 : constant ? 1.4 : 2.2)
                        + lost
                        + 0.7 * known.getValue()
                        + (known.getKey().type().equals(node.type()) ? 0 : 0.3)
                        - 0.2 * Names.likeness(node, known.getKey())
                        - 0.3 * Names.likeness(old, known.getKey()),
                    Move.CONSTANT))
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .limit(constant ? 2 * MOST_CONSTANTS : MOST_CONSTANTS / 2)
        .forEach(out);
  }

  private static boolean isNamedConstant(Expr expr) {
    return (expr instanceof Expr.Literal literal && Literals.isNamed(literal))
        || (expr instanceof Expr.Field field && field.target() == null)
        || (expr instanceof Expr.Variable variable && variable.name().matches("[A-Z][A-Z0-9_]+"));
  }

  /** Whether {@code other} compiles in the place of {@code node}. */
  private boolean fits(Expr other, Expr node, @Nullable Expr parent, int index) {
    Type type = other.type();
    if (parent instanceof Expr.Binary pair && pair.op().isComparison()) {
      if (pair.children().contains(Expr.Literal.NULL)) {
        return !type.isPrimitive()
            && !(other instanceof Expr.Literal)
            && !other.equals(new Expr.Variable("this", type));
      } else if (node.type().isNumeric() && node.type().isPrimitive()) {
        return type.isNumeric()
            && type.equals(Type.CHAR) == node.type().equals(Type.CHAR)
            && type.isFloating() == node.type().isFloating();
      }
    } else if (parent instanceof Expr.Length) {
      return type.isArray();
    } else if (parent instanceof Expr.InstanceOf test) {
      return !type.isPrimitive()
          && vocabulary.isAssignable(test.tested(), type)
          && !(other instanceof Expr.Literal);
    } else if (parent instanceof Expr.Call call && !node.type().isPrimitive()) {
      int argument = index - (call.target() == null ? 0 : 1);
      Type wanted = argument < 0 ? call.member().owner() : call.member().parameters().get(argument);
      return vocabulary.isAssignable(type, wanted.equals(Type.OBJECT) ? node.type() : wanted)
          && !type.isPrimitive();
    }
    return type.equals(node.type());
  }
}
