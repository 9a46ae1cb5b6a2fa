package dev.nopol.repair;

import dev.nopol.base.Budget;
import dev.nopol.base.Parallel;
import dev.nopol.base.Wording;
import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.BaselineRunner;
import dev.nopol.baseline.Reproduction;
import dev.nopol.challenge.Challenge;
import dev.nopol.diagnosis.Needs;
import dev.nopol.diagnosis.Triage;
import dev.nopol.evidence.Explainer;
import dev.nopol.evidence.PatchWriter;
import dev.nopol.evidence.Rater;
import dev.nopol.evidence.Suspects;
import dev.nopol.localize.RankedLine;
import dev.nopol.localize.Ranking;
import dev.nopol.project.Project;
import dev.nopol.project.Reports;
import dev.nopol.proof.BuildProof;
import dev.nopol.proof.CompiledProof;
import dev.nopol.proof.Proof;
import dev.nopol.proof.ProofOutcome;
import dev.nopol.proof.Refusals;
import dev.nopol.result.Patch;
import dev.nopol.search.Search;
import dev.nopol.search.SearchOutcome;
import dev.nopol.search.SearchReport;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Solution;
import dev.nopol.source.Change;
import dev.nopol.source.PatchText;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.confinement.Confinement;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The pipeline's steps, each announced, handed to its package, and entered in the journal. */
final class Steps {
  private static final int MOST_PROBLEMS = 5;

  private final Request request;
  private final Workshop shop;
  private final Session session;
  private final Journal journal;
  private final Explainer explainer;

  Steps(Request request, Workshop shop, Journal journal) {
    this.request = request;
    this.shop = shop;
    this.session = shop.session;
    this.journal = journal;
    this.explainer = new Explainer(shop.solver, session.deadline());
  }

  static Project build(Request request, Session session, Journal journal) {
    journal.commits(session);
    if (request.reports() != null) {
      // A slip in the path is to show before the build, which may take minutes.
      Reports.require(request.reports());
    }
    journal.phase("build", "Building the project");
    Parallel.daemon("warm-up").execute(SpoonParser::warmUp);
    Project project = session.build().compile(session.deadline());
    session.build().omissions().forEach(journal::note);
    journal.phase("test", "Running the tests");
    return project;
  }

  /** Runs the tests, and has the project's build start on its own run of the red ones. */
  Baseline test() {
    Baseline baseline;
    try (HeadStart meanwhile = new HeadStart(request, shop)) {
      baseline =
          BaselineRunner.run(session.testChoice(), shop.project, shop.bench, meanwhile::begin);
    }
    baseline.notFound().ifPresent(journal::note);
    journal.tests(baseline.results(), baseline.failing());
    journal.say(
        Wording.count(baseline.results().size(), "test")
            + ", "
            + baseline.failing().size()
            + " failing");
    Duration compileTime = Duration.ofMillis((long) (1000 * journal.seconds("build")));
    return baseline.checkedBy(session.build(), compileTime, session.deadline(), session.jobs() > 1);
  }

  Baseline takeTheBuildsWord(Baseline ours) {
    journal.startOver();
    journal.phase("test", "Taking the build's word on which tests fail");
    Baseline corrected = ours.check().corrected(ours, session.build());
    corrected.check().notes(corrected).forEach(journal::note);
    journal.tests(corrected.results(), corrected.failing());
    return corrected;
  }

  RedTests diagnose(Baseline baseline, boolean withChange) {
    Confinement.gap().ifPresent(journal::note);
    journal.tests(baseline.results(), baseline.failing());
    journal.phase("diagnose", "Finding out why they fail");
    Needs needs = new Needs(shop.project, shop.bench.lineIndex(), !request.tests().isEmpty());
    Reproduction reproduction = new Reproduction(shop.bench, baseline, needs::lacksSomething);
    journal.flaky(reproduction.flaky());
    Triage triage =
        new Triage(RedBuilds.of(request, shop, baseline, reproduction, needs, withChange));
    while (withChange && triage.leavesTestsUnexplained() && session.lookFurtherBack()) {
      journal.commits(session);
      triage = new Triage(RedBuilds.of(request, shop, baseline, reproduction, needs, withChange));
    }
    RedTests red = new RedTests(baseline, reproduction, triage);
    journal.diagnosis(triage.soFar(), red.setAside());
    return red;
  }

  List<RankedLine> localize(RedTests red, List<TestResult> failing) {
    journal.phase("localize", "Ranking the lines that the failing tests execute");
    List<TestResult> spectrum =
        Stream.concat(failing.stream(), red.baseline().passing().stream()).toList();
    List<RankedLine> ranking = Ranking.of(spectrum, shop.bench.lineIndex()).lines();
    journal.suspects(Suspects.of(ranking, Map.of(), shop.sources));
    journal.say(Wording.count(ranking.size(), "line"));
    return ranking;
  }

