package dev.nopol.proof;

import dev.nopol.base.Deadline;
import dev.nopol.baseline.Baseline;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.search.Solution;
import dev.nopol.source.SourceFile;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Has the project's own build lay out and judge the best solution. */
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
    bench.rest();
    OfferedText text = formatted(proof.text());
    Optional<Build.Verdict> answer = with(text, () -> build.test(deadline));
    if (answer.isEmpty()) {
      return compiled;
    }
    Build.Verdict verdict = answer.get();
    if (!verdict.passed() && verdict.failedTests().isEmpty()) {
      return new ProofOutcome(
          List.of(),
          refusals.with(solution, "the project's build rejects it: " + verdict.excerpt()));
    }
    Optional<String> broken = firstBroken(verdict.failedTests(), solution.fixed());
    if (broken.isPresent()) {
      List<TestId> objectors =
          baseline.resultsOf(broken.get()).stream()
              .map(TestResult::id)
              .filter(test -> !baseline.isExcused(test))
              .toList();
      return new ProofOutcome(
          List.of(),
          refusals
              .knowing(refusals.facts().withObjectors(objectors))
              .with(solution, "it fails " + broken.get() + " in the project's build"));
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
        proof.confirmed(
            Math.max(proof.tests(), passed),
            verdict.failedTests().isEmpty() && reservations.isEmpty(),
            text,
            List.copyOf(reservations)));
    return new ProofOutcome(List.copyOf(proofs), refusals);
  }

  private OfferedText formatted(OfferedText text) {
    Set<Path> files =
        text.files().keySet().stream().map(SourceFile::path).collect(Collectors.toSet());
    return text.laidOutAs(with(text, () -> build.formatted(files, deadline)));
  }

  /** A test that the patch was to mend, or that the build does not fail without it. */
  private Optional<String> firstBroken(List<String> failed, Set<TestId> fixed) {
    Set<TestId> red = baseline.failing().stream().map(TestResult::id).collect(Collectors.toSet());
    List<String> unknown = new ArrayList<>();
    for (String name : failed.stream().filter(name -> !baseline.skips(name)).toList()) {
      List<TestId> before = baseline.resultsOf(name).stream().map(TestResult::id).toList();
      if (before.stream().anyMatch(test -> red.contains(test) && !fixed.contains(test))) {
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
    Set<String> redAnyway =
        build.runTests(baseline.classesHolding(unknown), List.of(), deadline).stream()
            .filter(ReportedTest::failed)
            .map(ReportedTest::name)
            .collect(Collectors.toSet());
    return unknown.stream().filter(name -> !redAnyway.contains(name)).findFirst();
  }

  /** Does some work while the copy holds the patch. */
  private static <T> T with(OfferedText text, Supplier<T> work) {
    try {
      text.files().forEach(BuildProof::write);
      return work.get();
    } finally {
      text.files().keySet().forEach(file -> write(file, file.text()));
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
