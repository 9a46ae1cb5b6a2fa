package dev.nopol.proof;

import dev.nopol.base.Deadline;
import dev.nopol.baseline.Baseline;
import dev.nopol.patch.Proposal;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.search.Solution;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.CompiledTrial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Has the project's own build lay out and judge the best solution. */
public final class BuildProof {
  private final Build build;
  private final PatchedBuild patched;
  private final EarlyBuild early;
  private final CompiledTrial trial;
  private final Baseline baseline;
  private final Deadline deadline;

  public BuildProof(
      Build build, EarlyBuild early, CompiledTrial trial, Baseline baseline, Deadline deadline) {
    this.patched =
        new PatchedBuild(build, trial.bench().confinement(), UnaryOperator.identity(), deadline);
    this.early = early;
    this.build = build;
    this.trial = trial;
    this.baseline = baseline;
    this.deadline = deadline;
  }

  /** Runs the build on the first proof's patch; tests that are red without it may stay red. */
  public ProofOutcome confirm(ProofOutcome compiled) {
    Proof proof = compiled.proofs().get(0);
    Solution solution = proof.solution();

    trial.bench().rest();
    Optional<PatchedBuild.Answer> answer =
        early
            .answerOn(proof.text())
            .filter(given -> holdsInPeace(given, solution.fixed()))
            .or(() -> patched.judge(proof.text()));
    if (answer.isEmpty()) {
      return compiled;
    }
    Proposal text = answer.get().text();
    Build.Verdict verdict = answer.get().verdict();
    if (!verdict.passed() && verdict.failedTests().isEmpty()) {
      return compiled.refuting("the project's build rejects it: " + verdict.excerpt());
    }
    Optional<String> broken = firstBroken(verdict.failedTests(), solution.fixed());
    if (broken.isPresent()) {
      testsNamed(broken.get()).stream()
          .filter(test -> !baseline.isExcused(test))
          .forEach(trial.sampler()::objected);
      return compiled.refuting("it fails " + broken.get() + " in the project's build");
    }
    List<String> reservations = new ArrayList<>(verdict.reservations());
    verdict.failedTests().stream()
        .filter(name -> baseline.resultsOf(name).stream().noneMatch(test -> test.outcome().isRed()))
        .findFirst()
        .ifPresent(
            name -> reservations.add("With or without the patch, the build fails " + name + "."));
    int passed = verdict.testsRun() - verdict.failedTests().size();
    List<Proof> proofs = new ArrayList<>(compiled.proofs());
    proofs.set(
        0,
        new Proof(
            solution,
            text,
            Math.max(proof.tests(), passed),
            verdict.failedTests().isEmpty() && reservations.isEmpty(),
            List.copyOf(reservations)));
    return new ProofOutcome(List.copyOf(proofs), compiled.refuted());
  }

  /**
   * An early build shared the machine and its ports with our tests, so a failure must recur alone.
   */
  private boolean holdsInPeace(PatchedBuild.Answer early, Set<TestId> fixed) {
    Build.Verdict verdict = early.verdict();
    if (verdict.failedTests().isEmpty()) {
      return verdict.passed();
    }
    List<String> surprises =
        verdict.failedTests().stream()
            .filter(name -> !baseline.skips(name) && !anyIsLeftRed(testsNamed(name), fixed))
            .toList();
    return surprises.isEmpty()
        || failing(patched.runTests(early.text(), baseline.classesHolding(surprises)))
            .containsAll(surprises);
  }

  private List<TestId> testsNamed(String name) {
    return baseline.resultsOf(name).stream().map(TestResult::id).toList();
  }

  private boolean anyIsLeftRed(List<TestId> named, Set<TestId> fixed) {
    return baseline.failing().stream()
        .map(TestResult::id)
        .anyMatch(red -> named.contains(red) && !fixed.contains(red));
  }

  private Set<String> failingAmong(List<String> names) {
    return failing(build.runTests(baseline.classesHolding(names), List.of(), deadline));
  }

  private static Set<String> failing(List<ReportedTest> tests) {
    return tests.stream()
        .filter(ReportedTest::failed)
        .map(ReportedTest::name)
        .collect(Collectors.toSet());
  }

  /** A test that the patch was to mend, or that the build does not fail without it. */
  private Optional<String> firstBroken(List<String> failed, Set<TestId> fixed) {

    List<String> unknown = new ArrayList<>();
    for (String name : failed.stream().filter(name -> !baseline.skips(name)).toList()) {
      List<TestId> before = testsNamed(name);
      if (anyIsLeftRed(before, fixed)) {
        continue;
      }
      if (before.stream().anyMatch(fixed::contains)) {
        return Optional.of(name);
      }
      if (!baseline.check().sawFail(name)) {
        unknown.add(name);
      }
    }
    if (unknown.isEmpty()) {
      return Optional.empty();
    }
    Set<String> redAnyway = failingAmong(unknown);
    return unknown.stream().filter(name -> !redAnyway.contains(name)).findFirst();
  }
}
