package dev.nopol.source.rewrites;

import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.scoring.Feature;

/**
 * One kind of edit of a statement. {@link Rewriters} lists them, and its test runs each example.
 */
public abstract class Rewriter {

  /** Statements of a method with these parameters, before and after. */
  public record Example(String parameters, String before, String after) {}

  private final Move move;
  private final Example example;
  private final String name = Names.dashed(getClass().getSimpleName());

  Rewriter(Move move, String parameters, String before, String after) {
    this.move = move;
    this.example = new Example(parameters, before, after);
  }

  public final Move move() {
    return move;
  }

  /** What its variants cost before the model has its say. */
  Feature feature() {
    return Feature.REWRITE;
  }

  public final Example example() {
    return example;
  }

  /** Its name in {@code result.json}. */
  public final String name() {
    return name;
  }

  /** Offers edits of one expression of the statement. */
  void offer(Subexpression operand, Drafts out) {}

  /** Offers edits of the statement as a whole. */
  void offer(Drafts out) {}

  /** Conditions have rules of their own, so only what those lack is offered there. */
  boolean editsConditions() {
    return false;
  }
}
