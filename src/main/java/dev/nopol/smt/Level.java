package dev.nopol.smt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The blocks that one question to the solver must wire together, and how many inputs it sees.
 *
 * @param rank levels are tried in this order; those of one rank count as equally simple
 * @param parts in an order in which each may use only those before it
 */
record Level(int rank, List<Part> parts, int width) {
  enum Part {
    CONSTANT,
    PRODUCT,
    QUOTIENT,
    SUM,
    DIFFERENCE,
    COMPARISON,
    JUNCTION
  }

  private static final int[] WIDTHS = {6, 14, 32, 96};

  /** All levels, simplest first. Seeing more inputs costs as much as a larger shape. */
  static List<Level> all() {
    List<Level> levels = new ArrayList<>();
    add(levels, 0, 96, "");
    add(levels, 1, 96, "<");
    add(levels, 2, 96, "&");
    add(levels, 2, 32, "<&");
    add(levels, 3, 32, "k<");
    add(levels, 3, 14, "+<", "-<");
    add(levels, 5, 14, "*<", "/<", "<<&", "&&");
    add(levels, 6, 14, "k<&", "<&&", "k/<", "k+<", "k-<");
    add(levels, 7, 14, "k<<&", "+<&", "-<&");
    add(levels, 8, 6, "kk<<&", "k*<", "/<&", "<<&&", "+<<&", "-<<&", "++<", "+-<", "*+<");
    add(levels, 9, 6, "&&&", "/<<&", "<<<&&");
    levels.sort(Comparator.comparingInt(Level::rank));
    return levels;
  }

  /** Whether there are inputs for its wires, and more of them than the narrower level saw. */
  boolean suits(InputPool inputs) {
    int comparisons = Collections.frequency(parts, Part.COMPARISON);
    boolean usesFlags = comparisons <= Collections.frequency(parts, Part.JUNCTION);
    int flags = usesFlags ? inputs.flags().size() : 0;
    int numbers = comparisons > 0 ? Math.max(inputs.numbers().size(), inputs.literals().size()) : 0;
    int narrower = Arrays.stream(WIDTHS).filter(other -> other < width).max().orElse(0);
    return (!usesFlags || flags > 0)
        && (comparisons == 0 || !inputs.numbers().isEmpty())
        && Math.max(flags, numbers) > narrower;
  }

  /** A shape spells its parts: k, *, /, +, -, then {@code <} and {@code &}. */
  private static void add(List<Level> levels, int rank, int widest, String... shapes) {
    for (String shape : shapes) {
      List<Part> parts = shape.chars().mapToObj(c -> Part.values()["k*/+-<&".indexOf(c)]).toList();
      for (int step = 0; step < WIDTHS.length && WIDTHS[step] <= widest; step++) {
        levels.add(new Level(rank + step, parts, WIDTHS[step]));
      }
    }
  }
}