  void findAngelicValues(RedTests red, List<TestResult> failing, List<RankedLine> ranking) {
    journal.phase("search", "Looking for angelic values");
    enter(
        ranking,
        Search.localize(
            searchScope(red, /* looksMeant= */ false, change -> {}),
            red.reproduction().program(),
            failing));
  }

  SearchOutcome search(RedTests red, List<RankedLine> ranking, Refusals refusals) {
    journal.phase("search", "Forcing conditions and synthesizing new ones");
    SearchOutcome found =
        Search.solve(
            searchScope(
                red,
                red.triage().looksMeant(red.toRepair()),
                change -> shop.earlyBuild.begin(List.of(change))),
            red.reproduction().program(),
            red.toRepair(),
            refusals.changes(),
            refusals.facts(),
            red.triage().explains(red.toRepair()) ? Budget.WITH_A_KNOWN_CULPRIT : 1);
    enter(ranking, found.report());
    return found;
  }

  /** Runs the leading solutions on new inputs. */
  Rater challenge(RedTests red, List<Solution> solutions, SearchReport search) {
    journal.phase("challenge", "Trying inputs that the tests lack");
    List<Solution> leading =
        explainer.distinct(solutions, Math.max(Budget.CHALLENGED_PATCHES, session.maxPatches()));
    shop.earlyBuild.begin(leading.get(0).changes());
    List<List<Change>> patches =
        leading.stream().limit(Budget.CHALLENGED_PATCHES).map(Solution::changes).toList();
    List<TestResult> mended =
        red.toRepair().stream().filter(test -> leading.get(0).fixed().contains(test.id())).toList();
    return new Rater(
        explainer,
        leading,
        Challenge.run(
            shop.project,
            shop.bench,
            shop.sources,
            patches,
            mended,
            red.baseline().passing(),
            red.triage().withoutCulprits(mended)),
        search.angelicValues().size());
  }

  /**
   * The solutions that are worth offering, best first; those against the recent change come last.
   */
  List<Solution> rate(RedTests red, Rater rater) {
    Comparator<Solution> undosLast =
        Comparator.comparing(
            solution ->
                red.triage()
                    .isAgainstTheChange(
                        new PatchText(solution.changes()).edits(),
                        solution.fixed().stream().map(TestId::fullName).toList()));
    return rater.rank(red.toRepair()).stream()
        .sorted(undosLast)
        .limit(session.maxPatches())
        .toList();
  }

  /**
   * First on the compiled source in our test JVMs, and then the best by the project's own build.
   */
  ProofOutcome prove(RedTests red, List<Solution> ranked, Rater rater, Refusals refusals) {
    journal.phase("validate", "Proving the patch");
    ProofOutcome proof =
        new CompiledProof(
                shop.bench, shop.sources, red.baseline(), red.reproduction().program(), refusals)
            .prove(ranked, red.toRepair(), session.hasBuildTool(), shop.threads);
    if (proof.held() && session.hasBuildTool() && red.baseline().standsInTheBuild()) {
      proof =
          confirm(
              red,
              new ProofOutcome(proof.proofs(), proof.refusals().afterABuild()),
              new PatchWriter(explainer, rater));
    }
    if (!proof.held()) {
      journal.say(
          "Dropped "
              + ranked.get(0).last().change().after()
              + ": "
              + proof.refusals().last().lines().findFirst().orElse(""));
    }
    return proof;
  }

  List<Patch> write(RedTests red, ProofOutcome proof, Rater rater) {
    List<Patch> patches = new PatchWriter(explainer, rater).write(proof.proofs(), red.owed());
    explainer.notes().forEach(journal::note);
    return red.triage().judge(patches);
  }

  private ProofOutcome confirm(RedTests red, ProofOutcome compiled, PatchWriter writer) {
    journal.phase("confirm", "Running the project's own build on the patch");
    Proof best = compiled.proofs().get(0);
    List<TestResult> failing = red.toRepair();
    CompletableFuture<Void> meanwhile =
        CompletableFuture.runAsync(
            () -> {
              // Stands if the time runs out or the user stops the run.
              journal.patches(red.triage().judge(List.of(writer.draft(best, failing))));
              // The explainer keeps its answers.
              writer.write(best, failing, true);
            },
            shop.threads);
    ProofOutcome confirmed;
    try {
      confirmed =
          new BuildProof(
                  session.build(), shop.earlyBuild, shop.bench, red.baseline(), session.deadline())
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

  private SearchScope searchScope(RedTests red, boolean looksMeant, Consumer<Change> leads) {
    return shop.searchScope(
        request, red.baseline(), looksMeant, leads, red.baseline()::isKnownToFall);
  }

  private void enter(List<RankedLine> ranking, SearchReport search) {
    journal.suspects(Suspects.of(ranking, search.angelicValues(), shop.sources));
    search.skipped().forEach(journal::note);
    search.problems().stream().limit(MOST_PROBLEMS).forEach(journal::note);
    journal.say(
        Wording.count(search.sitesTried(), "site")
            + " tried, "
            + search.angelicValues().size()
            + " with an angelic value");
  }
}
