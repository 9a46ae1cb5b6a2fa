package dev.nopol.bench.run;

import java.util.Locale;

/** The circumstances of a run. Results of different modes are kept apart. */
public record Mode(Hint hint, boolean wholeSuite) {
  /** What a run is told: which tests fail, or the commit before the fault. */
  public enum Hint {
    NONE,
    REPORTS,
    TEST,
    SINCE
  }

  public String label() {
    String name = hint == Hint.NONE ? "plain" : hint.name().toLowerCase(Locale.ROOT);
    return wholeSuite ? name + "-whole-suite" : name;
  }
}
