package dev.nopol.source.text;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Words the message of an exception that a new guard throws. */
final class GuardMessage {
  private static final String MUST_NOT_BE = "must not be ";

  /** What the guard asks of a value, such as "name" and "must not be null". */
  private record Demand(String subject, String rule) {}

  private GuardMessage() {}

  /** A string literal that says what the caller did wrong, given when the guard fires. */
  static String of(Expr fires) {
    String sentence =
        demand(fires)
            .map(demand -> (demand.subject() + " " + demand.rule()).strip())
            .or(() -> state(fires))
            .orElseGet(() -> invalid(fires));
    return JavaText.quoted(sentence, '"');
  }

  private static Optional<Demand> demand(Expr fires) {
    if (fires instanceof Expr.Binary either && either.op() == Op.OR) {
      return demand(either.left())
          .flatMap(first -> demand(either.right()).map(second -> both(first, second)));
    } else if (fires instanceof Expr.Binary test && test.op().isComparison()) {
      return test.left() instanceof Expr.Literal
          ? comparison(test.right(), test.op().mirrored(), test.left())
          : comparison(test.left(), test.op(), test.right());
    } else if (fires instanceof Expr.Unary not && not.op() == Op.NOT) {
      return property(not.operand(), "must ");
    }
    return property(fires, "must not ");
  }

  private static Demand both(Demand first, Demand second) {
    if (!first.subject().equals(second.subject())) {
      return new Demand(
          first.subject(), first.rule() + " and " + second.subject() + " " + second.rule());
    }
    String least = first.rule().replace("must not be negative", "must be at least 0");
    String rule;
    if (least.startsWith("must be at least ") && second.rule().startsWith("must be at most ")) {
      rule =
          least.replace("at least", "between") + second.rule().replace("must be at most", " and");
    } else if (first.rule().startsWith(MUST_NOT_BE) && second.rule().startsWith(MUST_NOT_BE)) {
      rule = first.rule() + " or " + second.rule().substring(MUST_NOT_BE.length());
    } else {
      rule = first.rule() + " and " + second.rule();
    }
    return new Demand(first.subject(), rule);
  }

  private static Optional<Demand> comparison(Expr left, Op op, Expr right) {
    Optional<String> measured = measured(left).flatMap(GuardMessage::noun);
    String limit = Printer.print(right);
    if (measured.isPresent()
        && ((limit.equals("0") && (op == Op.EQ || op == Op.LE))
            || (limit.equals("1") && op == Op.LT))) {
      return Optional.of(new Demand(measured.get(), "must not be empty"));
    }
    return noun(left)
        .flatMap(subject -> noun(right).map(bound -> new Demand(subject, rule(op, bound))));
  }

  private static String rule(Op fires, String bound) {
    boolean zero = bound.matches("0(\\.0*)?[dDfFlL]?");
    return switch (fires) {
      case EQ -> MUST_NOT_BE + (zero ? "zero" : bound);
      case NE -> "must be " + bound;
      case LT -> zero ? "must not be negative" : "must be at least " + bound;
      case LE -> zero ? "must be positive" : "must be greater than " + bound;
      case GT -> "must be at most " + bound;
      default -> "must be less than " + bound;
    };
  }

  /**
   * A predicate such as {@code name.isBlank()}, {@code Double.isNaN(x)} or {@code a.contains(b)}.
   */
  private static Optional<Demand> property(Expr test, String must) {
    if (test instanceof Expr.InstanceOf check) {
      return noun(check.operand())
          .map(subject -> new Demand(subject, must + "be of type " + check.typeText()));
    }
    if (!(test instanceof Expr.Call call)
        || call.children().isEmpty()
        || call.children().size() > 2) {
      return Optional.empty();
    }
    List<Expr> parts = call.children();
    String name = call.member().name();
    Optional<String> rule;
    if (parts.size() == 1) {
      rule =
          Optional.of(name)
              .filter(it -> it.matches("is[A-Z].*"))
              .map(it -> "be " + words(it.substring(2)));
    } else {
      rule =
          noun(parts.get(1))
              .filter(other -> name.matches("contains(Key)?|startsWith|endsWith|equals|matches"))
              .map(other -> verb(name) + " " + other);
    }
    return rule.flatMap(it -> noun(parts.get(0)).map(subject -> new Demand(subject, must + it)));
  }

  private static String verb(String method) {
    return switch (method) {
      case "startsWith" -> "start with";
      case "endsWith" -> "end with";
      case "equals" -> "be";
      case "matches" -> "match";
      default -> "contain";
    };
  }

  /** A flag of the object itself: "Already closed", "Not open". */
  private static Optional<String> state(Expr fires) {
    boolean negated = fires instanceof Expr.Unary;
    Expr flag = fires instanceof Expr.Unary not ? not.operand() : fires;
    return noun(flag)
        .filter(name -> name.matches("\\w+"))
        .map(name -> words(name.replaceFirst("^is(?=[A-Z])", "")))
        .filter(name -> !name.startsWith("has "))
        .map(name -> (negated ? "Not " : name.endsWith("ed") ? "Already " : "Must not be ") + name);
  }

  private static String invalid(Expr fires) {
    String names =
        fires
            .nodes()
            .filter(Expr.Variable.class::isInstance)
            .map(Printer::print)
            .filter(name -> !name.isEmpty() && !name.equals("this"))
            .distinct()
            .collect(Collectors.joining(" or "));
    return "Invalid " + (names.isEmpty() ? "state" : names);
  }

  /** What a person calls a value; empty for a formula, which no message should spell out. */
  private static Optional<String> noun(Expr value) {
    if (measured(value).isPresent()) {
      return measured(value)
          .flatMap(GuardMessage::noun)
          .map(
              owner ->
                  "the "
                      + (value instanceof Expr.Call call ? call.member().name() : "length")
                      + " of "
                      + owner);
    } else if (value instanceof Expr.Field field) {
      return Optional.of(field.member().name());
    } else if (value instanceof Expr.Call call && call.arguments().isEmpty()) {
      return call.member().name().matches("trim|strip|to[A-Z].*|.*Value") && call.target() != null
          ? noun(call.target())
          : Optional.of(words(call.member().name().replaceFirst("^get(?=[A-Z])", "")));
    }
    return Optional.of(Printer.print(value).replace('"', '\''))
        .filter(
            text ->
                !text.isEmpty() && (value instanceof Expr.Literal || text.matches("-?[\\w.]+")));
  }

  private static Optional<Expr> measured(Expr value) {
    if (value instanceof Expr.Call call
        && call.member().name().matches("length|size")
        && call.arguments().isEmpty()) {
      return Optional.ofNullable(call.target());
    }
    return value instanceof Expr.Length length ? Optional.of(length.array()) : Optional.empty();
  }

  private static String words(String camelCase) {
    return camelCase.equals("NaN")
        ? camelCase
        : camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }
}
