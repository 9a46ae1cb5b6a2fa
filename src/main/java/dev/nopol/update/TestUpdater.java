package dev.nopol.update;

import dev.nopol.base.Deadline;
import dev.nopol.patch.Proposal;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.assertion.AssertionLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes outdated tests expect what the code does now. One run shows every assertion that fails,
 * with its whole values; each is followed to where it was written, and replaced there. The next run
 * shows that the tests are green, and the project's build confirms it.
 */
public final class TestUpdater {
  /** Two are usual. A crash after a wrong value, or a test that drops out, takes one more. */
  private static final int MOST_RUNS = 8;

  private static final int MOST_BUILDS = 2;

  private final Setting setting;
  private final TestCode code;
  private final Declarations declarations;
  private final UpdateRuns runs;
  private final Suite suite;
  private final DraftUpdate draft;
  private final Set<Path> watched = new LinkedHashSet<>();

  /**
   * What an update works with.
   *
   * @param build null where no build tool can confirm the update
   * @param results of the tests that have run on the unchanged code, in their order
   * @param isPrivate whether a text shows something from the environment
   */
  public record Setting(
      Project project,
      TestBench bench,
      @Nullable Build build,
      List<TestResult> results,
      Predicate<String> isPrivate,
      Path scratch,
      Deadline deadline) {}

  private TestUpdater(Setting setting, List<TestResult> outdated) {
    this.setting = setting;
    code = new TestCode(setting.project());
    declarations = new Declarations(code);
    runs = new UpdateRuns(code, setting.bench(), setting.scratch());
    suite = new Suite(declarations, setting.results());
    draft = new DraftUpdate(declarations, outdated.stream().map(TestResult::id).toList());
    outdated.forEach(this::watch);
  }

  /** Nothing else may read the scratch copy meanwhile. */
  public static UpdatedTests update(Setting setting, List<TestResult> outdated) {
    return new TestUpdater(setting, outdated).update();
  }

  private UpdatedTests update() {
    Build build = setting.build();
    for (int builds = 0; builds < MOST_BUILDS && settle(); builds++) {
      if (build == null || draft.tests().isEmpty()) {
        return draft.finish(draft.proposal());
      }
      UpdateProof proof = new UpdateProof(build, runs, setting.deadline());
      setting.bench().rest();
      Proposal update = proof.formatted(draft.proposal());
      if (holds(
          proof.run(
              update,
              sourcesUsing(draft.sharedFiles()),
              suite.classesAffectedBy(update, draft.tests())))) {
        return draft.finish(update);
      }
    }
    draft.refuse(draft.tests(), new NoUpdate(null, "Its new values did not come to rest."));
    return draft.finish(draft.proposal());
  }

  /** Runs and edits until a run changes nothing. */
  private boolean settle() {
    for (int count = 0; count < MOST_RUNS; count++) {
      List<Object> before = List.of(draft.tests(), draft.proposal().replacements(), watched.size());
      runOnce();
      if (draft.tests().isEmpty()
          || before.equals(
              List.of(draft.tests(), draft.proposal().replacements(), watched.size()))) {
        return true;
      }
    }
    return false;
  }

  private void runOnce() {
    Proposal update = draft.proposal();
    List<TestId> tests = draft.tests();
    List<TestId> green =
        update.replacements().isEmpty() ? List.of() : suite.greenBeside(tests, draft.sharedFiles());
    List<Overlay> compiled = new ArrayList<>();
    for (Compilation compilation : runs.compile(update, sourcesUsing(draft.sharedFiles()))) {
      if (compilation.overlay() == null) {
        draft.refuseWhatDoesNotCompile(compilation.errors());
        return;
      }
      compiled.add(compilation.overlay());
    }
    Overlay classes = runs.watch(watched, compiled);
    // Without a build to follow, only another JVM shows what differs between JVMs.
    boolean isLast = setting.build() == null && !update.replacements().isEmpty();
    List<TestResult> results =
        runs.run(
            suite.inOrder(Stream.concat(tests.stream(), green.stream())),
            update,
            classes,
            isLast ? Isolation.FRESH_JVM : Isolation.FRESH_LOADER);
    // A test that now gets further may need a fresh JVM's higher limits, or be red only there.
    List<TestId> unclear =
        results.stream()
            .filter(
                run ->
                    run.outcome() == Outcome.TIMED_OUT
                        || (isGreen(run) && update.replacements().isEmpty()))
            .map(TestResult::id)
            .filter(test -> !isLast && tests.contains(test))
            .toList();
    Stream.concat(
            results.stream().filter(run -> !unclear.contains(run.id())),
            runs.run(unclear, update, classes, Isolation.FRESH_JVM).stream())
        .forEach(
            run -> {
              if (tests.contains(run.id())) {
                read(run, update);
              } else if (!isGreen(run)) {
                draft.refuseWhatGreenTestsShare(run.id(), suite);
              }
            });
    draft.refuseContradictions();
  }

  private Set<Path> sourcesUsing(Set<Path> shared) {
    return suite.usersOf(shared.stream().filter(file -> code.moduleOf(file) != null).toList());
  }

  private void read(TestResult run, Proposal update) {
    TestId test = run.id();
    // It failed in a helper that was not watched yet.
    if (!draft.tests().contains(test) || watch(run)) {
      return;
    }
    try {
      draft.add(
          test,
          new RunReader(
                  declarations,
                  new NewValues(setting.project().root(), setting.isPrivate()),
                  suite.outdated(test),
                  draft.changesOf(test),
                  stack ->
                      TestStack.of(
                          stack, code, (file, line) -> UpdateRuns.originalLine(update, file, line)))
              .read(run));
    } catch (NoUpdate refusal) {
      draft.refuse(List.of(test), refusal);
    }
  }

  /** Watches a test's classes and the helpers in which it failed; false if that is nothing new. */
  private boolean watch(TestResult run) {
    return watched.addAll(
        Stream.concat(
                declarations.classesOf(run.id()).map(type -> TestCode.fileOf(type).path()),
                Stream.ofNullable(run.failure())
                    .flatMap(failure -> failure.frames().stream())
                    .flatMap(frame -> code.fileOf(frame).stream()))
            .toList());
  }

  /** Refuses what the build's reports speak against; true if that is nothing. */
  private boolean holds(List<ReportedTest> reported) {
    List<TestId> tests = draft.tests();
    for (ReportedTest failed : reported.stream().filter(ReportedTest::failed).toList()) {
      List<TestId> named = suite.named(failed);
      long excused =
          named.stream().filter(test -> suite.isRed(test) && !tests.contains(test)).count();
      if (reported.stream().filter(it -> it.failed() && it.name().equals(failed.name())).count()
          > excused) {
        List<TestId> own = named.stream().filter(tests::contains).toList();
        draft.refuse(
            own.isEmpty() ? tests : own,
            new NoUpdate(
                null, "With the new values, the project's build fails " + failed.name() + "."));
      }
    }
    if (reported.isEmpty()) {
      draft.refuse(
          tests, new NoUpdate(null, "With the new values, the project's build runs no test."));
    }
    return draft.tests().equals(tests);
  }

  private static boolean isGreen(TestResult run) {
    return run.outcome() == Outcome.PASSED && AssertionLog.read(run.probeData()).failures.isEmpty();
  }
}
