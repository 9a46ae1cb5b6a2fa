package dev.nopol.search.site;

/** The costs of the fixes that a task looks for; cheaper ones were tried before. */
public record CostRange(double from, double to) {
  boolean holds(double cost) {
    return from <= cost && cost < to;
  }
}
