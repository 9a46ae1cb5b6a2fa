package dev.nopol.scan;

import dev.nopol.expression.Printer;
import dev.nopol.expression.Values;
import dev.nopol.result.TraceRow;
import dev.nopol.source.Site;
import dev.nopol.trace.Observation;
import dev.nopol.trace.Trace;
import dev.nopol.trace.WrongRows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Picks what a condition saw in a red and in a green run, for the report. */
final class DecidingValues {
  private DecidingValues() {}

  /** {@code forced} is the red run again, with the outcomes that make it pass. */
  static List<TraceRow> of(Site site, Observation red, Observation forced, Observation green) {
    Trace wrong = red.at(site);
    Trace right = forced.at(site);
    int turned =
        IntStream.range(0, Math.min(size(wrong), size(right)))
            .filter(row -> !outcome(wrong, row).equals(outcome(right, row)))
            .findFirst()
            .orElse(size(wrong) - 1);
    List<TraceRow> rows = new ArrayList<>();
    String name = red.test().fullName();
    if (turned >= 0) {
      String needed = wrong.outcomes().isTrue().get(turned) ? "false" : "true";
      rows.add(
          new TraceRow(
              name + " (red run)",
              values(wrong, turned),
              outcome(wrong, turned),
              turned < size(right) && !outcome(right, turned).equals(outcome(wrong, turned))
                  ? outcome(right, turned)
                  : needed));
    }
    Trace fine = green.at(site);
    int same = Math.min(turned, size(fine) - 1);
    if (same >= 0) {
      rows.add(
          new TraceRow(
              name + " (green run)", values(fine, same), outcome(fine, same), outcome(fine, same)));
    }
    return rows;
  }

  private static int size(Trace trace) {
    return trace.table().rows().size();
  }

  private static String outcome(Trace trace, int row) {
    return trace.outcomes().thrown().get(row)
        ? "throws"
        : String.valueOf(trace.outcomes().isTrue().get(row));
  }

  private static Map<String, String> values(Trace trace, int row) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int column = 0; column < trace.table().terms().size(); column++) {
      Object cell = trace.table().rows().get(row).get(column);
      if (cell != Values.Special.UNKNOWN) {
        values.put(Printer.print(trace.table().terms().get(column)), WrongRows.text(cell));
      }
    }
    return values;
  }
}
