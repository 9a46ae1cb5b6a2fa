package dev.nopol.repair;

import dev.nopol.base.Debug;
import dev.nopol.base.Progress;
import dev.nopol.base.Shard;
import dev.nopol.localize.RankedLine;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.search.SearchLog;
import dev.nopol.source.SourceFile;
import dev.nopol.source.Sources;
import dev.nopol.testing.Failure;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run has found so far, from which a result can be made at any moment and on any thread. */
public final class Findings {
  private static final int MOST_SUSPECTS = 30;
  private static final int MOST_FAILING_TESTS = 1000;
  private static final int MOST_PROBLEMS = 5;
  private static final int LONGEST_TEXT = 300;

  private final String command;
  private final Shard shard;
  private final Progress progress;
  private final SearchLog tally = new SearchLog();
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable String commit;
  private @Nullable String since;
  private @Nullable String phase;
  private long phaseStart;
  private int testCount;
  private List<TestResult> failing = List.of();
  private List<RankedLine> ranking = List.of();
  private @Nullable Sources sources;
  private List<Patch> patches = List.of();
  private List<FlakyTest> flakyTests = List.of();

  public Findings(String command, Shard shard, Progress progress) {
    this.command = command;
    this.shard = shard;
    this.progress = progress;
  }

  /** Ends the current phase and starts the one with this key in the timings. */
  public synchronized void phase(String key, String announcement) {
    book();
    phase = key;
    Debug.log(() -> "phase " + key);
    progress.phase(announcement);
  }

  public void say(String text) {
    progress.note(text);
  }

  public synchronized void note(String text) {
    notes.add(text);
  }

  public synchronized void commits(@Nullable String examined, @Nullable String earlier) {
    commit = examined;
    since = earlier;
  }

  synchronized void tests(int count, List<TestResult> red) {
    testCount = count;
    failing = red;
    if (red.size() > MOST_FAILING_TESTS) {
      notes.add(red.size() + " tests fail; the first " + MOST_FAILING_TESTS + " are listed.");
    }
  }

  synchronized void ranking(List<RankedLine> lines, Sources files) {
    ranking = lines;
    sources = files;
  }

  synchronized void patches(List<Patch> proven) {
    patches = List.copyOf(proven);
  }

  synchronized void flaky(List<FlakyTest> tests) {
    flakyTests = tests;
  }

  SearchLog tally() {
    return tally;
  }

  /** The seconds that the named phases have taken. */
  synchronized double seconds(String... phases) {
    book();
    return Stream.of(phases).mapToDouble(key -> timings.getOrDefault(key, 0.0)).sum();
  }

  public synchronized Result result(Status status, @Nullable String reason) {
    book();
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failing.stream().limit(MOST_FAILING_TESTS).map(Findings::failingTest).toList(),
        suspects(),
        patches,
        flakyTests,
        Stream.of(
                notes,
                tally.skipped(),
                tally.problems().stream().limit(MOST_PROBLEMS).toList(),
                patches.isEmpty() ? tally.notes() : List.<String>of())
            .flatMap(Collection::stream)
            .toList(),
        new LinkedHashMap<>(timings));
  }

  private void book() {
    long now = System.nanoTime();
    if (phase != null) {
      timings.merge(phase, (now - phaseStart) / 1e9, Double::sum);
    }
    phaseStart = now;
  }

  /** The top of the ranking, and every line with an angelic value. */
  private List<Suspect> suspects() {
    Map<SourceLine, String> angelic = tally.angelicValues();
    List<Suspect> suspects = new ArrayList<>();
    for (RankedLine line : ranking) {
      String value = angelic.get(line.line());
      Path path = line.line().file();
      if (sources != null
          && (suspects.size() < (value == null ? MOST_SUSPECTS : 2 * MOST_SUSPECTS))
          && sources.moduleOf(path).isPresent()
          && (Files.exists(path) || sources.hasRead(path))) {
        SourceFile file = sources.file(path);
        String code = shorten(file.text(file.line(line.line().line())).strip());
        suspects.add(
            new Suspect(
                file.name(),
                line.line().line(),
                line.score(),
                line.failing(),
                line.passing(),
                value,
                code));
      }
    }
    return suspects;
  }

  /** A red test as a report names it. */
  public static FailingTest failingTest(TestResult red) {
    Failure failure = red.failure();
    String what =
        failure == null
            ? ""
            : Stream.of(failure.type(), failure.message().strip().lines().findFirst().orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    return new FailingTest(
        red.id().fullName(),
        shorten(
            what.isEmpty()
                ? red.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                : what));
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }
}
