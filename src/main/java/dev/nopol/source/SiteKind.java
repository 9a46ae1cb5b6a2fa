package dev.nopol.source;

/** What a repair changes at a site. */
public enum SiteKind {
  CONDITION,
  /** It gains a guard. */
  STATEMENT,
  /** A statement is written differently, goes, or gains a neighbour. */
  VALUE
}
