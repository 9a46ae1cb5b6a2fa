package dev.nopol.challenge;

import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.source.Sources;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tries patches on inputs that the tests lack: it logs the calls that the tests make, changes one
 * value at a time, and runs the results on the old code and on each patch.
 */
public final class Challenge {
  private final Project project;
  private final TestBench bench;
  private final Function<Path, Module> moduleOf;

  Challenge(Project project, TestBench bench, Function<Path, Module> moduleOf) {
    this.project = project;
    this.bench = bench;
    this.moduleOf = moduleOf;
  }

  /**
   * One outcome for each patch, in their order; {@link ChallengeOutcome#NONE} for a patch that does
   * not compile.
   *
   * @param failing the tests that the patches turn green
   * @param passing passing tests with their lines, of which some that reach a patch are used
   * @param withoutCulprit the classes as they are without the part of the recent change that turned
   *     the tests red; empty if there is none
   */
  public static List<ChallengeOutcome> run(
      Project project,
      TestBench bench,
      Sources sources,
      List<Proposal> patches,
      List<TestResult> failing,
      List<TestResult> passing,
      List<Overlay> withoutCulprit) {
    try {
      return new Challenge(project, bench, file -> sources.moduleOf(file).orElseThrow())
          .run(
              patches.stream().map(Proposal::replacements).toList(),
              failing,
              passing,
              withoutCulprit);
    } catch (OutOfTime | UserException endsTheRun) {
      throw endsTheRun;
    } catch (RuntimeException fault) {
      // It costs this evidence, never the patch.
      return Collections.nCopies(patches.size(), ChallengeOutcome.untried(Debug.describe(fault)));
    }
  }

  List<ChallengeOutcome> run(
      List<List<Replacement>> patches,
      List<TestResult> failing,
      List<TestResult> passing,
      List<Overlay> withoutCulprit) {
    long start = System.nanoTime();
    List<Optional<PatchedVersion>> compiled =
        patches.stream().map(patch -> PatchedVersion.compile(patch, bench, moduleOf)).toList();
    List<PatchedVersion> versions = compiled.stream().flatMap(Optional::stream).toList();
    if (versions.isEmpty() || failing.isEmpty()) {
      return Collections.nCopies(patches.size(), ChallengeOutcome.NONE);
    }
    List<Replacement> edits = versions.stream().flatMap(each -> each.edits().stream()).toList();
    List<PatchedMethod> methods = versions.stream().flatMap(v -> v.methods().stream()).toList();
    ChosenTests tests = ChosenTests.choose(failing, passing, edits, bench.lineIndex());
    TestSettings settings = settingsOf(tests.carrier().module());
    ClassFiles classes = new ClassFiles(project, settings);
    NamedCodes codes =
        new NamedCodes(
            classes, methods.stream().map(PatchedMethod::owner).distinct().toList(), settings);
    List<Object> literals =
        methods.stream().flatMap(m -> m.literals().stream()).distinct().toList();

    try (TempFolder folder = TempFolder.create()) {
      WatchedTests watched = new WatchedTests(classes, tests.all());
      ScriptBench scripts = new ScriptBench(bench, tests, watched.weave(folder.path()));
      TestCalls calls = TestCalls.find(scripts, versions, watched, codes);
      Replays replays =
          Replays.run(scripts, versions, withoutCulprit, NewInputs.from(calls, literals, codes));
      // A patch that does not compile has no place among the versions.
      List<Integer> places =
          compiled.stream().map(each -> each.map(versions::indexOf).orElse(-1)).toList();
      List<ChallengeOutcome> outcomes =
          places.stream()
              .map(at -> at < 0 ? ChallengeOutcome.NONE : outcome(versions, at, calls, replays))
              .toList();
      Debug.log(
          () ->
              "challenge: %d of %d calls repeatable, %d failing, in %d ms"
                  .formatted(
                      calls.calls().size(),
                      calls.seen(),
                      calls.failing().count(),
                      (System.nanoTime() - start) / 1_000_000));
      outcomes.forEach(outcome -> Debug.log(outcome::toString));
      return outcomes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ChallengeOutcome outcome(
      List<PatchedVersion> versions, int index, TestCalls calls, Replays replays) {
    BehaviourChange change = new BehaviourChange(versions.get(index), index, replays, calls);
    ChallengeWording wording = new ChallengeWording(change, versions);
    return new ChallengeOutcome(
        !change.newCrashes().isEmpty() || !change.newHangs().isEmpty(),
        !change.sameCrashes().isEmpty(),
        !change.strays().isEmpty(),
        change.agreement(),
        wording.sentences(calls),
        wording.testToAdd());
  }

  private TestSettings settingsOf(String module) {
    return project.modules().stream()
        .filter(each -> each.name().equals(module))
        .map(Module::tests)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }
}
