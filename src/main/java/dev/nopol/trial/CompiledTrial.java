package dev.nopol.trial;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Sources;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries proposals on their real text: the warm compiler builds it, and our test JVMs run it. */
public record CompiledTrial(
    TestBench bench,
    Sources sources,
    ProbedProgram unchanged,
    TestSampler sampler,
    List<TestResult> passing) {

  /** The patched program, or else the compiler's first error. */
  public record Compiled(@Nullable ProbedProgram program, String error) {}

  public Compiled compile(Proposal proposal) {
    Map<Module, Map<Path, String>> byModule = new LinkedHashMap<>();
    for (Map.Entry<SourceFile, String> file : proposal.texts().entrySet()) {
      Optional<Module> module = sources.moduleOf(file.getKey().path());
      if (module.isEmpty()) {
        return new Compiled(null, file.getKey().name() + " is no main source file");
      }
      byModule
          .computeIfAbsent(module.get(), unused -> new HashMap<>())
          .put(file.getKey().path(), file.getValue());
    }
    List<Overlay> overlays = new ArrayList<>();
    for (Map.Entry<Module, Map<Path, String>> files : byModule.entrySet()) {
      Compilation compiled = bench.compile(files.getKey(), files.getValue());
      if (compiled.overlay() == null) {
        return new Compiled(null, compiled.errors().get(0).message());
      }
      overlays.add(compiled.overlay());
    }
    return new Compiled(unchanged.withOverlays(overlays), "");
  }

  /**
   * The proposal as a fix, if it turns the first failing test green and a sample of the passing
   * ones stays so.
   *
   * @param dropped is told why not
   * @param standing earlier fixes that hold meanwhile
   * @param changes the same edits as probes can make them, if they can
   */
  public Optional<Fix> run(
      Consumer<String> dropped,
      List<Fix> standing,
      Proposal proposal,
      List<Change> changes,
      List<TestId> failing,
      Allowance allowance) {
    allowance.spend(Budget.COMPILATION);
    Compiled compiled =
        compile(
            Proposal.joined(
                Stream.concat(standing.stream().map(Fix::proposal), Stream.of(proposal)).toList()));
    if (compiled.program() == null) {
      dropped.accept("it does not compile: " + compiled.error());
      return Optional.empty();
    }
    ProbedProgram patched = compiled.program().spending(allowance);
    if (!patched.run(failing.get(0), List.of(), Isolation.FRESH_LOADER).passed()) {
      dropped.accept("it leaves " + failing.get(0).fullName() + " red");
      return Optional.empty();
    }
    Set<TestId> fixed = new LinkedHashSet<>(List.of(failing.get(0)));
    for (Observation run : patched.run(failing, List.of(), Isolation.FRESH_LOADER, false)) {
      if (run.passed()) {
        sampler.repaired(run.result());
        fixed.add(run.test());
      }
    }
    Features tested = Features.NONE.andIf(!fixed.containsAll(failing), Feature.LEAVES_A_TEST_RED);
    Fix fix = new Fix(proposal, changes, null, fixed, tested);
    List<TestId> sample =
        sampler.sample(
            reaching(List.of(fix)), failing.get(0), Budget.CHECKED_TESTS, Budget.CHECKING_WORK);
    Optional<TestId> broken = firstBroken(sample, patched, Isolation.FRESH_LOADER);
    broken.ifPresent(test -> dropped.accept("it breaks " + test.fullName()));
    return broken.isPresent() ? Optional.empty() : Optional.of(fix);
  }

  /** The first of some passing tests that the patch turns red. */
  public Optional<TestId> firstBroken(
      List<TestId> tests, ProbedProgram patched, Isolation isolation) {
    Optional<TestId> broken =
        sampler.firstBroken(
            tests,
            some -> patched.run(some, List.of(), isolation, true),
            some -> unchanged.run(some, List.of(), isolation, true));
    broken.ifPresent(sampler::objected);
    return broken;
  }

  /** The passing tests that execute a changed site or, where the fix names none, a changed file. */
  public List<TestResult> reaching(List<Fix> fixes) {
    Set<SourceLine> lines = new HashSet<>();
    Set<Path> files = new HashSet<>();
    for (Fix fix : fixes) {
      if (fix.changes().isEmpty()) {
        fix.proposal().replacements().forEach(each -> files.add(each.file().path()));
      }
      for (Change change : fix.changes()) {
        Path file = change.site().file().path();
        change.site().lines().forEach(line -> lines.add(new SourceLine(file, line)));
      }
    }
    List<SourceLine> index = bench.lineIndex().lines();
    BitSet ids = new BitSet();
    IntStream.range(0, index.size())
        .filter(id -> lines.contains(index.get(id)) || files.contains(index.get(id).file()))
        .forEach(ids::set);
    return passing.stream().filter(test -> Arrays.stream(test.lines()).anyMatch(ids::get)).toList();
  }
}
