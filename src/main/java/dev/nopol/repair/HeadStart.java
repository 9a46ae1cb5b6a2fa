package dev.nopol.repair;

import dev.nopol.base.Debug;
import dev.nopol.base.Parallel;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.Reproduction;
import dev.nopol.diagnosis.Needs;
import dev.nopol.search.Search;
import dev.nopol.search.SearchReport;
import dev.nopol.search.SearchScope;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Begins the search at the first red class, while the rest of the suite runs. It parses the suspect
 * files and forces outcomes, which needs no other test, and the search proper takes over both.
 */
final class HeadStart implements AutoCloseable {
  private final Request request;
  private final Workshop shop;
  private volatile boolean over;
  private CompletableFuture<Void> work = CompletableFuture.completedFuture(null);

  HeadStart(Request request, Workshop shop) {
    this.request = request;
    this.shop = shop;
  }

  void begin(Baseline soFar) {
    Needs needs = new Needs(shop.project, shop.bench.lineIndex(), !request.tests().isEmpty());
    List<TestResult> red =
        soFar.failing().stream()
            .filter(test -> test.outcome() == Outcome.FAILED)
            .filter(test -> !test.failsAfterLongWork() && !needs.lacksSomething(test))
            .toList();
    // A recent change mostly explains the red tests, and then nothing is searched.
    if (shop.session.jobs() > 1 && !red.isEmpty() && shop.session.changedLines().isEmpty()) {
      SearchScope scope =
          shop.searchScope(request, soFar, /* looksMeant= */ false, change -> {}, () -> over);
      work =
          CompletableFuture.runAsync(() -> force(scope, soFar, red), Parallel.daemon("head-start"));
    }
  }

  private void force(SearchScope scope, Baseline soFar, List<TestResult> red) {
    try {
      SearchReport forced = Search.localize(scope, Reproduction.assumed(shop.bench, soFar), red);
      Debug.log(() -> "head start: " + forced.sitesTried() + " sites forced");
    } catch (RuntimeException fault) {
      // The search proper will meet it too, and report it.
      Debug.log(() -> "head start: " + Debug.describe(fault));
    }
  }

  /** Ends it, once the run that is under way has. */
  @Override
  public void close() {
    over = true;
    work.join();
  }
}
