package dev.nopol.search;

/** How a fix stands to what changed since a good commit. */
public enum Recency {
  /** It brings back a condition that was there before. */
  UNDOES,
  /** The failing test runs changed files, and the fix is in a method that did not change. */
  ELSEWHERE,
  NEITHER
}
