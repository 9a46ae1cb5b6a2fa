package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.all;
import static dev.nopol.smt.SmtTerms.any;
import static dev.nopol.smt.SmtTerms.implies;
import static dev.nopol.smt.SmtTerms.not;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.aqua.redistribution.org.smtlib.IExpr;

/**
 * The component-based encoding of one level. Blocks stand in a fixed order and a wire can reach
 * only earlier blocks of its own type, so every wiring is a well-typed expression without cycles.
 */
final class Circuit {
  private final Conversation solver;
  private final InputPool inputs;
  private final Sort numbers;
  private final List<Choice<?>> choices = new ArrayList<>();
  private final List<Operand> wires = new ArrayList<>();
  private final List<Constant> constants = new ArrayList<>();
  private final List<Block> arithmetic = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<Block> conditions = new ArrayList<>();
  private final Block output;

  Circuit(Conversation solver, Level level, InputPool inputs) {
    this.solver = solver;
    this.inputs = inputs;
    this.numbers =
        numericInputs().anyMatch(i -> i.expr().type().isFloating()) ? Sort.REAL : Sort.INT;
    solver.begin(numbers == Sort.REAL ? "QF_LIRA" : "QF_LIA");
    List<Block> blocks = new ArrayList<>();
    level.parts().forEach(part -> blocks.add(build(part)));
    output = blocks.isEmpty() ? wire(inputs.signedFlags(), true) : blocks.remove(blocks.size() - 1);
    // An expression that leaves a block out belongs to an earlier level.
    for (Block block : blocks) {
      solver.require(
          any(wires.stream().map(wire -> wire.source().picksOne(block::equals)).toList()));
    }
  }

  /** Requires the expression to have this outcome in this row. */
  void require(int row, boolean outcome) {
    Signal signal = new Row(row, solver, numbers).output(output);
    solver.require(all(signal.defined(), outcome ? signal.value() : not(signal.value())));
  }

  /** A wiring that meets all rows required so far. */
  Optional<Model> solve() {
    List<IExpr> wanted = new ArrayList<>();
    choices.forEach(choice -> wanted.addAll(choice.variables()));
    constants.forEach(constant -> wanted.addAll(List.of(constant.whole(), constant.fraction())));
    return solver.solve(wanted);
  }

  Expr decode(Model model) {
    return output.decode(model);
  }

  /** Rules this wiring out, with whatever constants. */
  void exclude(Model model) {
    solver.require(not(all(choices.stream().map(c -> c.picks(c.index(model))).toList())));
  }

  private Block build(Level.Part part) {
    return switch (part) {
      case CONSTANT -> listed(constants, Constant.declare(solver, numbers));
      case PRODUCT -> listed(arithmetic, wire(inputs.products(), false));
      case QUOTIENT -> listed(arithmetic, wire(inputs.quotients(), false));
      case SUM -> listed(arithmetic, sum(Op.ADD));
      case DIFFERENCE -> listed(arithmetic, sum(Op.SUB));
      case COMPARISON -> listed(conditions, listed(comparisons, comparison()));
      case JUNCTION -> listed(conditions, junction());
    };
  }

  private Sum sum(Op op) {
    Operand left = wire(varying(), false);
    Operand right =
        rightOperand(left, literal -> Numerals.exact(literal.cells().get(0)).signum() > 0);
    if (op == Op.ADD) {
      left.source().precede(right.source(), 1);
    } else {
      left.source().differFrom(right.source());
    }
    return new Sum(op, left, right);
  }

  private Comparison comparison() {
    Operand left = wire(varying(), false);
    Operand right = rightOperand(left, literal -> true);
    left.source().precede(right.source(), 1);
    comparisons.forEach(earlier -> earlier.left().source().precede(left.source(), 0));
    boolean withNaN = numericInputs().anyMatch(Input::hasNaN);
    return new Comparison(choice(Comparison.Relation.offered(withNaN)), left, right);
  }

  private Junction junction() {
    List<Block> options = new ArrayList<>(inputs.signedFlags());
    options.addAll(conditions);
    Operand left = wire(options, true);
    Operand right = wire(options, true);
    // The order of the operands matters only if one can throw.
    if (Stream.concat(inputs.flags().stream(), numericInputs()).allMatch(Input::isTotal)) {
      left.source().precede(right.source(), 1);
    } else {
      left.source().differFrom(right.source());
    }
    return new Junction(choice(List.of(Op.AND, Op.OR)), left, right);
  }

  private List<Block> varying() {
    List<Block> options = new ArrayList<>(arithmetic);
    options.addAll(inputs.numbers());
    return options;
  }

  private Operand rightOperand(Operand left, Predicate<Input> usefulLiteral) {
    List<Block> options = varying();
    inputs.literals().stream().filter(usefulLiteral).forEach(options::add);
    options.addAll(constants);
    Operand right = wire(options, false);
    for (Constant constant : constants) {
      IExpr besideInteger = all(right.source().picksOne(constant::equals), left.fitsIn(Type.LONG));
      solver.require(implies(besideInteger, constant.isWhole(numbers)));
    }
    return right;
  }

  private Stream<Input> numericInputs() {
    return Stream.concat(inputs.numbers().stream(), inputs.literals().stream());
  }

  private Operand wire(List<? extends Block> options, boolean isBoolean) {
    return listed(wires, new Operand(choice(List.copyOf(options)), isBoolean));
  }

  private <T> Choice<T> choice(List<T> options) {
    return listed(choices, new Choice<>(solver, options));
  }

  private static <T> T listed(List<? super T> list, T item) {
    list.add(item);
    return item;
  }
}
