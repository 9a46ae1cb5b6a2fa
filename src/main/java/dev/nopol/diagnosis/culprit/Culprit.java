package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.Part;
import dev.nopol.testing.TestResult;
import java.util.List;

/**
 * The smallest part of the change whose reversal turns some red tests green.
 *
 * @param parts the likeliest cause first, then what has to go with it
 */
public record Culprit(List<Part> parts, List<TestResult> tests, Shown shown) {
  /** What vouches for a culprit. */
  public enum Shown {
    BY_OVERLAY,
    BY_BUILD,
    /** The earlier code could not be run; the red tests execute the part. */
    BY_COVERAGE_ALONE
  }

  public Part first() {
    return parts.get(0);
  }

  /** The hunk that holds the first part, or is it. */
  public Part hunk() {
    return first().hunk();
  }

  /** How many tokens differ. */
  public int size() {
    return Part.sizeOf(parts);
  }
}
