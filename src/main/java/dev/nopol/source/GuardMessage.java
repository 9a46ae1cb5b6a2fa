package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import java.util.stream.Collectors;

/** Words the message of an exception that a new guard throws. */
final class GuardMessage {
  private GuardMessage() {}

  /** A string literal that says what the caller did wrong, given when the guard fires. */
  static String of(Expr fires) {
    return JavaText.quoted(sentence(fires), '"');
  }

  private static String sentence(Expr fires) {
    if (fires instanceof Expr.Binary test && test.op().isComparison()) {
      String bound = Printer.print(test.right());
      String demand =
          switch (test.op()) {
            case EQ -> "must not be " + bound;
            case NE -> "must be " + bound;
            case LT -> bound.equals("0") ? "must not be negative" : "must be at least " + bound;
            case LE -> bound.equals("0") ? "must be positive" : "must be greater than " + bound;
            case GT -> "must be at most " + bound;
            default -> "must be less than " + bound;
          };
      return Printer.print(test.left()) + " " + demand;
    } else if (fires instanceof Expr.Call call
        && call.target() != null
        && call.member().name().equals("isEmpty")) {
      return (Printer.print(call.target()) + " must not be empty").strip();
    }
    String names =
        fires
            .nodes()
            .filter(Expr.Variable.class::isInstance)
            .map(Printer::print)
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(" or "));
    return "Invalid " + (names.isEmpty() ? "state" : names);
  }
}
