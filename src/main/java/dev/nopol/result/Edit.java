package dev.nopol.result;

import java.util.List;
import java.util.Locale;

/**
 * One change to one file.
 *
 * @param file relative to the repository's root, with forward slashes
 * @param line the first line that changes, or the line that an inserted exit precedes
 * @param before the old condition or value; empty for a new guard
 * @param after the new condition or value
 * @param oldLines the whole lines, from {@code line} on, that the edit replaces; never empty, and
 *     without line ends
 * @param newLines the whole lines that take their place
 */
public record Edit(
    Kind kind,
    String file,
    int line,
    String before,
    String after,
    List<String> oldLines,
    List<String> newLines) {

  /** What an edit does to the code. */
  public enum Kind {
    /** Changes a boolean expression. */
    CONDITION,
    /** Wraps statements in a new {@code if}. */
    PRECONDITION,
    /** Inserts an {@code if} that returns, throws, continues or breaks. */
    GUARD_EXIT,
    /** Changes an expression that is no condition: a constant, a variable, an operator, a call. */
    VALUE,
    /** Adds, removes, moves or rewrites statements. */
    STATEMENT,
    /** Carries a new name, place or signature through to its uses. */
    RENAME,
    /** Adds or changes an import. */
    IMPORT,
    /** Is the output of the project's formatter. */
    FORMAT;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
