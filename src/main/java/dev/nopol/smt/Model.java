package dev.nopol.smt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.IParser;
import tools.aqua.redistribution.org.smtlib.SMT;
import tools.aqua.redistribution.org.smtlib.impl.Pos;
import tools.aqua.redistribution.org.smtlib.sexpr.ISexpr;
import tools.aqua.redistribution.org.smtlib.sexpr.Parser;

/** The values that a solver gave to variables; true is held as one and false as zero. */
final class Model {
  private static final SMT.Configuration CONFIGURATION = new SMT.Configuration();

  private final Map<String, BigDecimal> values = new HashMap<>();

  private Model() {}

  /** Reads the answer to {@code get-value}; empty unless it has a value for all that is wanted. */
  static Optional<Model> parse(String answer, List<IExpr> wanted) {
    Model model = new Model();
    try {
      Parser parser = new Parser(CONFIGURATION, new Pos.Source(answer, null));
      for (ISexpr entry : parts(parser.parseSexpr())) {
        List<ISexpr> pair = parts(entry);
        model.values.put(pair.get(0).toString(), value(pair.get(1)));
      }
    } catch (IParser.ParserException | RuntimeException malformed) {
      return Optional.empty();
    }
    boolean complete = wanted.stream().map(IExpr::toString).allMatch(model.values::containsKey);
    return complete ? Optional.of(model) : Optional.empty();
  }

  boolean holds(IExpr variable) {
    return valueOf(variable).signum() != 0;
  }

  BigDecimal valueOf(IExpr variable) {
    return Objects.requireNonNull(values.get(variable.toString()));
  }

  private static List<ISexpr> parts(ISexpr list) {
    return ((ISexpr.ISeq) list).sexprs();
  }

  private static BigDecimal value(ISexpr term) {
    if (!(term instanceof ISexpr.ISeq)) {
      return switch (term.toString()) {
        case "true" -> BigDecimal.ONE;
        case "false" -> BigDecimal.ZERO;
        default -> new BigDecimal(term.toString());
      };
    }
    List<ISexpr> parts = parts(term);
    return switch (parts.get(0) + " of " + (parts.size() - 1)) {
      case "- of 1" -> value(parts.get(1)).negate();
      case "/ of 2" -> value(parts.get(1)).divide(value(parts.get(2)), MathContext.DECIMAL128);
      default -> throw new NumberFormatException(term.toString());
    };
  }
}
