package dev.nopol.trace;

import dev.nopol.expression.Expr;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.worker.probe.Order;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What one site does in an experiment.
 *
 * @param forced outcomes that override the decision, by execution within a test, from 0
 * @param terms what to record
 * @param rowsPerTest how many executions of each test to record in full; 0 only counts them
 * @param lastRowsFrom the execution from which a few more are recorded, however late it is
 */
public record Directive(
    Change change,
    SortedMap<Integer, Boolean> forced,
    List<Expr> terms,
    int rowsPerTest,
    int lastRowsFrom) {

  public static Directive of(Change change) {
    return new Directive(change, new TreeMap<>(), List.of(), 0, Integer.MAX_VALUE);
  }

  /** Leaves the site's behaviour as it is. */
  public static Directive watching(Site site) {
    return of(new Change(site, site.original(), 0));
  }

  public Directive forcing(SortedMap<Integer, Boolean> outcomes) {
    return new Directive(change, outcomes, terms, rowsPerTest, lastRowsFrom);
  }

  public Directive recording(List<Expr> recorded, int rows) {
    return new Directive(change, forced, recorded, rows, lastRowsFrom);
  }

  /** Also records the last executions of a test that is known to have so many. */
  public Directive recordingLastOf(int executions) {
    return new Directive(change, forced, terms, rowsPerTest, executions - Order.LAST_ROWS);
  }

  /** The directive as its probe understands it. */
  public Order order(int mostExecutions) {
    return OrderWriter.write(this, mostExecutions);
  }

  public Site site() {
    return change.site();
  }
}
