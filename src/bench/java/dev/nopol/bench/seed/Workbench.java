package dev.nopol.bench.seed;

import dev.nopol.base.TempFolder;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An untouched release, built once, whose tests run in warm JVMs. */
public record Workbench(
    Session session, Module module, TestBench bench, List<TestResult> baseline) {
  private static final Duration LIMIT = Duration.ofHours(2);

  /** Work that needs the workbench. */
  public interface Job<T> {
    T on(Workbench workbench) throws IOException;
  }

  /** Builds the release, runs its whole suite, does the job and clears up. */
  public static <T> T with(Corpus corpus, String release, Job<T> job) throws IOException {
    try (TempFolder folder = TempFolder.create()) {
      corpus.checkOutUntouched(release, folder.path());
      try (Session session = Session.open(Request.of(folder.path(), LIMIT))) {
        Project project = session.build().compile(session.deadline());
        try (TestBench bench =
            ChildJvmBench.open(project, session.scratch(), 1, session.deadline())) {
          return job.on(
              new Workbench(
                  session, project.modules().get(0), bench, bench.runClasses(bench.testClasses())));
        }
      }
    }
  }

  /** The test's method, without the invocation. */
  public static String method(String testName) {
    return testName.replaceFirst("(?s)[(\\[{].*", "").strip();
  }

  /** The passing tests that execute each line. */
  Map<SourceLine, List<TestId>> coverage() {
    List<SourceLine> lines = bench.lineIndex().lines();
    Map<SourceLine, List<TestId>> coverage = new HashMap<>();
    for (TestResult result : baseline) {
      if (result.outcome() == Outcome.PASSED) {
        for (int line : result.lines()) {
          coverage.computeIfAbsent(lines.get(line), unseen -> new ArrayList<>()).add(result.id());
        }
      }
    }
    return coverage;
  }

  /** The tests that are red twice in a row with this text; none if it does not compile. */
  List<TestResult> catching(Path file, String text, List<TestId> tests) {
    Overlay overlay = bench.compile(module, Map.of(file, text)).overlay();
    if (overlay == null) {
      return List.of();
    }
    List<TestResult> red = red(overlay, tests);
    return red.isEmpty() ? red : red(overlay, red.stream().map(TestResult::id).toList());
  }

  private List<TestResult> red(Overlay overlay, List<TestId> tests) {
    Trial trial =
        new Trial(tests, List.of(overlay), Isolation.FRESH_LOADER, new byte[0], false, false);
    return bench.run(trial).stream().filter(result -> result.outcome().isRed()).toList();
  }
}
