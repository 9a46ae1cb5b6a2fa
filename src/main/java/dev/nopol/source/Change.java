package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Shapes;
import dev.nopol.source.text.ConditionWriter;
import dev.nopol.source.text.GuardWriter;
import dev.nopol.source.text.JavaText;
import java.util.List;

/**
 * A new decision for a site.
 *
 * @param action for a statement, the index of the jump that the guard takes; else 0
 */
public record Change(Site site, Expr decision, int action) {
  public Jump jump() {
    return site.jumps().get(action);
  }

  public boolean isPrecondition() {
    return site.isStatement() && jump().isSkip();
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

  /** The edit of the file that makes this change. */
  public TextEdit edit() {
    return site.isStatement() ? GuardWriter.write(this) : ConditionWriter.write(site, decision);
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

  /** Whether the two edits touch the same line, and so cannot stand in one patch. */
  public boolean collidesWith(Change other) {
    return site.file().equals(other.site.file()) && lines().overlaps(other.lines());
  }

  private Span lines() {
    Span span = edit().span();
    return new Span(site.file().lineOf(span.start()), site.file().lineOf(span.end()));
  }

  /** The old condition on one line; empty for a new guard. */
  public String before() {
    return site.isStatement() ? "" : JavaText.oneLine(site.file().text(edit().span()));
  }

  /** The new condition on one line. */
  public String after() {
    return site.isStatement() ? Printer.print(written()) : JavaText.oneLine(edit().text());
  }

  @Override
  public String toString() {
    return site
        + " "
        + Printer.print(decision)
        + (site.isStatement() ? " -> " + jump().describe() : "");
  }
}
