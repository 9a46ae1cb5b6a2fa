package dev.nopol.repair;

import dev.nopol.base.Budget;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.Reproduction;
import dev.nopol.challenge.Challenge;
import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.Triage;
import dev.nopol.evidence.Explainer;
import dev.nopol.evidence.PatchWriter;
import dev.nopol.evidence.Rater;
import dev.nopol.evidence.Suspects;
import dev.nopol.localize.RankedLine;
import dev.nopol.localize.Ranking;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.proof.BuildProof;
import dev.nopol.proof.CompiledProof;
import dev.nopol.proof.Proof;
import dev.nopol.proof.ProofOutcome;
import dev.nopol.proof.Refusals;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.search.Search;
import dev.nopol.search.SearchOutcome;
import dev.nopol.search.SearchReport;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Solution;
import dev.nopol.smt.Solver;
import dev.nopol.source.Change;
import dev.nopol.source.PatchText;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.trace.ProbedProgram;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The algorithm, top to bottom: build, test, diagnose, localize, search, challenge, rate, prove,
 * report. Each step takes values and returns one.
 */
public final class Pipeline {

  private static final int MOST_PROBLEMS = 5;

  /** Where a run ends. */
  public enum Aim {
    PATCH,
    EVIDENCE
  }

  private final Request request;
  private final Journal journal;
  private final Aim aim;

  public Pipeline(Request request, Journal journal, Aim aim) {
    this.request = request;
    this.journal = journal;
    this.aim = aim;
  }

  Result run() {
    journal.phase("prepare", "Copying the project");
    try (Session session = Session.open(request);
        Solver solver = Solver.find(session.solver())) {
      Project project = build(session);
      try (TestBench bench =
              TestBench.open(project, session.scratch(), session.jobs(), session.deadline());
          Workshop shop = new Workshop(session, project, bench, solver)) {
        return asTheBuildSeesIt(shop, test(shop));
      }
    } catch (OutOfTime e) {
      return journal.result(Status.NO_PATCH, Reasons.outOfTime(e));
    } catch (BuildFailure e) {
      return journal.result(Status.BUILD_FAILED, e.getMessage());
    } catch (UserException e) {
      return journal.result(Status.ERROR, e.getMessage());
    }
  }

  /** The build checks our baseline while we work on it, and where it differs we start over. */
  private Result asTheBuildSeesIt(Workshop shop, Baseline ours) {
    Session session = shop.session;
    Duration compileTime = Duration.ofMillis((long) (1000 * journal.seconds("build")));
    Baseline baseline =
        ours.checkedBy(session.build(), compileTime, session.deadline(), session.jobs() > 1);
    if (!baseline.failing().isEmpty()) {
      Result result = repair(shop, baseline, true);
      boolean byChance =
          result.status() == Status.FLAKY
              && baseline.failing().stream().noneMatch(red -> ours.reruns(red.id().module()));
      if (byChance || baseline.standsInTheBuild()) {
        return result;
      }
    }
    List<String> caveats = new ArrayList<>(session.build().omissions());
    baseline.notFound().ifPresent(caveats::add);
    if (!baseline.standsInTheBuild()) {
      journal.startOver();
      journal.phase("test", "Taking the build's word on which tests fail");
      baseline = baseline.check().corrected(baseline, session.build());
      baseline.check().notes(baseline).forEach(journal::note);
      journal.tests(baseline.results(), baseline.failing());
    }
    if (!baseline.failing().isEmpty()) {
      return repair(shop, baseline, true);
    }
    session.build().requireWhole(session.deadline());
    if (baseline.results().isEmpty()) {
      caveats.add(0, Reasons.NO_TESTS);
      return journal.result(Status.ERROR, String.join(" ", caveats));
    }
    caveats.add(0, Reasons.green(baseline.greenCount()));
    return journal.result(Status.GREEN, String.join(" ", caveats));
  }

  /** Where a scan enters. It has run the tests itself, and no recent change is on trial. */
  public Result repair(Workshop shop, Baseline baseline) {
    return repair(shop, baseline, false);
  }

