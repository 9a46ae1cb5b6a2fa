package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What an edit does to names that belong together. A slip parts them, and its fix joins them. */
public final class Namesakes {
  private final Set<String> purpose;
  private final int before;

  /**
   * {@code purpose} names the variable or method that gets the expression's value; it may be empty.
   */
  public Namesakes(String purpose, Expr old) {
    this.purpose = Names.words(purpose);
    this.before = agreement(old);
  }

  public Features of(Candidate edit) {
    if (edit.move() != Move.VARIABLE && edit.move() != Move.CALL) {
      return Features.NONE;
    }
    int gain = agreement(edit.expr()) - before;
    return Features.NONE
        .andIf(gain < 0, Feature.PARTS_NAMESAKES)
        .andIf(gain > 0, Feature.JOINS_NAMESAKES);
  }

  private int agreement(Expr expr) {
    Set<String> shared = new HashSet<>(purpose);
    shared.retainAll(Names.words(Printer.print(expr)));
    return shared.size() + (int) expr.nodes().filter(Namesakes::equatesLikeWithLike).count();
  }

  /** As {@code a.id == b.id} and {@code name.equals(other.getName())} do. */
  private static boolean equatesLikeWithLike(Expr test) {
    List<Expr> sides = test.children();
    return Shapes.isEquality(test)
        && !sides.get(0).equals(sides.get(1))
        && !aspectOf(sides.get(0)).isEmpty()
        && aspectOf(sides.get(0)).equals(aspectOf(sides.get(1)));
  }

  /** What is read, whatever it is read from. */
  private static Set<String> aspectOf(Expr side) {
    if (side instanceof Expr.Call call) {
      return Names.words(call.member().name());
    } else if (side instanceof Expr.Field field) {
      return Names.words(field.member().name());
    } else if (side instanceof Expr.Element element) {
      return Set.of("[" + Printer.print(element.children().get(1)) + "]");
    }
    return side instanceof Expr.Variable variable ? Names.words(variable.name()) : Set.of();
  }
}
