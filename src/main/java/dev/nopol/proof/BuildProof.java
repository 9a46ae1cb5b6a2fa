package dev.nopol.proof;

import dev.nopol.base.Deadline;
import dev.nopol.baseline.Baseline;
import dev.nopol.project.Build;
import dev.nopol.search.Solution;
import dev.nopol.search.TestFacts;
import dev.nopol.source.PatchText;
import dev.nopol.source.SourceFile;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Has the project's own build judge the best solution. */
public final class BuildProof {
  private final Build build;
  private final TestBench bench;
  private final Baseline baseline;
  private final Deadline deadline;

  public BuildProof(Build build, TestBench bench, Baseline baseline, Deadline deadline) {
    this.build = build;
    this.bench = bench;
    this.baseline = baseline;
    this.deadline = deadline;
  }

  /** Runs the build on the first proof's patch; tests that are red without it may stay red. */
  public ProofOutcome confirm(ProofOutcome compiled) {
    Proof proof = compiled.proofs().get(0);
    Solution solution = proof.solution();
    Refusals refusals = compiled.refusals();
    Optional<Build.Verdict> answer = testWith(solution);
    if (answer.isEmpty()) {
      return compiled;
    }
    Build.Verdict verdict = answer.get();
    if (!verdict.passed() && verdict.failedTests().isEmpty()) {
      return new ProofOutcome(
          List.of(),
          refusals.with(solution, "the project's build rejects it: " + verdict.excerpt()));
    }
    Set<TestId> fixed = solution.fixed();
    for (String name : verdict.failedTests()) {
      List<TestResult> before = baseline.resultsOf(name);
      if (!baseline.skips(name)
          && before.stream()
              .noneMatch(test -> test.outcome().isRed() && !fixed.contains(test.id()))) {
        TestFacts facts =
            refusals.facts().withObjectors(before.stream().map(TestResult::id).toList());
        return new ProofOutcome(
            List.of(),
            refusals.knowing(facts).with(solution, "it fails " + name + " in the project's build"));
      }
    }
    int passed = verdict.testsRun() - verdict.failedTests().size();
    List<Proof> proofs = new ArrayList<>(compiled.proofs());
    proofs.set(
        0, new Proof(solution, Math.max(proof.tests(), passed), verdict.failedTests().isEmpty()));
    return new ProofOutcome(List.copyOf(proofs), refusals);
  }

  private Optional<Build.Verdict> testWith(Solution solution) {
    Map<SourceFile, String> files = new PatchText(solution.changes()).files();
    bench.rest();
    try {
      files.forEach(BuildProof::write);
      return build.test(deadline);
    } finally {
      files.keySet().forEach(file -> write(file, file.text()));
    }
  }

  private static void write(SourceFile file, String text) {
    try {
      Files.writeString(file.path(), text, file.charset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
