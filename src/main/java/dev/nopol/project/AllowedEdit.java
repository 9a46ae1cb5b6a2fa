package dev.nopol.project;

import java.util.Locale;

/** A family of edits that the key {@code edits} can allow. */
public enum AllowedEdit {
  /** A changed condition or a new guard. */
  CONDITION,
  /** One changed expression that is no condition. */
  VALUE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
