package dev.nopol.diagnosis.slip;

import dev.nopol.diagnosis.change.Part;
import java.util.List;

/**
 * A small edit of today's code that may mend a slip.
 *
 * @param parts the place of the slip first, then what has to go with it
 */
public record TreeEdit(Kind kind, List<Part> parts) {
  /** In the order in which they are tried. */
  public enum Kind {
    /** Does for a new field what the code does for the old ones, or adds a forgotten term. */
    COMPLETES,
    /** Brings back one thing: an operator, an operand, a call, a statement or its place. */
    RESTORES,
    /** Moves the bound of a comparison or range that the change wrote. */
    MOVES_A_BOUND,
    /** Mends code that the change wrote, and for which the old code has no words. */
    ADAPTS,
    /** Puts another variable into code that the change wrote. */
    SUBSTITUTES,
    /** Takes back a whole expression or statement. */
    REVERTS;

    /** Whether the last good commit says nothing for it. */
    public boolean isGuess() {
      return this != COMPLETES && !takesBack();
    }

    /** Whether it only takes back, and so shows which part of the change is to blame. */
    public boolean takesBack() {
      return this == RESTORES || this == REVERTS;
    }
  }

  static TreeEdit of(Kind kind, Part... parts) {
    return new TreeEdit(kind, List.of(parts));
  }

  /** How many tokens come and go. */
  public int size() {
    return Part.sizeOf(parts);
  }
}
