package dev.nopol.trace;

import dev.nopol.expression.Evaluator;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Values;
import dev.nopol.result.TraceRow;
import dev.nopol.source.Change;
import dev.nopol.testing.TestId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Picks, for the report, executions that the old code decided wrongly. */
public final class WrongRows {
  private static final int MOST = 3;

  private WrongRows() {}

  /** Takes the failing test's runs under the change, the first of them being of {@code red}. */
  public static List<TraceRow> of(
      Change change, TestId red, List<Trace> changed, Optional<Trace> unchanged) {
    Set<TraceRow> rows = new LinkedHashSet<>();
    List<Expr> shown =
        Stream.concat(Terms.of(change.decision()), Terms.of(change.site().original()))
            .distinct()
            .toList();
    for (Trace trace : Stream.concat(changed.stream().limit(1), unchanged.stream()).toList()) {
      Evaluator evaluator = trace.evaluator();
      Object[] was = evaluator.column(change.site().original());
      Object[] needed = evaluator.column(change.decision());
      for (int row = 0; row < was.length && rows.size() < MOST; row++) {
        if (needed[row] instanceof Boolean
            && was[row] != Values.Special.UNKNOWN
            && !needed[row].equals(was[row])) {
          Map<String, String> values = new LinkedHashMap<>();
          for (Expr term : shown) {
            Object cell = evaluator.column(term)[row];
            if (cell != Values.Special.UNKNOWN) {
              values.put(Printer.print(term), text(cell));
            }
          }
          rows.add(
              new TraceRow(
                  red.fullName(), values, outcome(change, was[row]), outcome(change, needed[row])));
        }
      }
    }
    return List.copyOf(rows);
  }

  private static String outcome(Change change, Object decided) {
    if (!change.site().isStatement()) {
      return text(decided);
    }
    return decided.equals(true) ? change.jump().describe() : "no guard";
  }

  /** A recorded value as a report shows it. */
  public static String text(Object cell) {
    if (cell instanceof Values.Special special) {
      return special == Values.Special.NULL ? "null" : "throws";
    } else if (cell instanceof Values.Reference reference) {
      return reference.description();
    }
    return cell instanceof String
        ? "\"" + cell + "\""
        : cell instanceof Character ? "'" + cell + "'" : cell.toString();
  }
}
