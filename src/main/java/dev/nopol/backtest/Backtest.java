package dev.nopol.backtest;

import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.pick.Scenario;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.backtest.summary.BacktestFolder;
import dev.nopol.base.Progress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Walks the picked commits, the kinds taking turns, until each kind has enough red builds. */
public final class Backtest {
  /** Past this many in a row, the history is taken to be too old for today's tools. */
  private static final int MOST_UNBUILT_IN_A_ROW = 8;

  /** Ctrl-C reaches a build before it reaches us, and that build's failure is no result. */
  private static final Duration SIGNAL_DELAY = Duration.ofMillis(250);

  private final ProjectHistory project;
  private final Plan plan;
  private final BacktestFolder folder;
  private final Progress progress;
  private final Function<Throwable, String> explain;
  private final CountDownLatch stopped = new CountDownLatch(1);

  /** {@code explain} words a failure for the user. */
  public Backtest(
      ProjectHistory project,
      Plan plan,
      BacktestFolder folder,
      Progress progress,
      Function<Throwable, String> explain) {
    this.project = project;
    this.plan = plan;
    this.folder = folder;
    this.progress = progress;
    this.explain = explain;
  }

  /** Returns the cases that it came to, old and new; empty if it was stopped. */
  public Optional<List<CaseRecord>> run() throws InterruptedException {
    project.checkSettings();
    progress.phase("Reading the history");
    List<CaseRecord> visited = new ArrayList<>();
    Deque<KindWalk> turns = new ArrayDeque<>();
    for (RedKind kind : RedKind.values()) {
      turns.add(new KindWalk(project.cases(kind).iterator()));
    }
    for (KindWalk walk = turns.poll(); walk != null; walk = turns.poll()) {
      if (walk.wantsMore()) {
        Scenario next = walk.cases.next();
        Optional<CaseRecord> record = earlier(next.pick());
        if (record.isEmpty()) {
          record = runAndSave(next, walk.red + 1);
        }
        if (record.isEmpty()) {
          return Optional.empty();
        }
        visited.add(record.get());
        walk.count(record.get());
        turns.add(walk);
      }
    }
    return Optional.of(visited);
  }

  /** For any thread. Once it returns, nothing is being saved and nothing more will be. */
  public synchronized void stop() {
    stopped.countDown();
  }

  private Optional<CaseRecord> earlier(Pick pick) {
    return plan.cases().isEmpty()
        ? folder
            .cases()
            .finished(pick.id())
            .filter(record -> !(plan.retry() && record.ending().isWorthRetrying()))
        : Optional.empty();
  }

  private Optional<CaseRecord> runAndSave(Scenario scenario, int number)
      throws InterruptedException {
    Pick pick = scenario.pick();
    String place = plan.cases().isEmpty() ? "[%d of %d] ".formatted(number, plan.count()) : "";
    progress.phase(place + pick.id() + " " + pick.date() + " " + pick.subject());
    FinishedCase finished = new CaseRun(project, scenario, progress, explain).run();
    stopped.await(SIGNAL_DELAY.toMillis(), TimeUnit.MILLISECONDS);
    synchronized (this) {
      if (stopped.getCount() == 0) {
        return Optional.empty();
      }
      progress.note("=> " + folder.add(finished));
    }
    return Optional.of(finished.record());
  }

  private final class KindWalk {
    private final Iterator<Scenario> cases;
    private int red;
    private int unbuiltInARow;

    KindWalk(Iterator<Scenario> cases) {
      this.cases = cases;
    }

    boolean wantsMore() {
      return (!plan.cases().isEmpty()
              || (red < plan.count() && unbuiltInARow < MOST_UNBUILT_IN_A_ROW))
          && cases.hasNext();
    }

    void count(CaseRecord record) {
      red += record.ending() == CaseEnding.RED ? 1 : 0;
      unbuiltInARow = record.ending().isWorthRetrying() ? unbuiltInARow + 1 : 0;
      if (unbuiltInARow == MOST_UNBUILT_IN_A_ROW) {
        progress.note(
            "%d %s cases in a row could not be built, so older ones are left. To go on, use --range %s^"
                .formatted(unbuiltInARow, record.pick().kind().label(), record.pick().commit()));
      }
    }
  }
}
