package dev.nopol.source.terms;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.Usage;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes over what a site's method says already, and the tests that the rest of its file makes. */
record BorrowedTerms(Site site, Relevance relevance) {

  /** A test of another variable is also made of each of the {@code subjects} of its type. */
  void addTo(
      Map<Expr, Features> foundTerms, Map<Expr, Features> foundConstants, Set<Expr> subjects) {
    for (Usage usage : Usage.allIn(site.parsed)) {
      Expr expr = usage.expr();
      boolean near = site.scope.member().contains(usage.offset());
      List<Expr> variables =
          expr.nodes().filter(Expr.Variable.class::isInstance).distinct().toList();
      if (variables.isEmpty()) {
        if (isConstant(expr) && (near || !(expr instanceof Expr.Literal l && isWord(l)))) {
          foundConstants.merge(
              expr,
              Features.of(near ? Feature.CONSTANT_OF_THE_METHOD : Feature.CONSTANT_OF_THE_FILE),
              Features::cheaper);
        }
      } else if (isWorthBorrowing(expr, near) && site.scope.covers(expr)) {

        foundTerms.merge(
            expr,
            borrowed(expr).and(near ? Feature.SAID_IN_THE_METHOD : Feature.SAID_IN_THE_FILE),
            Features::cheaper);
        if (expr instanceof Expr.Cast cast) {
          Features features = relevance.of(expr).and(Feature.TYPE_OF_A_CAST);
          cast.typeTest().ifPresent(test -> foundTerms.merge(test, features, Features::cheaper));
        } else if (expr instanceof Expr.Binary quotient
            && quotient.op() == Op.DIV
            && quotient.type().isIntegral()) {
          foundTerms.merge(
              new Expr.Binary(Op.REM, quotient.left(), quotient.right()),
              relevance.of(expr).and(Feature.REMAINDER_OF_A_QUOTIENT),
              Features::cheaper);
        }
      }
      if (variables.size() == 1 && expr.type().isBoolean() && isWorthBorrowing(expr, near)) {
        adapt(expr, variables.get(0), near, subjects, foundTerms);
      }
    }
  }

  private Features borrowed(Expr term) {
    return relevance.of(term).and(Feature.BORROWED_NODE, (double) term.nodes().count());
  }

  private void adapt(
      Expr test, Expr tested, boolean near, Set<Expr> subjects, Map<Expr, Features> found) {
    for (Expr subject : subjects) {
      // What the method asks of one value, it may well ask of the next that it fetches.
      boolean alike = near && relevance.isAtHand(subject);
      if (subject.type().equals(tested.type())
          && !subject.equals(tested)
          && !((Expr.Variable) subject).name().isEmpty()
          && (alike || !site.scope.covers(test))) {
        Expr adapted = test.replace(tested, subject);
        found.merge(
            adapted,
            borrowed(adapted).and(alike ? Feature.ASKED_OF_A_NEIGHBOUR : Feature.ASKED_OF_ANOTHER),
            Features::cheaper);
      }
    }
  }

  /** From other methods only tests and plain getters; never a call of the method itself. */
  private boolean isWorthBorrowing(Expr expr, boolean near) {
    long size = expr.nodes().count();
    boolean plain = size <= 2;
    if (expr instanceof Expr.Call call) {
      plain &= call.arguments().isEmpty();
      if (call.member().name().equals(site.methodName())
          && call.member().owner().equals(site.scope.enclosing().get(0))) {
        return false;
      }
    }
    return !(expr instanceof Expr.Variable)
        && !(expr instanceof Expr.Unary not && not.op() == Op.NOT)
        && !expr.type().equals(Type.VOID)
        && size <= Budget.BORROWED_NODES
        && (near || plain || expr.type().isBoolean());
  }

  /** A bare name from another class of the file may mean nothing here. */
  private boolean isConstant(Expr expr) {
    return expr instanceof Expr.Literal literal
        ? literal.value() != null
            && !literal.type().isBoolean()
            && !(literal.value() instanceof String text && text.length() > 24)
            && (!literal.text().matches("[\\p{L}_$][\\w$]*")
                || site.scope.constants().contains(literal))
        : expr instanceof Expr.Field;
  }

  private static boolean isWord(Expr.Literal literal) {
    return literal.value() instanceof String text
        && literal.text().startsWith("\"")
        && text.length() > 3;
  }
}
