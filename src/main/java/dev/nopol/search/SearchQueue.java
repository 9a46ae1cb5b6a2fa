package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.base.Parallel;
import dev.nopol.scoring.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.function.DoubleSupplier;

/**
 * The one queue: takes the likeliest task, does it, and puts back what follows, until no task could
 * rival the best fix or the work is spent. After that fix is refuted, it goes on where it stopped.
 */
final class SearchQueue {
  private final List<Task> tasks = new ArrayList<>();
  private final Map<Task.Kind, Long> spent = new EnumMap<>(Task.Kind.class);
  private final Allowance limit;
  private final ExecutorService threads;

  SearchQueue(Allowance limit, ExecutorService threads) {
    this.limit = limit;
    this.threads = threads;
  }

  void addAll(List<Task> more) {
    tasks.addAll(more);
  }

  /** {@code bound} says what a fix must cost less than to matter. */
  void run(DoubleSupplier bound) {
    for (List<Task> batch = take(bound); !batch.isEmpty(); batch = take(bound)) {
      double matters = bound.getAsDouble();
      long before = limit.spent();
      Parallel.map(threads, batch, task -> work(task, matters)).forEach(tasks::addAll);
      spent.merge(batch.get(0).kind(), limit.spent() - before, Long::sum);
    }
  }

  /** Whether the limit left tasks undone. */
  boolean wasCutShort() {
    return limit.isSpent() && !tasks.isEmpty();
  }

  /** The best task and the next few of its kind. The number of threads has no say in this. */
  private List<Task> take(DoubleSupplier bound) {
    double matters = bound.getAsDouble();
    List<Task> due =
        tasks.stream()
            .filter(task -> priority(task) < matters)
            .filter(task -> task.kind() == Task.Kind.VERIFY ? !limit.isOver() : !limit.isSpent())
            .sorted(Comparator.comparingDouble(this::priority))
            .toList();
    List<Task> batch =
        due.stream()
            .filter(task -> task.kind() == due.get(0).kind())
            .takeWhile(task -> task.cost() < due.get(0).cost() + Limits.BATCH_WIDTH)
            .limit(!due.isEmpty() && due.get(0).kind().runsInParallel() ? Budget.BATCH : 1)
            .toList();
    batch.forEach(tasks::remove);
    return batch;
  }

  /**
   * A kind of task falls behind the more work it has taken. Otherwise the cheap edits at a thousand
   * unlikely places would all come before the first guard at the likeliest.
   */
  private double priority(Task task) {
    double share = (double) spent.getOrDefault(task.kind(), 0L) / Math.max(1, limit.total());
    return task.kind() == Task.Kind.VERIFY
        ? task.cost()
        : task.cost()
            + Math.min(
                Limits.FURTHEST_BEHIND,
                Limits.COST_OF_ALL_THE_WORK * Math.max(0, share - Budget.FREE_FOR_A_KIND));
  }

  private List<Task> work(Task task, double bound) {
    Allowance own = limit.part(Budget.FOR_ONE_TASK);
    List<Task> next = task.step().run(own, bound);
    Debug.log(
        () ->
            "%s %s: %.2f, work %d"
                .formatted(task.kind(), task.subject(), task.cost(), own.spent()));
    return next;
  }
}
