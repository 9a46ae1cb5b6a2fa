package dev.nopol.rules.edits;

import static dev.nopol.trust.Feature.OTHER_OVERLOAD;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.trust.Feature;
import dev.nopol.trust.Features;
import java.util.List;
import java.util.stream.Stream;

/** A call gains or loses an argument, and so reaches another overload. */
public final class OtherOverload extends EditRule {
  public OtherOverload() {
    super(Move.CALL, "String s, int from", "s.indexOf('/') > 2", "s.indexOf('/', from) > 2");
  }

  @Override
  public boolean editsValues() {
    return true;
  }

  @Override
  public void offer(Spot spot, Offers out) {
    if (!(spot.node() instanceof Expr.Call call)) {
      return;
    }
    List<Expr> arguments = call.arguments();
    if (!arguments.isEmpty()) {
      spot.vocabulary()
          .overload(call, arguments.subList(0, arguments.size() - 1))
          .ifPresent(
              shorter ->
                  out.add(
                      shorter,
                      Features.of(OTHER_OVERLOAD)
                          .and(
                              Feature.DROPPED_NODE,
                              (double) arguments.get(arguments.size() - 1).nodes().count() - 1)));
    }
    if (spot.vocabulary().hasLongerOverload(call)) {
      spot.vocabulary().terms().entrySet().stream()
          .filter(
              term ->
                  term.getKey() instanceof Expr.Variable
                      && !call.children().contains(term.getKey()))
          .limit(Budget.SUBSTITUTE_TERMS)
          .forEach(
              term ->
                  spot.vocabulary()
                      .overload(
                          call,
                          Stream.concat(arguments.stream(), Stream.of(term.getKey())).toList())
                      .ifPresent(
                          longer ->
                              out.add(
                                  longer,
                                  Features.of(OTHER_OVERLOAD)
                                      .and(term.getValue(), Feature.Share.SUBSTITUTE))));
    }
  }
}
