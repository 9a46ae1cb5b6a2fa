package dev.nopol.expression;

/**
 * What a {@link Table} cell may hold besides a boxed primitive or a string, which stand for
 * themselves.
 */
public final class Values {
  private Values() {}

  /** A cell without an ordinary value. */
  public enum Special {
    NULL,
    /** Evaluating the term threw. */
    THROWN,
    /** The term was not evaluated, so nothing follows from it. */
    UNKNOWN
  }

  /** Any other object; within a row, equal references are the same object. */
  public record Reference(int identity, String description) {}
}
