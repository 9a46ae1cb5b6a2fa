package dev.nopol.backtest.pick;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a change does to the code, read off its syntax trees. */
public enum FixShape {
  /** One boolean expression changes. */
  CONDITION,
  /** One new {@code if} goes around old statements, or only returns, throws or jumps. */
  GUARD,
  /** One expression that is no condition changes. */
  VALUE,
  /** One statement is added, removed or replaced in some other way. */
  STATEMENT,
  /** Anything more. */
  LARGER;

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isConditionOrGuard() {
    return this == CONDITION || this == GUARD;
  }

  public boolean isOneStatement() {
    return this != LARGER;
  }
}
