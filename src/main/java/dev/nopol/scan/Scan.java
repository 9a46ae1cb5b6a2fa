package dev.nopol.scan;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Progress;
import dev.nopol.base.UserException;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.repair.Baseline;
import dev.nopol.repair.Findings;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.TestId;
import dev.nopol.testing.VariedBench;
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
  private final Findings findings;
  private final Verdict verdict;

  public Scan(Request request, Options options, Progress progress) {
    this.request = request;
    this.options = options;
    findings = new Findings("scan", request.shard(), progress);
    verdict = new Verdict(findings);
  }

  public Result run() {
    findings.phase("prepare", "Copying the project");
    try (Session session = Session.open(request)) {
      findings.commits(session.commit(), session.since());
      findings.phase("build", "Building the project");
      Project project = session.build().compile(session.deadline());
      findings.phase("test", "Running the tests");
      try (VariedBench bench =
              VariedBench.open(project, session.scratch(), session.jobs(), session.deadline());
          ScannedProject ground = new ScannedProject(request, session, project, bench, findings)) {
        Replay replay = options.replay();
        return replay == null ? scan(ground) : verdict.ofReplay(replay.run(ground));
      }
    } catch (OutOfTime e) {
      return verdict.unfinished(
          "The time ran out while " + e.getMessage() + ". Raise --timeout, or lower --runs.");
    } catch (BuildFailure e) {
      return findings.result(Status.BUILD_FAILED, e.getMessage());
    } catch (UserException e) {
      return findings.result(Status.ERROR, e.getMessage());
    }
  }

  /** What has been found until now; for any thread. */
  public Result soFar() {
    return verdict.unfinished("The scan has not finished.");
  }

  private Result scan(ScannedProject ground) {
    Baseline baseline = Baseline.run(ground.session, ground.project, ground.bench, request);
    if (baseline.results().isEmpty()) {
      return findings.result(
          Status.ERROR, "No test ran. Check that the build runs tests in this directory.");
    }
    findings.phase(
        "repeat", "Running the tests up to " + options.runs() + " times, each time in another way");
    Variations variations = new Variations(options.seed(), ground.project);
    Repetition repetition = new Repetition(ground, baseline, variations);
    List<Track> tracks = repetition.run(options.runs());
    List<Track> mixed = tracks.stream().filter(Track::isMixed).toList();
    List<TestId> alwaysRed =
        tracks.stream().filter(test -> test.green().isEmpty()).map(Track::test).toList();
    verdict.counted(
        tracks.size(), repetition.completeRuns(), mixed.stream().map(FlakyCause::pending).toList());
    findings.say(
        tracks.size()
            + " tests, "
            + mixed.size()
            + " with mixed outcomes, "
            + alwaysRed.size()
            + " always failing");

    List<FlakyCause> diagnoses = new ArrayList<>();
    if (!mixed.isEmpty()) {
      findings.phase("diagnose", "Finding out what decides each flaky test");
      try (Investigation investigation = new Investigation(ground)) {
        for (Track test : mixed) {
          Optional<FlakyCause> diagnosis = investigation.of(test);
          diagnosis.ifPresent(diagnoses::add);
          verdict.diagnosed(test.test().fullName(), diagnosis.map(FlakyCause::report));
        }
      }
    }
    return verdict.finished(
        new Mending(ground, baseline, variations, diagnoses, alwaysRed).run(), alwaysRed);
  }
}
