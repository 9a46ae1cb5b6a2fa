package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Polluter;
import dev.nopol.diagnosis.intent.Clue;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.Kind;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.SetAside;
import dev.nopol.testing.TestResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the one answer that leads the report, from all that is known of the red tests. */
record Conclusion(RedBuild build, @Nullable ChangeStudy study, SetAsideTests setAside) {
  private static final int MOST_NAMED_TESTS = 1000;

  /** The diagnosis beside the patches, if any, and the tests that proved flaky by now. */
  Diagnosis beside(List<Patch> patches, List<FlakyTest> flaky) {
    List<String> flakyNames = flaky.stream().map(FlakyTest::name).toList();
    List<TestResult> steady =
        build.red().stream().filter(test -> !flakyNames.contains(test.id().fullName())).toList();
    List<TestResult> owed = setAside.others(steady);
    if (owed.isEmpty()) {
      List<SetAside> aside = setAside.among(steady, flaky);
      return Diagnosis.of(
          steady.isEmpty() ? Kind.FLAKY : Kind.ENVIRONMENT,
          Summaries.onlySetAside(aside, steady.size() + flaky.size()),
          aside.stream().map(SetAside::name).toList());
    }
    Summaries.Count count =
        new Summaries.Count(
            steady.size() + flaky.size(), steady.size() + flaky.size() - owed.size());
    Kind kind =
        patches.stream().limit(1).anyMatch(best -> best.evidence().stillFailing().isEmpty())
            ? Kind.FAULT
            : Kind.UNKNOWN;
    if (study != null) {
      List<Intent> intents =
          study.intents.stream()
              .filter(intent -> intent.culprit().tests().stream().anyMatch(owed::contains))
              .toList();
      List<Intent> meant =
          intents.stream()
              .filter(intent -> !intent.isSlip() || (patches.isEmpty() && intent.isNarrowSlip()))
              .toList();
      if (!meant.isEmpty()) {
        return blaming(Kind.CHANGED_BEHAVIOUR, meant, count);
      } else if (!intents.isEmpty()) {
        return blaming(kind, intents, count);
      } else if (!study.polluters.isEmpty()) {
        return blaming(study.polluters.get(0), count);
      }
    }
    return Diagnosis.of(kind, Summaries.withoutCulprit(owed) + history(owed), names(owed));
  }

  private static Diagnosis blaming(Kind kind, List<Intent> blamed, Summaries.Count count) {
    Intent first = blamed.get(0);
    Part part = first.culprit().first();
    List<Culprit> culprits = blamed.stream().map(Intent::culprit).toList();
    return new Diagnosis(
        kind,
        Summaries.ofCulprits(blamed, kind != Kind.CHANGED_BEHAVIOUR, count),
        first.commit().sha(),
        part.file().path(),
        part.file().isGone() ? null : part.line(),
        names(testsOf(blamed)),
        Remedies.hunks(culprits.stream().flatMap(culprit -> culprit.parts().stream()).toList()),
        first.signs(),
        Remedies.undo(culprits, first.has(Clue.COMMENT_CHANGED)),
        null);
  }

  private static Diagnosis blaming(Polluter polluter, Summaries.Count count) {
    return new Diagnosis(
        Kind.TEST_ORDER,
        Summaries.ofPolluter(polluter, count),
        null,
        polluter.file().path(),
        polluter.line(),
        names(polluter.victims()),
        Remedies.hunks(polluter.hunks()),
        List.of(),
        null,
        null);
  }

  private String history(List<TestResult> red) {
    String subject = red.size() == 1 ? " The test " : " They ";
    if (study != null && study.redBefore.containsAll(red)) {
      return subject + "failed before this change too.";
    }
    return study != null && red.stream().allMatch(study::isNew)
        ? subject + "came with this change."
        : "";
  }

  private static List<TestResult> testsOf(List<Intent> intents) {
    return intents.stream().flatMap(intent -> intent.culprit().tests().stream()).toList();
  }

  private static List<String> names(List<TestResult> tests) {
    return tests.stream()
        .map(test -> test.id().fullName())
        .distinct()
        .limit(MOST_NAMED_TESTS)
        .toList();
  }
}
