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

/** Counts what each step of a search came to, so that an empty result can say which step failed. */
public final class SearchLog {
  private final Set<String> tried = ConcurrentHashMap.newKeySet();
  private final Map<SourceLine, String> angelicValues = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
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

  void refuted() {
    refuted.incrementAndGet();
  }

  synchronized void note(String text) {
    notes.add(text);
  }

  synchronized void skipped(String text) {
    skipped.add(text);
  }

  /** Which files were passed over on purpose. */
  public synchronized List<String> skipped() {
    return List.copyOf(skipped);
  }

  synchronized void problem(String text) {
    problems.add(text);
  }

  void cutShort() {
    cutShort = true;
  }

  public int sitesTried() {
    return tried.size();
  }

  public synchronized Map<SourceLine, String> angelicValues() {
    return new LinkedHashMap<>(angelicValues);
  }

  /** How many candidates turned a failing test green but a passing one red. */
  public int refutedCount() {
    return refuted.get();
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Faults of our own that kept files or sites from being searched. */
  public synchronized List<String> problems() {
    return List.copyOf(problems);
  }

  /** Whether less likely sites were left untried. */
  public boolean wasCutShort() {
    return cutShort;
  }
}
