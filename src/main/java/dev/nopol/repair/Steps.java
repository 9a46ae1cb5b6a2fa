package dev.nopol.repair;

import dev.nopol.base.Budget;
import dev.nopol.base.Parallel;
import dev.nopol.base.TimeShare;
import dev.nopol.base.Wording;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.BaselineRunner;
import dev.nopol.baseline.Reproduction;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.Triage;
import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.evidence.Suspects;
import dev.nopol.generators.Generator;
import dev.nopol.generators.OutsidePatch;
import dev.nopol.generators.SlipFixes;
import dev.nopol.git.OutsideDiff;
import dev.nopol.localize.RankedLine;
import dev.nopol.localize.Ranking;
import dev.nopol.patch.Proposal;
import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Synthesizer;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The pipeline's steps, each announced, handed to its package, and entered in the journal. */
final class Steps {

  private final Request request;
  private final RepairContext context;
  private final Session session;
  private final Journal journal;

  Steps(Request request, RepairContext context, Journal journal) {
    this.request = request;
    this.context = context;
    this.session = context.session;
    this.journal = journal;
  }

  static Project build(Request request, Session session, Journal journal) {
    journal.commits(session);
    if (request.reports() != null) {
      // A slip in the path is to show before the build, which may take minutes.
      Reports.require(request.reports());
    }
    journal.phase("build", "Building the project");
    Parallel.daemon("warm-up").execute(Steps::loadLibraries);
    Project project = session.build().compile(session.deadline());
    session.build().omissions().forEach(journal::note);
    journal.phase("test", "Running the tests");
    return project;
  }

  /** The build leaves a core idle, and the later steps do not. */
  private static void loadLibraries() {
    SpoonParser.warmUp();
    ResultJson.write(Result.of("repair", Status.NO_PATCH, ""));
  }

  /** Runs the tests, and has the project's build start on its own run of the red ones. */
  Baseline test() {
    Baseline baseline = BaselineRunner.run(session.testChoice(), context.project, context.bench);
    baseline.notFound().ifPresent(journal::note);
    baseline.givenUp().ifPresent(journal::note);
    journal.tests(baseline);
    journal.say(
        Wording.count(baseline.results().size(), "test")
            + ", "
            + baseline.failing().size()
            + " failing");
    Duration compileTime = Duration.ofMillis((long) (1000 * journal.seconds("build")));
    return baseline.checkedBy(session.build(), compileTime, session.deadline(), session.jobs() > 1);
  }

  Baseline followTheBuild(Baseline ours) {
    journal.startOver();
    journal.phase("test", "Asking the build which tests fail");
    Baseline corrected = ours.check().corrected(ours, session.build());
    corrected.check().notes(corrected).forEach(journal::note);
    journal.tests(corrected);
    return corrected;
  }

  RedTests diagnose(Baseline baseline, Inquiry inquiry) {
    journal.tests(baseline);
    journal.phase("diagnose", "Finding out why they fail");
    Needs needs = new Needs(context.project, context.bench.lineIndex(), !request.tests().isEmpty());
    Reproduction reproduction =
        new Reproduction(
            context.bench,
            baseline,
            needs::lacksSomething,
            needs::isStep,
            shareOfTheTime(DiagnosisLimits.TIME_TO_REPEAT));

    journal.flaky(reproduction.flaky());
    TimeShare time = shareOfTheTime(DiagnosisLimits.TIME_FOR_THE_CHANGE);
    Triage triage =
        new Triage(RedBuilds.of(request, context, baseline, reproduction, needs, inquiry, time));
    while (inquiry != Inquiry.NOT_AT_ALL
        && triage.leavesTestsUnexplained()
        && session.lookFurtherBack()) {
      journal.commits(session);
      triage =
          new Triage(RedBuilds.of(request, context, baseline, reproduction, needs, inquiry, time));
    }
    RedTests red = new RedTests(baseline, reproduction, triage);
    journal.diagnosis(triage.soFar(), red.setAside());
    return red;
  }

  private TimeShare shareOfTheTime(double share) {
    return new TimeShare(session.deadline(), share, journal::say);
  }

  List<RankedLine> localize(RedTests red, List<TestResult> failing) {
    journal.phase("localize", "Ranking the lines that the failing tests execute");
    List<TestResult> spectrum =
        Stream.concat(failing.stream(), red.baseline().passing().stream()).toList();
    List<RankedLine> ranking = Ranking.of(spectrum, context.bench.lineIndex()).lines();
    journal.suspects(Suspects.of(ranking, Map.of(), context.sources));
    journal.say(Wording.count(ranking.size(), "line"));
    return ranking;
  }

  RepairLoop.Outcome findPatches(RedTests red, List<RankedLine> ranking) {
    Synthesizer synthesizer =
        new Synthesizer(
            request.synthesizer() != Request.Synthesizer.SMT,
            request.synthesizer() != Request.Synthesizer.SEARCH);

    List<Proposal> fixes = session.allowsAnyEdit() ? red.triage().fixes() : List.of();
    SearchScope scope =
        context.searchScope(
            request,
            red,
            synthesizer,
            fixes.isEmpty() ? List.of() : List.of(new SlipFixes(fixes)),
            session.siteKinds());
    double share = red.triage().blamesMainCodeFor(red.toRepair()) ? Budget.WITH_A_KNOWN_CULPRIT : 1;
    return new RepairLoop(context, journal, red, scope, red.toRepair(), ranking, share).run();
  }

  /** A search with no sites, and one generator. */
  RepairLoop.Outcome check(
      OutsideDiff diff, RedTests red, List<TestResult> failing, List<RankedLine> ranking) {
    Generator given = OutsidePatch.of(diff, session.root(), context.sources, session::mayEdit);
    SearchScope scope =
        context.searchScope(request, red, Synthesizer.NONE, List.of(given), Set.of());
    return new RepairLoop(context, journal, red, scope, failing, ranking, 1).run();
  }

  /** Enters the angelic values in the suspects: a search that asks no generator ends with those. */
  void findAngelicValues(RedTests red, List<TestResult> failing, List<RankedLine> ranking) {
    SearchScope scope =
        context.searchScope(request, red, Synthesizer.NONE, List.of(), session.siteKinds());
    new RepairLoop(context, journal, red, scope, failing, ranking, Budget.FOR_FORCING_ALONE).run();
  }
}
