package dev.nopol.search;

/** Where candidate conditions come from: the rules, the solver, or neither. */
public record Synthesizer(boolean search, boolean solver) {
  /** Only angelic values are looked for. */
  public static final Synthesizer NONE = new Synthesizer(false, false);

  boolean asksAny() {
    return search || solver;
  }
}
