package dev.nopol.source;

import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.regex.Pattern;

/**
 * What a new guard before a statement does when its condition holds.
 *
 * @param code the exit as a statement; empty for a skip
 * @param skipTo for a skip, the offset at which the last skipped statement ends
 * @param features how unusual it is here
 * @param origin where its value or exception comes from
 */
public record Jump(String code, int skipTo, Features features, Origin origin) {
  /** Stands in a thrown exception until the guard's condition is known. */
  public static final String MESSAGE = "\"nopol: message\"";

  private static final Pattern QUOTED_VALUE = Pattern.compile("\\[.+]|\\W'.+'\\W|\\\\\".+\\\\\"");

  /** Where an exit's value or exception comes from. */
  public enum Origin {
    /** The surrounding code does the same, or the value is a neutral one. */
    CODE,
    /** The failing test expects this exception. */
    EXPECTED_EXCEPTION,
    /** Only the failing test knows this value. */
    EXPECTED_VALUE
  }

  public double cost() {
    return features.cost();
  }

  public boolean isSkip() {
    return code.isEmpty();
  }

  /** Whether it returns a literal: two such exits yield different values. */
  public boolean returnsAConstant() {
    return code.matches("return (null|true|false|-?\\d[\\w.]*|\".*\"|'.*');");
  }

  public boolean leavesMethod() {
    return code.startsWith("return") || code.startsWith("throw");
  }

  /**
   * Whether it returns what only the test knows, or has a message from there with a value in it.
   */
  public boolean repeatsTestData() {
    return origin == Origin.EXPECTED_VALUE
        || (features.has(Feature.EXPECTED_MESSAGE) && QUOTED_VALUE.matcher(code).find());
  }

  /** Whether it throws what says that the caller passed a bad argument. */
  public boolean refusesAnArgument() {
    return code.matches("(?s)throw new (IllegalArgument|NullPointer)Exception\\(.*");
  }

  /** Whether the two could be one guard, written in two places or in two ways. */
  boolean isLike(Jump other) {
    return code.equals(other.code)
        || (origin == Origin.EXPECTED_EXCEPTION && other.origin == origin)
        || (leavesQuietly() && other.leavesQuietly());
  }

  private boolean leavesQuietly() {
    return isSkip() || code.equals("return;") || code.equals("continue;");
  }

  /** The jump in words, such as "skip" or "return 0". */
  public String describe() {
    return isSkip()
        ? "skip"
        : code.replace(MESSAGE, "...").replaceAll("\\s+", " ").replaceAll(";$", "");
  }
}
