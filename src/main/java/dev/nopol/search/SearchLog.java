package dev.nopol.search;

import dev.nopol.source.Site;
import dev.nopol.testing.SourceLine;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts what each step of one search came to; for any thread. */
public final class SearchLog {
  private final Set<String> tried = ConcurrentHashMap.newKeySet();
  private final Map<SourceLine, String> angelicValues = new LinkedHashMap<>();

  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> skipped = new LinkedHashSet<>();
  private final AtomicInteger refuted = new AtomicInteger();
  private volatile boolean cutShort;

  void tried(Site site) {
    tried.add(site.file().name() + site.span());
  }

  synchronized void angelic(Site site, String value) {
    angelicValues.putIfAbsent(new SourceLine(site.file().path(), site.line()), value);
  }

  synchronized int places() {
    return angelicValues.size();
  }

  public void refuted() {
    refuted.incrementAndGet();
  }

  synchronized void skipped(String text) {
    skipped.add(text);
  }

  synchronized void problem(String text) {
    problems.add(text);
  }

  void cutShort() {
    cutShort = true;
  }

  synchronized SearchReport report() {
    return new SearchReport(
        tried.size(),
        new LinkedHashMap<>(angelicValues),
        refuted.get(),
        List.copyOf(skipped),
        List.copyOf(problems),
        cutShort);
  }
}
