package dev.nopol.backtest.pick;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** The kinds of red build whose right answer a history holds. */
public enum RedKind {
  /** A fix's tests without its fix. The right answer is the fix. */
  FIX,
  /** A change of behaviour without its test updates. The right answer is no patch. */
  MEANT,
  /** The commit that broke something, with the test that later caught it. */
  REGRESSION,
  /** A meant change whose tests got only new literals. The right answer is that update. */
  OUTDATED,
  /** A change without the test edits that it needs in order to compile. */
  UNCOMPILED,
  /** A commit whose lines the next one mended. */
  MENDED,
  /** A change that needed no test edit, with one slip seeded into its lines. */
  SLIP;

  /** Those that a backtest makes unless it is told otherwise. */
  public static final List<RedKind> USUAL = List.of(FIX, MEANT, REGRESSION);

  /** Whether the maintainers kept the code and changed the tests. */
  public boolean isAnsweredInTests() {
    return this == MEANT || this == OUTDATED || this == UNCOMPILED;
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
