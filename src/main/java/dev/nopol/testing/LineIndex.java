package dev.nopol.testing;

import java.util.List;

/** Gives meaning to the line ids in a {@link TestResult}; ids count up from 0. */
public record LineIndex(List<SourceLine> lines) {
  /**
   * In a scan, stands among the lines of every test that read the clock or drew a random value. It
   * is the id of no real line there.
   */
  public static final int USES_CHANCE = 0;
}
