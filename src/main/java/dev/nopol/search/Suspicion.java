package dev.nopol.search;

import dev.nopol.angelic.Expectations;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Budget;
import dev.nopol.localize.RankedLine;
import dev.nopol.localize.Ranking;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.sites.Surroundings;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says what speaks for and against blaming a place. Ochiai's score leads; the failure's stack, the
 * test's name and recent changes move a place up.
 */
final class Suspicion {

  private final SearchScope scope;
  private final TestResult red;
  private final int failingCount;
  private final Ranking ranking;
  private final Map<SourceLine, RankedLine> ranked = new LinkedHashMap<>();
  private final List<StackTraceElement> frames = new ArrayList<>();
  private final double topScore;
  private final boolean runsRecentChange;

  /** Only the lines that {@code red} executes are suspects. */
  Suspicion(SearchScope scope, TestResult red, List<TestResult> failing) {
    this.scope = scope;
    this.red = red;
    // The aftermath of a failed initializer has the same cause, but executes none of its lines.
    List<TestResult> telling =
        failing.stream().filter(test -> test.equals(red) || !Goal.isAftermath(test)).toList();
    this.failingCount = telling.size();
    this.ranking =
        Ranking.of(
            Stream.concat(telling.stream(), scope.passing().stream()).toList(), scope.lines());
    Set<SourceLine> executed =
        Arrays.stream(red.lines()).mapToObj(scope.lines().lines()::get).collect(Collectors.toSet());
    Map<Path, Boolean> editable = new HashMap<>();
    for (RankedLine line : ranking.lines()) {
      if (executed.contains(line.line())
          && editable.computeIfAbsent(line.line().file(), this::mayEdit)) {
        ranked.put(line.line(), line);
      }
    }
    this.topScore = ranked.values().stream().mapToDouble(RankedLine::score).max().orElse(1);
    this.runsRecentChange =
        editable.keySet().stream()
            .map(scope.sources()::nameOf)
            .anyMatch(scope.recent().lines()::containsKey);
    Set<String> files =
        editable.keySet().stream().map(Suspicion::fileName).collect(Collectors.toSet());
    for (Failure failure : red.causes().toList()) {
      failure.frames().stream()
          .filter(frame -> files.contains(frame.getFileName()))
          .limit(Budget.INNERMOST_FRAMES)
          .forEach(frames::add);
    }
  }

  private boolean mayEdit(Path file) {
    return scope.mayEdit().test(file) && scope.sources().moduleOf(file).isPresent();
  }

  /** The suspect lines of each file. */
  Map<Path, Set<Integer>> linesByFile() {
    Map<Path, Set<Integer>> lines = new LinkedHashMap<>();
    ranked
        .keySet()
        .forEach(
            line -> lines.computeIfAbsent(line.file(), file -> new TreeSet<>()).add(line.line()));
    return lines;
  }

  /** No site in the file costs much less than this. */
  double leastCost(Path file, Set<Integer> lines) {
    String name = scope.sources().nameOf(file);
    boolean onStack = frames.stream().anyMatch(frame -> fileName(file).equals(frame.getFileName()));
    return lines.stream()
        .map(line -> ranked.get(new SourceLine(file, line)))
        .map(line -> bySpectrum(line.score(), line))
        .min(Comparator.naturalOrder())
        .orElse(Features.NONE)
        .andIf(isUnderTest(file), Feature.CLASS_UNDER_TEST)
        .andIf(onStack, Feature.AT_THE_CRASH)
        .andIf(scope.recent().lines().containsKey(name), Feature.RECENTLY_CHANGED)
        .cost();
  }

  /** Empty for a site that the failing test does not reach. */
  Optional<Features> of(Site site) {
    Path file = site.file().path();
    return lineOf(site)
        .map(
            own -> {
              // A wrong condition runs in many passing tests; the branch it wrongly takes does not.
              double controlled =
                  new Surroundings(site)
                      .controlledLines().stream()
                          .map(line -> ranked.get(new SourceLine(file, line)))
                          .filter(Objects::nonNull)
                          .mapToDouble(RankedLine::score)
                          .max()
                          .orElse(0);
              double best = Math.max(own.score(), controlled);
              double score = site.isCondition() ? Math.sqrt(own.score() * best) : best;
              return bySpectrum(score, own)
                  .and(new Surroundings(site).placement())
                  .and(byStack(site))
                  .andIf(isUnderTest(file), Feature.CLASS_UNDER_TEST)
                  .andIf(isUnderTest(site), Feature.METHOD_UNDER_TEST)
                  .andIf(scope.recent().touches(site), Feature.RECENTLY_CHANGED)
                  .andIf(
                      runsRecentChange && !scope.recent().touchesMethodOf(site),
                      Feature.AWAY_FROM_THE_CHANGE)
                  .andIf(site.isValue(), Feature.VALUE_SITE)
                  .andIf(
                      site.isValue() && Expectations.missesAnException(red),
                      Feature.VALUE_WHERE_A_THROW_IS_MISSING);
            });
  }

  boolean isReachedByAll(Site site) {
    return lineOf(site).filter(line -> line.failing() == failingCount).isPresent();
  }

  /** Passing and failing tests alike. */
  List<TestResult> testsAt(Site site) {
    return lineOf(site).map(line -> ranking.testsAt(line.line())).orElse(List.of());
  }

  private Optional<RankedLine> lineOf(Site site) {
    return site.lines()
        .mapToObj(line -> ranked.get(new SourceLine(site.file().path(), line)))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private Features bySpectrum(double score, RankedLine line) {
    return Features.NONE
        .and(Feature.SPECTRUM_DISTANCE, Math.log(topScore / score))
        .and(
            Feature.MISSED_BY_A_FAILING_TEST,
            missed(line) - missed(ranked.values().iterator().next()));
  }

  /**
   * Counted against the top line, which some test misses too if the failures have several causes.
   */
  private int missed(RankedLine line) {
    return line.failing() < failingCount ? 1 : 0;
  }

  private boolean isUnderTest(Path file) {
    String className = red.id().className();
    return className
        .substring(className.lastIndexOf('.') + 1)
        .contains(fileName(file).replace(".java", ""));
  }

  private boolean isUnderTest(Site site) {
    String method = site.methodName().toLowerCase(Locale.ROOT);
    return method.length() > 2 && red.id().name().toLowerCase(Locale.ROOT).contains(method);
  }

  private Features byStack(Site site) {
    String file = fileName(site.file().path());
    return frames.stream()
        .filter(
            frame ->
                file.equals(frame.getFileName()) && site.isInMethodWithLine(frame.getLineNumber()))
        .map(frame -> Features.of(relation(site, frame)))
        .min(Comparator.naturalOrder())
        .orElse(Features.NONE);
  }

  private Feature relation(Site site, StackTraceElement frame) {
    if (!site.isStatement() && site.lines().anyMatch(line -> line == frame.getLineNumber())) {
      return frame.equals(frames.get(0)) ? Feature.AT_THE_CRASH : Feature.ON_THE_STACK;
    }
    return new Surroundings(site).leadsTo(frame.getLineNumber())
        ? Feature.LEADS_TO_THE_THROW
        : Feature.METHOD_ON_THE_STACK;
  }

  private static String fileName(Path file) {
    return String.valueOf(file.getFileName());
  }
}
