package dev.nopol.localize;

import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The lines that red tests execute, by how well they tell red tests from green ones. */
public final class Ranking {

  private static final Comparator<RankedLine> BEST_FIRST =
      Comparator.comparingDouble(RankedLine::score)
          .reversed()
          .thenComparing(ranked -> ranked.line().file().toString())
          .thenComparingInt(ranked -> ranked.line().line());

  private final List<TestResult> tests;
  private final Map<SourceLine, Integer> ids = new HashMap<>();

  /** For each line id, the positions of the tests that execute it. */
  private final int[][] columns;

  private final List<RankedLine> lines;

  private Ranking(List<TestResult> tests, LineIndex index) {
    this.tests = tests;
    columns = columns(tests, index.lines().size());
    int[] failing = new int[columns.length];
    List<TestResult> red = tests.stream().filter(test -> test.outcome().isRed()).toList();
    red.forEach(test -> Arrays.stream(test.lines()).forEach(id -> failing[id]++));
    List<RankedLine> ranked = new ArrayList<>();
    for (int id = 0; id < columns.length; id++) {
      SourceLine line = index.lines().get(id);
      if (columns[id].length > 0) {
        ids.put(line, id);
      }
      if (failing[id] > 0) {
        int passing = columns[id].length - failing[id];
        double ochiai = failing[id] / Math.sqrt((double) red.size() * columns[id].length);
        ranked.add(new RankedLine(line, ochiai, failing[id], passing));
      }
    }
    lines = ranked.stream().sorted(BEST_FIRST).toList();
  }

  /** Ranks by the coverage of these results; skipped tests count for nothing. */
  public static Ranking of(List<TestResult> results, LineIndex index) {
    return new Ranking(
        results.stream().filter(test -> test.outcome() != Outcome.SKIPPED).toList(), index);
  }

  /** Best first; ties by file, then line. */
  public List<RankedLine> lines() {
    return lines;
  }

  /** The tests, red or green, that execute a line, in the order in which they ran. */
  public List<TestResult> testsAt(SourceLine line) {
    Integer id = ids.get(line);
    return id == null ? List.of() : Arrays.stream(columns[id]).mapToObj(tests::get).toList();
  }

  private static int[][] columns(List<TestResult> tests, int lineCount) {
    int[] sizes = new int[lineCount];
    for (TestResult test : tests) {
      for (int id : test.lines()) {
        sizes[id]++;
      }
    }
    int[][] columns = new int[lineCount][];
    Arrays.setAll(columns, id -> new int[sizes[id]]);
    for (int position = tests.size() - 1; position >= 0; position--) {
      for (int id : tests.get(position).lines()) {
        columns[id][--sizes[id]] = position;
      }
    }
    return columns;
  }
}