  /** The steps from a red baseline on. */
  private Result repair(Workshop shop, Baseline baseline, boolean withChange) {
    Confinement.gap().ifPresent(journal::note);
    Needs needs = new Needs(shop.project, shop.bench.lineIndex(), !request.tests().isEmpty());
    Reproduction reproduction = reproduce(shop, baseline, needs);
    Triage triage = diagnose(shop, baseline, reproduction, needs, withChange);
    List<TestResult> red =
        aim == Aim.PATCH ? triage.toRepair() : triage.owed(reproduction.reliable());
    if (red.isEmpty()) {
      return reportNoPatch(baseline, reproduction, triage, SearchReport.NONE, Refusals.NONE);
    }
    List<RankedLine> ranking = localize(shop, baseline, red);
    SearchScope scope = shop.searchScope(request, baseline);
    if (aim == Aim.EVIDENCE) {
      journal.phase("search", "Looking for angelic values");
      record(shop, ranking, Search.localize(scope, reproduction.program(), red));
      return journal.result(Status.NO_PATCH, Reasons.EVIDENCE_ONLY);
    }

    // What a proof refuses makes way for the next solution, and the last one for a new search.
    Explainer explainer = new Explainer(shop.solver, shop.session.deadline());
    Refusals refusals = Refusals.NONE;
    SearchReport searched = SearchReport.NONE;
    int builds = 0;
    for (int searches = 0; searches < Budget.SEARCHES && builds < Budget.BUILDS; searches++) {
      SearchOutcome found = search(scope, reproduction.program(), red, refusals);
      searched = record(shop, ranking, found.report());
      refusals = refusals.knowing(found.facts());
      for (List<Solution> open = found.solutions();
          !open.isEmpty() && builds < Budget.BUILDS;
          open = refusals.sift(open)) {
        List<Solution> leading =
            explainer.distinct(
                open, Math.max(Budget.CHALLENGED_PATCHES, shop.session.maxPatches()));
        Rater rater = new Rater(explainer, leading, challenge(shop, baseline, red, leading));
        List<Solution> ranked =
            undosLast(rater.rank(leading, red), triage).limit(shop.session.maxPatches()).toList();
        if (ranked.isEmpty()) {
          return reportNoPatch(
              baseline,
              reproduction,
              triage,
              searched,
              refusals.because(rater.whyNot(leading.get(0), red)));
        }
        ProofOutcome proof = rerun(shop, baseline, reproduction.program(), red, ranked, refusals);
        if (!baseline.standsInTheBuild()) {
          return journal.result(Status.NO_PATCH, Reasons.UNFINISHED);
        }
        if (proof.held() && shop.session.hasBuildTool()) {
          builds++;
          proof = confirm(shop, baseline, triage, proof, new PatchWriter(explainer, rater));
        }
        if (proof.held()) {
          List<Patch> patches =
              new PatchWriter(explainer, rater)
                  .write(proof.proofs(), triage.owed(stillRed(baseline, reproduction)));
          explainer.notes().forEach(journal::note);
          return report(baseline, reproduction, triage, triage.judge(patches));
        }
        refusals = proof.refusals();
        journal.say(
            "Dropped "
                + ranked.get(0).last().change().after()
                + ": "
                + refusals.last().lines().findFirst().orElse(""));
      }
      if (found.solutions().isEmpty()) {
        break;
      }
    }
    return reportNoPatch(baseline, reproduction, triage, searched, refusals);
  }

  private Project build(Session session) {
    journal.commits(session.commit(), session.since());
    if (request.reports() != null) {
      // A slip in the path is to show before the build, which may take minutes.
      Reports.require(request.reports());
    }
    journal.phase("build", "Building the project");
    Thread warmUp = new Thread(SpoonParser::warmUp, "warm-up");
    warmUp.setDaemon(true);
    warmUp.start();
    Project project = session.build().compile(session.deadline());
    session.build().omissions().forEach(journal::note);
    journal.phase("test", "Running the tests");
    return project;
  }

  private Baseline test(Workshop shop) {
    Baseline baseline = Baseline.run(shop.session.testChoice(), shop.project, shop.bench);
    baseline.notFound().ifPresent(journal::note);
    journal.tests(baseline.results(), baseline.failing());
    journal.say(
        Wording.count(baseline.results().size(), "test")
            + ", "
            + baseline.failing().size()
            + " failing");
    return baseline;
  }

  private Reproduction reproduce(Workshop shop, Baseline baseline, Needs needs) {
    journal.tests(baseline.results(), baseline.failing());
    journal.phase("diagnose", "Finding out why they fail");
    Reproduction reproduction = new Reproduction(shop.bench, baseline, needs::lacksSomething);
    journal.flaky(reproduction.flaky());
    return reproduction;
  }

  private Triage diagnose(
      Workshop shop,
      Baseline baseline,
      Reproduction reproduction,
      Needs needs,
      boolean withChange) {
    Triage triage =
        new Triage(RedBuilds.of(request, shop, baseline, reproduction, needs, withChange));
    journal.diagnosis(triage.soFar(), triage.setAside(baseline.failing(), reproduction.flaky()));
    return triage;
  }

  private List<RankedLine> localize(Workshop shop, Baseline baseline, List<TestResult> red) {
    journal.phase("localize", "Ranking the lines that the failing tests execute");
    List<TestResult> spectrum = Stream.concat(red.stream(), baseline.passing().stream()).toList();
    List<RankedLine> ranking = Ranking.of(spectrum, shop.bench.lineIndex()).lines();
    journal.suspects(Suspects.of(ranking, Map.of(), shop.sources));
    journal.say(Wording.count(ranking.size(), "line"));
    return ranking;
  }

  private SearchOutcome search(
      SearchScope scope, ProbedProgram program, List<TestResult> red, Refusals refusals) {
    journal.phase("search", "Forcing conditions and synthesizing new ones");
    return Search.solve(scope, program, red, refusals.changes(), refusals.facts());
  }

