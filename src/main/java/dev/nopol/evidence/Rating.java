package dev.nopol.evidence;

import dev.nopol.base.Wording;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.result.Confidence;
import dev.nopol.rules.Bounds;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.rules.ValueLists;
import dev.nopol.search.Fix;
import dev.nopol.search.Recency;
import dev.nopol.source.Jump;
import dev.nopol.trust.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How far a fix deserves trust, with the reasons. */
record Rating(Confidence confidence, List<String> reasons) {
  /** A rival that costs less than this much more could as well be the right one. */
  private static final double CLOSE = 0.25;

  private static final int MANY_RIVALS = 3;
  private static final double PLAIN_NEAR_EDIT = 2.0;
  private static final double PLAIN_CLAUSE = 2.5;
  private static final double PLAIN_GUARD = 3.0;
  private static final double FAR_FETCHED = 1.3;

  /**
   * Rates a fix against its rivals.
   *
   * @param rivals fixes that pass the same tests and are not equivalent to it, cheapest first
   * @param crashed whether the test failed by an exception from the code, or for want of one
   */
  static Rating of(Fix fix, List<Fix> rivals, boolean crashed) {
    List<String> reasons = new ArrayList<>(List.of(fix.candidate().move().sentence()));
    List<String> grave = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    Fix.Support support = fix.support();
    Move move = fix.candidate().move();
    double excess =
        fix.candidate().cost()
            - (move.isNear() ? PLAIN_NEAR_EDIT : move == Move.GUARD ? PLAIN_GUARD : PLAIN_CLAUSE);

    if (fix.undoes()) {
      reasons.add("The project had this condition before the recent change.");
    } else if (!support.coverage().hasBothOutcomes()) {
      grave.add(
          "The new condition has the same outcome in every test, so it may just delete behaviour.");
    } else if (support.coverage().leavesNewClauseIdle()) {
      doubts.add("The tests do not exercise both outcomes of a clause that it changes.");
    } else {
      reasons.add("The tests exercise both of its outcomes.");
    }
    if (support.recency() == Recency.ELSEWHERE) {
      doubts.add(
          "The failing test runs files that changed recently, but this method is as it was.");
    }
    if (move == Move.REMOVED_CLAUSE) {
      doubts.add("No test needs the clause that goes, but someone wrote it for a reason.");
    }
    smell(fix, crashed).ifPresent(doubts::add);
    if (fix.change().newClauses().stream().anyMatch(clause -> extendsAListByAValue(fix, clause))) {
      doubts.add("It adds a value to a list, and only the failing test vouches for that value.");
    } else if (isSpecialCase(fix)) {
      grave.add("It singles out a value that only the failing test knows.");
    }
    if (excess > FAR_FETCHED || move == Move.REWRITE) {
      grave.add("It has little in common with the code around it.");
    } else if (excess > 0) {
      doubts.add("It uses values that the code around it does not suggest.");
    }
    if (move == Move.GUARD && !crashed && excess > 0) {
      grave.add("It steers round a wrong result, whose cause may lie in no condition.");
    }
    if (support.passingTests() == 0 && !move.isNear() && !(crashed && onlyPreventsACrash(fix))) {
      doubts.add("No passing test reaches this place.");
    } else if (support.changedTests() == 0 && support.passingTests() > 0) {
      reasons.add(
          "It decides as before in the "
              + Wording.count(support.passingTests(), "passing test")
              + " watched there.");
    } else if (!move.isNear() && support.changedTests() > 0) {
      doubts.add(
          "It decides differently in "
              + support.changedTests()
              + " of the "
              + Wording.count(support.passingTests(), "passing test")
              + " watched there.");
    }
    List<Fix> close =
        rivals.stream()
            .filter(
                rival ->
                    rival.cost() < fix.cost() + CLOSE
                        && (rival.undoes()
                            || !rival.support().coverage().leavesNewClauseIdle()
                            || rival.candidate().move() == Move.OPERATOR))
            .toList();
    if (close.isEmpty()) {
      reasons.add("No other patch of similar size passes the tests.");
    } else {
      doubts.add(
          "The tests do not tell it from "
              + Wording.count(close.size(), "other patch")
              + " of similar size.");
    }
    Confidence confidence =
        !grave.isEmpty() || doubts.size() + (close.size() >= MANY_RIVALS ? 1 : 0) > 2
            ? Confidence.LOW
            : doubts.isEmpty() ? Confidence.HIGH : Confidence.MEDIUM;
    return new Rating(confidence, Stream.of(grave, doubts, reasons).flatMap(List::stream).toList());
  }

  private static Optional<String> smell(Fix fix, boolean crashed) {

    boolean loop = fix.site().isLoopCondition();
    if (fix.features().has(Feature.CODE_BECOMES_RANGE)) {
      return Optional.of("It takes in a range of characters where the code named one.");
    } else if (fix.features().has(Feature.INDEX_LOSES_CHECK)) {
      return Optional.of("It drops the check on a number that the condition still uses.");
    } else if (fix.features().has(Feature.COUNTS_UP_TO_A_LENGTH)) {
      return Optional.of("It lets a loop count up to a length, which is past the last index.");
    } else if (loop && !crashed && fix.candidate().move() == Move.ADDED_CLAUSE) {
      return Optional.of("It changes when a loop ends, though the loop neither crashed nor hung.");
    }
    return Optional.empty();
  }

  private static boolean onlyPreventsACrash(Fix fix) {
    return fix.change().newClauses().stream()
        .allMatch(
            clause ->
                Shapes.isNullCheck(clause)
                    || Bounds.protects(clause, fix.site().original(), fix.site().vocabulary()));
  }

  private static boolean extendsAListByAValue(Fix fix, Expr clause) {
    return !fix.candidate().move().isNear()
        && ValueLists.extendsAList(fix.site().original(), clause)
        && clause.children().stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Literal
                        && !fix.site().vocabulary().constants().containsKey(part));
  }

  /** A returned value from the test, or a new equality with a number or text of no standing. */
  private static boolean isSpecialCase(Fix fix) {
    if (fix.site().isStatement() && fix.change().jump().origin() == Jump.Origin.EXPECTED_VALUE) {
      return true;
    }
    return !fix.candidate().move().isNear()
        && fix.change().newClauses().stream()
            .anyMatch(
                clause ->
                    clause instanceof Expr.Binary test
                        && (test.op() == Op.EQ || test.op() == Op.NE)
                        && test.right() instanceof Expr.Literal literal
                        && literal.value() instanceof Number number
                        && Math.abs(number.doubleValue()) > 1
                        && !Character.isLetter(literal.text().charAt(0)));
  }
}
