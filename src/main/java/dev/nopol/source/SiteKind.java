package dev.nopol.source;

/** What a repair changes at a site. */
public enum SiteKind {
  CONDITION,
  /** It gains a guard. */
  STATEMENT,
  /** An expression that decides nothing. */
  VALUE
}
