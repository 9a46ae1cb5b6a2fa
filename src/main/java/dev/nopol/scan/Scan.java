package dev.nopol.scan;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Progress;
import dev.nopol.base.UserException;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.BaselineRunner;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.repair.Journal;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.TestId;
import dev.nopol.testing.VariedBench;
import dev.nopol.testing.trials.ChildJvmBench;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of {@code scan}: repeat the suite, explain each flaky test, and repair what can be. */
public final class Scan {
  /**
   * How to scan.
   *
   * @param seed decides the variations; shards of one scan need the same
   * @param replay a failure to bring back, in place of a scan
   */
  public record Options(int runs, long seed, @Nullable Replay replay) {
    public static final Options DEFAULT = new Options(20, 1, null);
  }

  private final Request request;
  private final Options options;
  private final Journal journal;
  private final Verdict verdict;

  public Scan(Request request, Options options, Progress progress) {
    this.request = request;
    this.options = options;
    journal = new Journal("scan", request.shard(), progress);
    verdict = new Verdict(journal, request.minConfidence());
  }

  public Result run() {
    journal.phase("prepare", "Copying the project");
    try (Session session = Session.open(request)) {
      journal.commits(session.commit(), session.since());
      journal.phase("build", "Building the project");
      Project project = session.build().compile(session.deadline());
      journal.phase("test", "Running the tests");
      try (VariedBench bench =
              ChildJvmBench.openVaried(
                  project, session.scratch(), session.jobs(), session.deadline());
          ScannedProject scanned = new ScannedProject(request, session, project, bench, journal)) {
        Replay replay = options.replay();
        return replay == null
            ? scan(scanned)
            : verdict.ofReplay(replay.run(scanned), scanned.project);
      }
    } catch (OutOfTime e) {
      return verdict.unfinished(
          "The time ran out while " + e.getMessage() + ". Raise --timeout, or lower --runs.");
    } catch (BuildFailure e) {
      return journal.result(Status.BUILD_FAILED, e.getMessage());
    } catch (UserException e) {
      return journal.result(Status.ERROR, e.getMessage());
    }
  }

  /** What has been found until now; for any thread. */
  public Result soFar() {
    return verdict.unfinished("The scan has not finished.");
  }

  private Result scan(ScannedProject scanned) {
    Baseline baseline =
        BaselineRunner.run(scanned.session.testChoice(), scanned.project, scanned.bench);
    if (baseline.results().isEmpty()) {
      return journal.result(
          Status.ERROR, "No test ran. Check that the build runs tests in this directory.");
    }
    journal.phase(
        "repeat", "Running the tests up to " + options.runs() + " times, each time in another way");
    Variations variations = new Variations(options.seed(), scanned.project);
    Repetition repetition = new Repetition(scanned, baseline, variations);
    List<Track> tracks = repetition.run(options.runs());
    List<Track> mixed = tracks.stream().filter(Track::isMixed).toList();
    List<TestId> alwaysRed =
        tracks.stream().filter(test -> test.green().isEmpty()).map(Track::test).toList();
    verdict.counted(
        tracks.size(), repetition.completeRuns(), mixed.stream().map(FlakyCause::pending).toList());
    journal.say(
        tracks.size()
            + " tests, "
            + mixed.size()
            + " with mixed outcomes, "
            + alwaysRed.size()
            + " always failing");

    List<FlakyCause> diagnoses = new ArrayList<>();
    if (!mixed.isEmpty()) {
      journal.phase("diagnose", "Finding out what decides each flaky test");
      try (Investigation investigation = new Investigation(scanned)) {
        for (Track test : mixed) {
          Optional<FlakyCause> diagnosis = investigation.of(test);
          diagnosis.ifPresent(diagnoses::add);
          verdict.diagnosed(test.test().fullName(), diagnosis.map(FlakyCause::report));
        }
      }
    }
    return verdict.finished(
        new FlakyRepair(scanned, baseline, variations, diagnoses, alwaysRed).run(), alwaysRed);
  }
}
