package dev.nopol.backtest.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What became of a picked commit. Only a red build is scored; the rest are counted. */
public enum CaseEnding {
  RED("Red builds"),
  NOT_BUILT("Could not be built"),
  NOT_RUN("Nopol could not run the tests"),
  GREEN("No test is red"),
  STILL_RED("Red with the maintainers' answer too"),
  RED_BEFORE("Red before the suspected commit too");

  private final String words;

  CaseEnding(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the cause may lie in the machine or the options, and not in the commit. */
  public boolean isWorthRetrying() {
    return this == NOT_BUILT || this == NOT_RUN;
  }
}
