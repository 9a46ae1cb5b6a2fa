package dev.nopol.search;

import dev.nopol.base.Debug;
import dev.nopol.source.Change;
import dev.nopol.source.EarlierVersion;
import dev.nopol.source.Site;
import dev.nopol.synthesis.Expr;
import dev.nopol.synthesis.Printer;
import dev.nopol.synthesis.search.Candidate;
import dev.nopol.synthesis.search.Move;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** What changed since a good commit. */
public final class RecentChanges {
  private final Map<String, Set<Integer>> lines;
  private final Function<String, Optional<byte[]>> earlierContent;
  private final Map<String, Optional<EarlierVersion>> versions = new ConcurrentHashMap<>();

  /**
   * Files go by their paths from the repository's root.
   *
   * @param lines the changed lines of each file
   * @param earlierContent a file as it was then
   */
  public RecentChanges(
      Map<String, Set<Integer>> lines, Function<String, Optional<byte[]>> earlierContent) {
    this.lines = lines;
    this.earlierContent = earlierContent;
  }

  boolean touches(String file) {
    return lines.containsKey(file);
  }

  boolean touches(String file, int line) {
    return lines.getOrDefault(file, Set.of()).contains(line);
  }

  boolean touches(Site site) {
    return site.isCondition()
        ? site.lines().anyMatch(line -> touches(site.file().name(), line))
        : touches(site.file().name(), site.line());
  }

  /** The conditions that the site's method has lost, if the site itself is among the changes. */
  List<Candidate> lostAt(Site site) {
    if (!touches(site)) {
      return List.of();
    }
    return versions
        .computeIfAbsent(site.file().name(), name -> earlierVersion(site))
        .map(version -> version.candidatesAt(site))
        .orElse(List.of());
  }

  private Optional<EarlierVersion> earlierVersion(Site site) {
    try {
      return earlierContent
          .apply(site.file().name())
          .map(content -> new EarlierVersion(site, content));
    } catch (RuntimeException unreadable) {
      // The earlier file need not even be Java, and the search can do without it.
      Debug.log(() -> "earlier " + site.file().name() + ": " + Debug.describe(unreadable));
      return Optional.empty();
    }
  }

  /** Tells whether a change at the site brings back a condition that the file has since lost. */
  public Predicate<Change> undoing(Site site) {
    Optional<byte[]> earlier =
        touches(site) ? earlierContent.apply(site.file().name()) : Optional.empty();
    if (earlier.isEmpty()) {
      return change -> false;
    }
    String then = compact(new String(earlier.get(), site.file().charset()));
    String now = compact(site.file().text());
    List<Expr> lost =
        lostAt(site).stream()
            .filter(edit -> edit.move() == Move.EARLIER)
            .map(Candidate::expr)
            .toList();
    return change -> {
      String condition = compact(Printer.print(change.written()));
      return lost.contains(change.decision()) || count(then, condition) > count(now, condition);
    };
  }

  private static String compact(String code) {
    return code.replaceAll("\\b(if|while|return)\\b", ";").replaceAll("[\\s()]+", "");
  }

  /** Counts whole conditions only, so that keeping one clause of an old one is no undo. */
  private static int count(String code, String condition) {
    int count = 0;
    for (int at = code.indexOf(condition, 1); at >= 0; at = code.indexOf(condition, at + 1)) {
      String rest =
          code.substring(
              at + condition.length(), Math.min(code.length(), at + condition.length() + 1));
      count += ";=".indexOf(code.charAt(at - 1)) >= 0 && !rest.matches("[&|+\\-*.\\d]") ? 1 : 0;
    }
    return count;
  }
}
