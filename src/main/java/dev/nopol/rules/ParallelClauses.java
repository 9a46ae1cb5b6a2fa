package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** New clauses that are made like one that is there, as the members of a list are. */
public final class ParallelClauses {
  /** A twin costs what the same exchange of an operand would, less this. */
  private static final double DISCOUNT = 1.1;

  private static final double CHEAPEST = 0.35;
  private static final double NAMESAKES = 0.35;
  private static final double OBSERVED = 0.7;

  private ParallelClauses() {}

  /** Clauses of the old condition with one operand exchanged, and comparisons of like fields. */
  public static List<Candidate> of(Expr old, Vocabulary vocabulary) {
    List<Candidate> twins = new ArrayList<>();
    for (Expr clause : Shapes.clauses(old)) {
      if (!clause.children().isEmpty() && clause.nodes().noneMatch(Expr::hasEffects)) {
        NearEdits.of(clause, vocabulary).stream()
            .filter(edit -> edit.move() == Move.VARIABLE || edit.move() == Move.CONSTANT)
            .filter(edit -> isExchangeOfNames(clause, edit.expr()))
            .forEach(
                edit -> addBoth(edit.expr(), Math.max(CHEAPEST, edit.cost() - DISCOUNT), twins));
      }
    }
    for (Expr.Field theirs : vocabulary.fieldsOfPeers()) {
      Expr.Variable ours = new Expr.Variable(theirs.member().name(), theirs.type());
      if (old.nodes().noneMatch(ours::equals)) {
        equality(ours, theirs, vocabulary).ifPresent(test -> addBoth(test, NAMESAKES, twins));
      }
    }
    return twins;
  }

  /**
   * Where the condition lists values of one term, a further value that the term was seen to have.
   */
  public static List<Candidate> observed(Expr old, Function<Expr, List<Object>> valuesOf) {
    Map<Expr, List<Expr>> lists = new LinkedHashMap<>();
    for (Expr clause : Shapes.clauses(old)) {
      subjectOf(clause)
          .ifPresent(term -> lists.computeIfAbsent(term, t -> new ArrayList<>()).add(clause));
    }
    List<Candidate> twins = new ArrayList<>();
    lists.forEach(
        (term, members) -> {
          Expr model = members.get(members.size() - 1);
          Expr.Literal listed =
              (Expr.Literal) model.children().get(1 - model.children().indexOf(term));
          for (Object value : members.size() > 1 ? valuesOf.apply(term) : List.of()) {
            Literals.ofCell(listed, value)
                .ifPresent(literal -> addBoth(model.replace(listed, literal), OBSERVED, twins));
          }
        });
    return twins;
  }

  /** Whether the clause is one more of several that compare one term with a literal. */
  public static boolean extendsAList(Expr old, Expr clause) {
    Optional<Expr> subject = subjectOf(clause);
    return subject.isPresent()
        && Shapes.clauses(old).stream().filter(c -> subjectOf(c).equals(subject)).count() > 1;
  }

  private static Optional<Expr> subjectOf(Expr clause) {
    boolean equality =
        clause instanceof Expr.Binary test
            ? test.op() == Op.EQ || test.op() == Op.NE
            : clause instanceof Expr.Call call && call.member().name().equals("equals");
    List<Expr> others =
        clause.children().stream()
            .filter(part -> !(part instanceof Expr.Literal literal) || literal.value() == null)
            .toList();
    return equality && clause.children().size() == 2 && others.size() == 1
        ? Optional.of(others.get(0))
        : Optional.empty();
  }

  /** A bound moved by one, or operands that trade places, make no second member of a list. */
  private static boolean isExchangeOfNames(Expr clause, Expr twin) {
    Set<Expr> known = clause.nodes().collect(Collectors.toSet());
    return twin.nodes()
        .anyMatch(
            node ->
                !known.contains(node)
                    && (node instanceof Expr.Literal literal
                        ? Literals.isNamed(literal)
                            || List.of(Type.CHAR, Type.STRING).contains(literal.type())
                        : node instanceof Expr.Variable || node instanceof Expr.Field));
  }

  private static Optional<Expr> equality(Expr ours, Expr theirs, Vocabulary vocabulary) {
    return ours.type().isPrimitive()
        ? Optional.of(new Expr.Binary(Op.EQ, ours, theirs))
        : vocabulary.staticCalls("equals", List.of(ours, theirs)).stream().findFirst();
  }

  private static void addBoth(Expr test, double cost, List<Candidate> twins) {
    twins.add(new Candidate(test, cost, Move.GUARD));
    twins.add(new Candidate(Logic.not(test), cost + 0.01, Move.GUARD));
  }
}
