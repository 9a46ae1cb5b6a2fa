package dev.nopol.scan;

import dev.nopol.diagnosis.FailingTests;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.project.Project;
import dev.nopol.repair.Journal;
import dev.nopol.repair.Leads;
import dev.nopol.result.Confidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a scan's result from what is known so far; safe to ask from any thread. */
final class Verdict {
  private final Journal journal;
  private final Confidence least;
  private final Map<String, FlakyTest> flaky = new LinkedHashMap<>();
  private int testCount;
  private int runs;

  Verdict(Journal journal, Confidence least) {
    this.least = least;
    this.journal = journal;
  }

  synchronized void counted(int tests, int completeRuns, List<FlakyTest> mixed) {
    testCount = tests;
    runs = completeRuns;
    mixed.forEach(test -> flaky.put(test.name(), test));
  }

  /** Replaces the provisional report of a test, or with none withdraws it. */
  synchronized void diagnosed(String name, Optional<FlakyTest> report) {
    flaky.compute(name, (key, provisional) -> report.orElse(null));
  }

  /** A scan that was cut short is never green, and offers no patch, since luck is not ruled out. */
  synchronized Result unfinished(String why) {
    return result(
        flaky.isEmpty() ? Status.ERROR : Status.FLAKY, why, List.of(), List.of(), List.of());
  }

  synchronized Result finished(Optional<FlakyRepair.Mended> mended, List<TestId> alwaysRed) {
    if (mended.isEmpty()) {
      return flaky.isEmpty()
          ? result(Status.GREEN, stable(), List.of(), List.of(), List.of())
          : result(Status.FLAKY, flakyReason(List.of(), 0), List.of(), List.of(), List.of());
    }
    Result repair = mended.get().repair();
    List<Patch> patches = mended.get().patches();
    if (!flaky.isEmpty() && repair.patches().isEmpty() && repair.reason() != null) {
      journal.note(repair.reason());
    }
    repair.flakyTests().forEach(test -> flaky.putIfAbsent(test.name(), test));
    List<FailingTest> failing =
        repair.failingTests().stream().filter(test -> !flaky.containsKey(test.name())).toList();
    return flaky.isEmpty()
        ? Leads.below(least, steady(repair, failing, patches))
        : result(
            Status.FLAKY,
            flakyReason(patches, alwaysRed.size()),
            failing,
            repair.suspects(),
            patches);
  }

  /** No test is flaky, but some always fail. */
  private Result steady(Result repair, List<FailingTest> failing, List<Patch> proven) {
    return repair.status() == Status.REPAIRED && proven.isEmpty()
        ? result(
            Status.NO_PATCH,
            "The patch that was found did not hold in further runs. Start from the suspects.",
            failing,
            repair.suspects(),
            proven)
        : result(repair.status(), repair.reason(), failing, repair.suspects(), proven);
  }

  synchronized Result ofReplay(List<TestResult> results, Project project) {
    testCount = results.size();
    List<FailingTest> red =
        FailingTests.of(
            results.stream().filter(test -> test.outcome().isRed()).toList(),
            new ProjectFiles(project));
    return red.isEmpty()
        ? result(
            Status.GREEN,
            "The replay did not fail. If the code has changed since the scan, scan again.",
            red,
            List.of(),
            List.of())
        : result(
            Status.FLAKY,
            "The replay failed again. Run it once more after a fix.",
            red,
            List.of(),
            List.of());
  }

  private String stable() {
    return "No test changed its outcome in %s varied runs. A test that fails in %s of such runs or more would have been found, with 95%% confidence."
        .formatted(runs, LuckProof.ruledOutRate(runs));
  }

  private String flakyReason(List<Patch> patches, int alwaysRed) {
    long fixed =
        patches.isEmpty()
            ? 0
            : patches.get(0).evidence().fixedTests().stream().filter(flaky::containsKey).count();
    return (flaky.size() == 1 ? "1 test is flaky" : flaky.size() + " tests are flaky")
        + (alwaysRed == 0 ? "" : ", and " + alwaysRed + " failed in every run")
        + (fixed == 0
            ? ". See each one's cause, and its replay command."
            : ". The patch steadies "
                + (fixed == flaky.size() && fixed == 1 ? "it" : fixed + " of the flaky ones")
                + (patches.get(0).confidence().atLeast(least)
                    ? "; review it."
                    : ". " + Leads.reason(patches.get(0), least)));
  }

  private Result result(
      Status status,
      @Nullable String reason,
      List<FailingTest> failing,
      List<Suspect> suspects,
      List<Patch> patches) {
    Result frame = journal.result(status, reason);
    return journal.redacted(
        new Result(
            frame.command(),
            status,
            reason,
            frame.commit(),
            frame.since(),
            frame.shard(),
            testCount,
            failing,
            suspects,
            patches,
            List.copyOf(flaky.values()),
            frame.notes(),
            frame.timings(),
            null,
            List.of()));
  }
}