  private SearchReport record(Workshop shop, List<RankedLine> ranking, SearchReport search) {
    journal.suspects(Suspects.of(ranking, search.angelicValues(), shop.sources));
    search.skipped().forEach(journal::note);
    search.problems().stream().limit(MOST_PROBLEMS).forEach(journal::note);
    journal.say(
        Wording.count(search.sitesTried(), "site")
            + " tried, "
            + search.angelicValues().size()
            + " with an angelic value");
    return search;
  }

  private List<ChallengeOutcome> challenge(
      Workshop shop, Baseline baseline, List<TestResult> red, List<Solution> leading) {
    journal.phase("challenge", "Trying inputs that the tests lack");
    List<List<Change>> patches =
        leading.stream().limit(Budget.CHALLENGED_PATCHES).map(Solution::changes).toList();
    List<TestResult> mended =
        red.stream().filter(test -> leading.get(0).fixed().contains(test.id())).toList();
    return Challenge.run(
        shop.project, shop.bench, shop.sources, patches, mended, baseline.passing());
  }

  private static Stream<Solution> undosLast(List<Solution> ranked, Triage triage) {
    return ranked.stream()
        .sorted(
            Comparator.comparing(
                solution ->
                    triage.isAgainstTheChange(
                        new PatchText(solution.changes()).edits(),
                        solution.fixed().stream().map(TestId::fullName).toList())));
  }

  /** The first half of the proof: the patched source, compiled, in our test JVMs. */
  private ProofOutcome rerun(
      Workshop shop,
      Baseline baseline,
      ProbedProgram program,
      List<TestResult> red,
      List<Solution> leading,
      Refusals refusals) {
    journal.phase("validate", "Proving the patch");
    return new CompiledProof(shop.bench, shop.sources, baseline, program, refusals)
        .prove(leading, red, shop.session.hasBuildTool(), shop.threads);
  }

  /** The second half: the project's own build. */
  private ProofOutcome confirm(
      Workshop shop, Baseline baseline, Triage triage, ProofOutcome compiled, PatchWriter writer) {
    journal.phase("confirm", "Running the project's own build on the patch");
    Proof best = compiled.proofs().get(0);
    List<TestResult> red = triage.toRepair();
    CompletableFuture<Void> meanwhile =
        CompletableFuture.runAsync(
            () -> {
              // Stands if the time runs out or the user stops the run.
              journal.patches(triage.judge(List.of(writer.write(best, red, false))));
              // The explainer keeps its answers.
              writer.write(best, red, true);
            },
            shop.threads);
    ProofOutcome confirmed;
    try {
      confirmed =
          new BuildProof(shop.session.build(), shop.bench, baseline, shop.session.deadline())
              .confirm(compiled);
    } finally {
      // Whatever went wrong there will do so again, where it can be reported.
      meanwhile.exceptionally(fault -> null).join();
    }
    journal.patches(List.of());
    journal.phase(
        "validate", confirmed.held() ? "Weighing the evidence" : "Proving the next patch");
    return confirmed;
  }

  /** The build may have shown further red tests since the search began. */
  private static List<TestResult> stillRed(Baseline baseline, Reproduction reproduction) {
    return baseline.failing().stream().filter(test -> !reproduction.isFlaky(test.id())).toList();
  }

  private Result report(
      Baseline baseline, Reproduction reproduction, Triage triage, List<Patch> patches) {
    Diagnosis diagnosis = conclude(baseline, reproduction, triage, patches);
    List<String> red = patches.get(0).evidence().stillFailing();
    return red.isEmpty()
        ? journal.result(Status.REPAIRED, null)
        : journal.result(
            Status.NO_PATCH, Reasons.diagnosed(diagnosis).orElse(Reasons.partial(red)));
  }

  private Result reportNoPatch(
      Baseline baseline,
      Reproduction reproduction,
      Triage triage,
      SearchReport search,
      Refusals refusals) {
    if (!triage.toRepair().isEmpty() && reproduction.doubt()) {
      journal.flaky(reproduction.flaky());
    }
    Diagnosis diagnosis = conclude(baseline, reproduction, triage, List.of());
    if (diagnosis.kind() == Diagnosis.Kind.FLAKY) {
      return journal.result(Status.FLAKY, Reasons.FLAKY);
    }
    return search.problems().isEmpty()
        ? journal.result(
            Status.NO_PATCH,
            Reasons.diagnosed(diagnosis).orElse(Reasons.noPatch(search, refusals.last())))
        : journal.result(Status.ERROR, Reasons.unsearchable(search));
  }

  private Diagnosis conclude(
      Baseline baseline, Reproduction reproduction, Triage triage, List<Patch> patches) {
    journal.tests(baseline.results(), baseline.failing());
    journal.patches(patches);
    Diagnosis diagnosis = triage.conclude(patches, reproduction.flaky());
    journal.diagnosis(diagnosis, triage.setAside(baseline.failing(), reproduction.flaky()));
    return diagnosis;
  }
}
