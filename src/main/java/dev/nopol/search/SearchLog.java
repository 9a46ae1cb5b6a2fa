package dev.nopol.search;

import dev.nopol.source.Site;
import dev.nopol.testing.SourceLine;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts what each step of one search came to; for any thread. */
final class SearchLog {
  private final Set<String> tried = ConcurrentHashMap.newKeySet();
  private final Map<Place, String> angelic =
      new TreeMap<>(
          Comparator.comparingDouble(Place::cost).thenComparing(place -> place.site().id()));

  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> skipped = new LinkedHashSet<>();
  private final AtomicInteger refuted = new AtomicInteger();
  private volatile boolean cutShort;
  private volatile String whyDropped = "";

  void tried(Site site) {
    tried.add(site.file().name() + site.span());
  }

  synchronized void angelic(Place place, String value) {
    angelic.putIfAbsent(place, value);
  }

  void refuted() {
    refuted.incrementAndGet();
  }

  synchronized void skipped(String text) {
    skipped.add(text);
  }

  synchronized void problem(String text) {
    problems.add(text);
  }

  void dropped(String why) {
    whyDropped = why;
  }

  void cutShort() {
    cutShort = true;
  }

  synchronized SearchReport report() {
    Map<SourceLine, String> byLine = new LinkedHashMap<>();
    angelic.forEach(
        (place, value) ->
            byLine.putIfAbsent(
                new SourceLine(place.site().file().path(), place.site().line()), value));
    return new SearchReport(
        tried.size(),
        byLine,
        refuted.get(),
        List.copyOf(skipped),
        List.copyOf(problems),
        cutShort,
        whyDropped);
  }
}
