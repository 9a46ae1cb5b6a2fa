package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.rules.Shapes;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.text.JavaText;
import java.util.List;

/**
 * A new decision for a site.
 *
 * @param action for a statement, the index of the jump that the guard takes; for a value, that of
 *     its variant
 */
public record Change(Site site, Expr decision, int action) {
  public Jump jump() {
    return site.jumps().get(action);
  }

  public Variant variant() {
    return site.variants().get(action);
  }

  public boolean isPrecondition() {
    return site.isStatement() && jump().isSkip();
  }

  /** Whether it is a guard with the exception that a failing test waits for. */
  public boolean throwsWhatIsExpected() {
    return site.isStatement() && jump().origin() == Jump.Origin.EXPECTED_EXCEPTION;
  }

  /** The condition as it will be written: a precondition says when not to skip. */
  public Expr written() {
    return isPrecondition() ? Logic.not(decision) : decision;
  }

  /** The clauses of the decision that the old one lacks. */
  public List<Expr> newClauses() {
    List<Expr> old = Shapes.clauses(site.original());
    return Shapes.clauses(decision).stream().filter(clause -> !old.contains(clause)).toList();
  }

  /** Whether the two guards, under one condition, would leave in the same way. */
  public boolean leavesLike(Change other) {
    return jump().isLike(other.jump())
        || exitCode().equals(other.exitCode())
        || (site.id() == other.site.id() && (skipsTo(other) || other.skipsTo(this)));
  }

  /** Whether this guard skips to the very statement that the other takes as its exit. */
  private boolean skipsTo(Change other) {
    return jump().isSkip()
        && !other.jump().isSkip()
        && site.file()
            .text()
            .substring(jump().skipTo())
            .stripLeading()
            .startsWith(other.jump().code());
  }

  /** Under {@code x == null}, to return {@code x} is to return null. */
  private String exitCode() {
    boolean returnsNull =
        decision instanceof Expr.Binary test
            && test.op() == Op.EQ
            && test.right() instanceof Expr.Literal
            && jump().code().equals("return " + Printer.print(test.left()) + ";");
    return returnsNull
        ? "return " + Printer.print(decision.children().get(1)) + ";"
        : jump().code();
  }

  @Override
  public String toString() {
    if (site.isValue() && !decision.equals(site.original())) {
      return site + " " + JavaText.oneLine(variant().after());
    }
    return site
        + " "
        + Printer.print(decision)
        + (site.isStatement() ? " -> " + jump().describe() : "");
  }
}
