package dev.nopol.repair;

import dev.nopol.broken.BrokenBuild;
import dev.nopol.broken.BrokenProject;
import dev.nopol.broken.VersionChange;
import dev.nopol.git.ChangeHistory;
import dev.nopol.git.ChangedFile;
import dev.nopol.project.BuildFailure;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The step for a build that fails outside its tests. */
record BrokenBuilds(Request request, Session session, Journal journal, Aim aim) {
  /** The result of the other steps, unless the build stops them or fails after its tests. */
  Result around(Supplier<Result> steps) {
    try {
      Result result = steps.get();
      return result.status() == Status.GREEN
          ? BrokenBuild.lateCheck(project()).map(this::answer).orElse(result)
          : namingTheDependency(result);
    } catch (BuildFailure failure) {
      return answer(failure);
    }
  }

  private Result answer(BuildFailure failure) {
    if (failure.output().isEmpty()) {
      return journal.result(Status.BUILD_FAILED, failure.getMessage());
    }
    journal.startOver();
    BrokenBuild broken = new BrokenBuild(project(), failure.output());
    journal.diagnosis(broken.diagnosis(), List.of());
    BrokenBuild.Answer answer;
    if (aim instanceof Aim.ToRepair) {
      journal.phase("mend", "Mending the build");
      answer = broken.mend();
    } else if (aim instanceof Aim.ToCheck given) {
      journal.phase("confirm", "Running the project's own build on the patch");
      answer = broken.check(given.diff());
    } else {
      return journal.result(Status.BUILD_FAILED, failure.getMessage());
    }
    journal.diagnosis(answer.diagnosis(), answer.setAside());
    if (answer.patch() == null) {
      String reason = answer.whyNone() + " " + failure.getMessage();
      return journal.result(Status.BUILD_FAILED, reason.strip());
    }
    journal.patches(List.of(answer.patch()));
    if (!answer.whyNone().isEmpty()) {
      return journal.result(Status.BUILD_FAILED, answer.whyNone());
    }
    // The journal's notes are about the build as it was.
    List<String> notes =
        Stream.concat(session.build().omissions().stream(), Stream.ofNullable(session.sinceNote()))
            .toList();
    return journal.redacted(journal.result(Status.REPAIRED, null).withNotes(notes));
  }

  /** A diagnosis of red tests knows the line of a build file, but not what that line means. */
  private Result namingTheDependency(Result result) {
    Diagnosis why = result.diagnosis();
    if (why == null) {
      return result;
    }
    return VersionChange.in(change()).stream()
        .filter(version -> why.culprit().stream().anyMatch(version::liesIn))
        .findFirst()
        .map(version -> why.withVerdict(why.kind(), version.sentence() + ". " + why.summary()))
        .map(
            named ->
                result
                    .withDiagnosis(named, result.setAside())
                    .withStatus(result.status(), replaced(result.reason(), why, named)))
        .map(journal::redacted)
        .orElse(result);
  }

  private static @Nullable String replaced(@Nullable String reason, Diagnosis old, Diagnosis now) {
    return reason == null ? null : reason.replace(old.summary(), now.summary());
  }

  private BrokenProject project() {

    return new BrokenProject(
        session.build(),
        session.root(),
        session.scratch(),
        session.deadline(),
        change(),
        file -> session.allowsAnyEdit() && session.mayEdit(file),
        built -> PlainTestRun.verdict(session, built, List.of()),
        new ExcusedTests(request, session, change())::among);
  }

  private List<ChangedFile> change() {
    ChangeHistory history = session.history();
    return history == null ? List.of() : history.files();
  }
}
