package dev.nopol.rules.clauses;

import static dev.nopol.scoring.Feature.LIKE_FIELDS;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.rules.ClauseRule;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.Optional;

/** One more field is compared with that of another object of the class. */
public final class LikeFields extends ClauseRule {
  public LikeFields() {
    super("Subject other", "size == other.size", "bold == other.bold");
  }

  @Override
  public void offer(Expr old, Vocabulary vocabulary, Tests out) {
    for (Expr.Field theirs : vocabulary.fieldsOfPeers()) {
      Expr.Variable ours = new Expr.Variable(theirs.member().name(), theirs.type());
      if (old.nodes().noneMatch(ours::equals)) {
        equality(ours, theirs, vocabulary)
            .ifPresent(test -> out.addWithNegation(test, Features.of(LIKE_FIELDS)));
      }
    }
  }

  private static Optional<Expr> equality(Expr ours, Expr theirs, Vocabulary vocabulary) {
    return ours.type().isPrimitive()
        ? Optional.of(new Expr.Binary(Op.EQ, ours, theirs))
        : vocabulary.staticCalls("equals", List.of(ours, theirs)).stream().findFirst();
  }
}
