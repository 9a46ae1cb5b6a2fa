package dev.nopol.repair;

import dev.nopol.base.Budget;
import dev.nopol.base.Wording;
import dev.nopol.challenge.Challenge;
import dev.nopol.evidence.Explainer;
import dev.nopol.evidence.HiddenFaults;
import dev.nopol.evidence.PatchWriter;
import dev.nopol.evidence.Reviewer;
import dev.nopol.evidence.Suspects;
import dev.nopol.localize.RankedLine;
import dev.nopol.proof.BuildProof;
import dev.nopol.proof.CompiledProof;
import dev.nopol.proof.ProofOutcome;
import dev.nopol.result.Patch;
import dev.nopol.scoring.Features;
import dev.nopol.search.Search;
import dev.nopol.search.SearchReport;
import dev.nopol.search.SearchScope;
import dev.nopol.search.Solution;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.CompiledTrial;
import java.util.List;

/** Searches, challenges and proves, until a patch holds or none is left. */
final class RepairLoop {
  private static final int MOST_PROBLEMS = 5;

  private final RepairContext context;
  private final Session session;
  private final Journal journal;
  private final RedTests red;
  private final List<TestResult> failing;
  private final List<RankedLine> ranking;
  private final CompiledTrial trial;
  private final Search search;
  private final Explainer explainer;
  private final Reviewer reviewer;
  private final PatchWriter writer;
  private int builds;
  private String whyDropped = "";

  /**
   * What the loop came to.
   *
   * @param patches proven, the best first
   * @param whyDropped of the last leader that was; empty if none was
   */
  record Outcome(List<Patch> patches, SearchReport search, String whyDropped) {}

  RepairLoop(
      RepairContext context,
      Journal journal,
      RedTests red,
      SearchScope scope,
      List<TestResult> failing,
      List<RankedLine> ranking,
      double share) {
    this.context = context;
    this.session = context.session;
    this.journal = journal;
    this.red = red;
    this.failing = failing;
    this.ranking = ranking;
    this.trial = scope.trial();
    this.search = new Search(scope, failing, share);
    this.explainer = new Explainer(context.solver, session.deadline());
    this.reviewer =
        new Reviewer(
            explainer,
            new HiddenFaults(
                scope.testClasses(), context.sources::classesOf, context.bench.lineIndex()),
            failing,
            () -> search.report().angelicValues().size(),
            Suspects.spread(ranking));
    this.writer = new PatchWriter(explainer, reviewer);
  }

  Outcome run() {
    for (int proofs = 0; proofs < Budget.PROOFS && builds < Budget.BUILDS; proofs++) {
      List<Solution> ranked = likeliest();
      if (ranked.isEmpty()) {
        break;
      }
      ProofOutcome proof = prove(ranked);
      if (!red.baseline().standsInTheBuild()) {
        break;
      } else if (proof.held()) {
        List<Patch> patches = red.triage().judge(writer.write(proof.proofs(), red.owed()));
        explainer.notes().forEach(journal::note);
        return new Outcome(patches, search.report(), "");
      }
      whyDropped = proof.refuted().get(0).why();
      journal.say(
          "Dropped "
              + ranked.get(0).last().proposal().replacements().get(0).after()
              + ": "
              + whyDropped.lines().findFirst().orElse(""));
      proof.refuted().forEach(each -> search.refute(each.solution().last()));
    }
    return new Outcome(List.of(), search.report(), whyDropped);
  }

  /**
   * The solutions that are worth offering. An objection to the first sends the search on for a
   * better one.
   */
  private List<Solution> likeliest() {
    List<Solution> first = List.of();
    for (int objections = 0; ; objections++) {
      List<Solution> leading = search();
      if (leading.isEmpty() || red.baseline().isKnownToFall()) {
        return List.of();
      }
      context.earlyBuild.begin(leading.get(0).proposal());
      challenge(leading);
      first = objections == 0 ? leading : first;
      if (objections == Budget.SEARCHES_AFTER_AN_OBJECTION
          || reviewer.newObjections(leading.get(0)).equals(Features.NONE)) {
        // What came up after an objection may be worse still.
        List<Solution> ranked = rank(leading);
        return ranked.isEmpty() ? rank(first) : ranked;
      }
      leading.forEach(each -> search.rescore(each.last(), reviewer.newObjections(each)));
    }
  }

  private List<Solution> search() {
    journal.phase("search", "Forcing conditions and synthesizing new ones");
    List<Solution> solutions = search.solutions();
    SearchReport report = search.report();
    journal.suspects(Suspects.of(ranking, report.angelicValues(), context.sources));
    report.skipped().forEach(journal::note);
    report.problems().stream().limit(MOST_PROBLEMS).forEach(journal::note);
    journal.say(
        Wording.count(report.sitesTried(), "site")
            + " tried, "
            + report.angelicValues().size()
            + " with an angelic value");
    return explainer.distinct(solutions, Math.max(Budget.CHALLENGED_PATCHES, session.maxPatches()));
  }

  private void challenge(List<Solution> leading) {
    journal.phase("challenge", "Trying inputs that the tests lack");
    List<TestResult> mended =
        failing.stream().filter(test -> leading.get(0).fixed().contains(test.id())).toList();
    reviewer.challenge(
        leading,
        patches ->
            Challenge.run(
                context.project,
                context.bench,
                context.sources,
                patches,
                mended,
                red.baseline().passing(),
                red.triage().withoutCulprits(mended)));
  }

  private List<Solution> rank(List<Solution> leading) {
    List<Solution> ranked = reviewer.rank(leading).stream().limit(session.maxPatches()).toList();
    if (ranked.isEmpty()) {
      whyDropped =
          "it passes the tests but is almost surely wrong. "
              + String.join(" ", reviewer.rate(leading.get(0)).doubts());
    }
    return ranked;
  }

  /**
   * First on the compiled source in our test JVMs, and then the best by the project's own build.
   */
  private ProofOutcome prove(List<Solution> ranked) {
    journal.phase("validate", "Proving the patch");
    context.earlyBuild.begin(ranked.get(0).proposal());
    ProofOutcome compiled =
        new CompiledProof(trial, failing).prove(ranked, session.hasBuildTool(), context.threads);
    return compiled.held() && session.hasBuildTool() && red.baseline().standsInTheBuild()
        ? confirm(compiled)
        : compiled;
  }

  private ProofOutcome confirm(ProofOutcome compiled) {
    journal.phase("confirm", "Running the project's own build on the patch");
    builds++;
    // Stands if the time runs out or the user stops the run.
    journal.patches(red.triage().judge(List.of(writer.draft(compiled.proofs().get(0), failing))));
    ProofOutcome confirmed =
        new BuildProof(
                session.build(), context.earlyBuild, trial, red.baseline(), session.deadline())
            .confirm(compiled);
    journal.patches(List.of());
    journal.phase(
        "validate", confirmed.held() ? "Weighing the evidence" : "Proving the next patch");
    return confirmed;
  }
}
