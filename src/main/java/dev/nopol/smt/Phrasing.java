package dev.nopol.smt;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Expr.Binary;
import dev.nopol.expression.Expr.Literal;
import dev.nopol.expression.Expr.Unary;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Turns a wiring into what a person would write, by steps that keep it fitting all rows. */
final class Phrasing {
  private final List<Expr> inputs;
  private final Map<Expr, Integer> ranks = new HashMap<>();
  private final Predicate<Expr> fits;

  Phrasing(List<Expr> inputs, Predicate<Expr> fits) {
    this.inputs = inputs;
    this.fits = fits;
    for (int rank = 0; rank < inputs.size(); rank++) {
      ranks.putIfAbsent(inputs.get(rank), rank);
    }
  }

  Expr polish(Expr condition) {
    Expr polished = rewritten(condition, this::withRoundConstant);
    polished = rewritten(polished, this::inInputOrder);
    Expr tidy = Logic.tidy(polished);
    return fits.test(tidy) ? tidy : polished;
  }

  /** By size, then by what is spelled out, then by the relevance of the inputs. */
  Comparator<Expr> simplestFirst() {
    return Comparator.<Expr>comparingLong(expr -> parts(expr).filter(Phrasing::counts).count())
        .thenComparingLong(expr -> parts(expr).filter(this::isFreeConstant).count())
        .thenComparingLong(expr -> parts(expr).filter(Phrasing::isSubtraction).count())
        .thenComparingInt(expr -> parts(expr).mapToInt(part -> ranks.getOrDefault(part, 0)).sum())
        .thenComparing(expr -> Printer.print(expr));
  }

  /** Replaces each operator outside the inputs by its first variant with which the whole fits. */
  private Expr rewritten(Expr condition, Function<Binary, Stream<Binary>> variants) {
    return rewritten(condition, UnaryOperator.identity(), variants);
  }

  private Expr rewritten(
      Expr node, UnaryOperator<Expr> whole, Function<Binary, Stream<Binary>> variants) {
    if (ranks.containsKey(node)) {
      return node;
    }
    Expr current = node;
    for (int index = 0; index < node.children().size(); index++) {
      Expr parent = current;
      int at = index;
      UnaryOperator<Expr> inPlace = child -> whole.apply(with(parent, at, child));
      current = with(parent, at, rewritten(parent.children().get(at), inPlace, variants));
    }
    return current instanceof Binary binary
        ? variants.apply(binary).filter(v -> fits.test(whole.apply(v))).findFirst().orElse(binary)
        : current;
  }

  private Stream<Binary> withRoundConstant(Binary node) {
    boolean adjustable = node.op().isComparison() || node.op() == Op.ADD || node.op() == Op.SUB;
    return adjustable && isFreeConstant(node.right())
        ? RoundNumbers.variants(node)
        : Stream.empty();
  }

  private Stream<Binary> inInputOrder(Binary node) {
    boolean swappable = node.op().isComparison() || node.op().isLogical();
    return swappable && (firstRank(node.right()) < firstRank(node.left()) || isReversedRange(node))
        ? Stream.of(Logic.mirrored(node))
        : Stream.empty();
  }

  /** People write the lower end first: {@code a > 5 && a < 9}, {@code a < 5 || a > 9}. */
  private static boolean isReversedRange(Binary node) {
    Set<Op> upperEnd = node.op() == Op.AND ? Set.of(Op.LT, Op.LE) : Set.of(Op.GT, Op.GE);
    return node.op().isLogical()
        && node.left() instanceof Binary first
        && node.right() instanceof Binary second
        && first.left().equals(second.left())
        && upperEnd.contains(first.op())
        && upperEnd.contains(second.op().mirrored());
  }

  private int firstRank(Expr expr) {
    return parts(expr)
        .filter(part -> !(part instanceof Literal))
        .mapToInt(
            part -> ranks.getOrDefault(part, ranks.getOrDefault(negated(part), inputs.size())))
        .min()
        .orElse(inputs.size());
  }

  /** The nodes down to the inputs, each of which counts as one. */
  private Stream<Expr> parts(Expr expr) {
    return ranks.containsKey(expr)
        ? Stream.of(expr)
        : Stream.concat(Stream.of(expr), expr.children().stream().flatMap(this::parts));
  }

  private boolean isFreeConstant(Expr expr) {
    return expr instanceof Literal && expr.type().isNumeric() && !ranks.containsKey(expr);
  }

  private static Expr negated(Expr expr) {
    return expr.type().isBoolean() ? Logic.not(expr) : expr;
  }

  private static boolean counts(Expr part) {
    return !(part instanceof Unary);
  }

  private static boolean isSubtraction(Expr expr) {
    return expr instanceof Binary binary
        && binary.op() == Op.SUB
        && !(binary.right() instanceof Literal);
  }

  private static Expr with(Expr parent, int index, Expr child) {
    List<Expr> children = new ArrayList<>(parent.children());
    children.set(index, child);
    return parent.withChildren(children);
  }
}
