package dev.nopol.repair;

import dev.nopol.baseline.Baseline;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.search.SearchReport;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pipeline's last step: the status and the reason with which a run ends. */
record Verdicts(Journal journal) {
  /** {@code notFound} says which named test the build does not have. */
  Result nothingRed(Baseline baseline, Optional<String> notFound, Session session) {
    session.build().requireWhole(session.deadline());
    Optional<String> redInTheBuild = baseline.check().failureBeyondReach().or(baseline::givenUp);
    if (redInTheBuild.isPresent()) {
      return journal.result(Status.NO_PATCH, redInTheBuild.get());
    }
    boolean ranTests = !baseline.results().isEmpty();
    String reason =
        Stream.of(
                Stream.of(ranTests ? Reasons.green(baseline.greenCount()) : Reasons.NO_TESTS),
                session.build().omissions().stream(),
                notFound.stream())
            .flatMap(Function.identity())
            .collect(Collectors.joining(" "));
    return journal.result(ranTests ? Status.GREEN : Status.ERROR, reason);
  }

  Result patches(RedTests red, List<Patch> patches) {
    Diagnosis diagnosis = conclude(red, patches);
    Optional<String> unrun = red.baseline().givenUp();
    if (unrun.isPresent() && !patches.get(0).evidence().buildPassed()) {
      return journal.result(
          Status.NO_PATCH, unrun.get() + " Apply fix.patch, and run Nopol again.");
    }
    List<String> left = patches.get(0).evidence().stillFailing();
    return left.isEmpty()
        ? journal.result(Status.REPAIRED, null)
        : journal.result(
            Status.NO_PATCH, Reasons.diagnosed(diagnosis).orElse(Reasons.partial(left)));
  }

  Result noPatch(RedTests red, SearchReport search, String whyDropped) {
    if (!red.toRepair().isEmpty() && red.reproduction().doubt()) {
      journal.flaky(red.reproduction().flaky());
    }
    Diagnosis diagnosis = conclude(red, List.of());
    if (diagnosis.kind() == Diagnosis.Kind.FLAKY) {
      return journal.result(Status.FLAKY, Reasons.FLAKY);
    }
    return search.problems().isEmpty()
        ? journal.result(
            Status.NO_PATCH,
            Reasons.diagnosed(diagnosis).orElse(Reasons.noPatch(search, whyDropped)))
        : journal.result(Status.ERROR, Reasons.unsearchable(search));
  }

  /** The patch that was to be checked did not hold. */
  Result refused(RedTests red, RepairLoop.Outcome found) {
    conclude(red, List.of());
    return journal.result(
        Status.NO_PATCH,
        Reasons.refused(
            found.whyDropped().isEmpty() ? found.search().whyDropped() : found.whyDropped()));
  }

  private Diagnosis conclude(RedTests red, List<Patch> patches) {
    journal.tests(red.baseline());
    journal.patches(patches);
    Diagnosis diagnosis = red.triage().conclude(patches, red.reproduction().flaky());
    journal.diagnosis(diagnosis, red.setAside());
    return diagnosis;
  }
}
