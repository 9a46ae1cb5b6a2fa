package dev.nopol.repair;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Wording;
import dev.nopol.patch.Proposal;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.testing.TestResult;
import dev.nopol.update.TestUpdater;
import dev.nopol.update.UpdatedTests;
import java.util.List;
import java.util.Objects;

/** The step that gives outdated tests their new expected values. */
record TestUpdates(RepairContext context, Journal journal, RedTests red) {
  /** Adds the update to a result that calls a change meant. */
  Result offeredWith(Result result) {
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis == null
        || diagnosis.kind() != Diagnosis.Kind.CHANGED_BEHAVIOUR
        || !red.baseline().standsInTheBuild()) {
      return result;
    }
    try {
      update(
          diagnosis,
          red.owed().stream()
              .filter(test -> diagnosis.tests().contains(test.id().fullName()))
              .toList());
    } catch (OutOfTime e) {
      journal.note("The time limit passed before the tests had their update. Raise --timeout.");
    }
    return journal.result(result.status(), result.reason());
  }

  /** A person has said that the change was meant, so every red test that is owed is outdated. */
  Result asked() {
    List<TestResult> outdated = red.owed();
    if (!red.baseline().standsInTheBuild()) {
      return journal.result(Status.NO_PATCH, Reasons.UNFINISHED);
    }
    Diagnosis found = red.triage().soFar();
    Diagnosis meant =
        new Diagnosis(
            Diagnosis.Kind.CHANGED_BEHAVIOUR,
            "The change is taken as meant, and "
                + Wording.count(outdated.size(), "red test")
                + " as outdated.",
            found.commit(),
            found.file(),
            found.line(),
            outdated.stream().map(test -> test.id().fullName()).toList(),
            found.culprit(),
            List.of(),
            null,
            null,
            List.of(),
            true);
    int left = update(meant, outdated).leftOut().size();
    if (left > 0) {
      return journal.result(
          Status.NO_PATCH,
          Wording.count(left, "test")
              + (left == 1 ? " needs" : " need")
              + " more than new expected values. Look at the lines that are named.");
    }
    Result result = journal.result(Status.REPAIRED, null);
    return Objects.requireNonNull(result.diagnosis()).testUpdate() != null
        ? result
        : result.withStatus(
            Status.NO_PATCH,
            "The new values may come from outside the repository. Run the tests with values that the repository holds.");
  }

  private UpdatedTests update(Diagnosis diagnosis, List<TestResult> outdated) {
    journal.phase("update", "Finding the tests' new expected values");
    Session session = context.session;
    UpdatedTests updated =
        TestUpdater.update(
            new TestUpdater.Setting(
                context.project,
                context.bench,
                session.hasBuildTool() ? session.build() : null,
                red.baseline().results(),
                session.secrets()::holdsAKnownValue,
                session.scratch(),
                session.deadline()),
            outdated);
    Proposal edits = updated.proposal();
    journal.diagnosis(
        diagnosis.withTestUpdate(
            edits.replacements().isEmpty()
                ? null
                : new Diagnosis.Remedy(edits.diff(), edits.charset().name(), updated.values()),
            updated.leftOut()),
        red.setAside());
    return updated;
  }
}
