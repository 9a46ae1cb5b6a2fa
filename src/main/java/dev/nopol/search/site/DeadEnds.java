package dev.nopol.search.site;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.base.Allowance;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The sites at which no forced outcome made a test pass. That depends on the test alone, so it can
 * be found while other tests still run, and holds for every later search.
 */
public final class DeadEnds {
  private record DeadEnd(AngelicSearch.Finding finding, long work) {}

  private final Map<List<Object>, DeadEnd> known = new ConcurrentHashMap<>();

  /** A known dead end is booked as if it had been run, so the search goes just as far. */
  AngelicSearch.Finding force(SiteCase at, Isolation first, Supplier<AngelicSearch.Finding> runs) {
    if (!at.program().standing().isEmpty() || at.goal().progressSuffices()) {
      return runs.get();
    }
    Allowance allowance = at.allowance();
    List<Object> key = keyOf(at, first);
    DeadEnd earlier = known.get(key);
    if (earlier != null && allowance.affords(earlier.work())) {
      allowance.spend(earlier.work());
      return earlier.finding();
    }
    long before = allowance.spent();
    AngelicSearch.Finding finding = runs.get();
    if (finding.values().isEmpty() && !allowance.isSpent()) {
      known.put(key, new DeadEnd(finding, allowance.spent() - before));
    }
    return finding;
  }

  /** Each search makes its sites anew, so they are known by their place. */
  private static List<Object> keyOf(SiteCase at, Isolation first) {
    Site site = at.site();
    return List.of(
        at.goal().test(),
        at.program().mannerOf(at.goal().test()),
        first,
        site.file().name(),
        site.span(),
        site.jumps().stream().map(jump -> List.of(jump.code(), jump.skipTo())).toList());
  }
}
