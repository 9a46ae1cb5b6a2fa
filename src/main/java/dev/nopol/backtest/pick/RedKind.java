package dev.nopol.backtest.pick;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kinds of red build whose right answer a history holds. */
public enum RedKind {
  /** A fix's tests without its fix. The right answer is the fix. */
  FIX,
  /** A change of behaviour without its test updates. The right answer is no patch. */
  MEANT,
  /** The commit that broke something, with the test that later caught it. */
  REGRESSION;

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
