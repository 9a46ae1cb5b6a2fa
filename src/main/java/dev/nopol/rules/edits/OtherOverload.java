package dev.nopol.rules.edits;

import static dev.nopol.scoring.Feature.OTHER_OVERLOAD;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.EditRule;
import dev.nopol.rules.Move;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A call gains or loses an argument, and so reaches another overload. */
public final class OtherOverload extends EditRule {
  public OtherOverload() {
    super(Move.CALL, "String s, int from", "s.indexOf('/') > 2", "s.indexOf('/', from) > 2");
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
      offerLonger(call, spot.vocabulary(), out);
    }
  }

  private static void offerLonger(Expr.Call call, Vocabulary vocabulary, Offers out) {
    Map<Expr.Call, Features> longer = new LinkedHashMap<>();
    vocabulary
        .terms()
        .forEach(
            (term, features) -> {
              if (term instanceof Expr.Variable
                  && !call.children().contains(term)
                  && longer.size() < Budget.SUBSTITUTE_TERMS) {
                vocabulary
                    .overload(
                        call, Stream.concat(call.arguments().stream(), Stream.of(term)).toList())
                    .ifPresent(overload -> longer.put(overload, features));
              }
            });
    longer.forEach(
        (overload, features) ->
            out.add(
                overload,
                Features.of(OTHER_OVERLOAD)
                    .and(features, Feature.Share.SUBSTITUTE)
                    .andIf(
                        isTheOnlyFit(overload, longer.keySet()), Feature.ONLY_FITTING_ARGUMENT)));
  }

  /** A setting or a helper that is at hand, and that someone forgot to pass on. */
  private static boolean isTheOnlyFit(Expr.Call overload, Set<Expr.Call> all) {
    List<Type> parameters = overload.member().parameters();
    Type added = parameters.get(parameters.size() - 1);
    return !added.isPrimitive()
        && !added.name().startsWith("java.lang.")
        && all.stream().filter(other -> other.member().equals(overload.member())).count() == 1;
  }
}
