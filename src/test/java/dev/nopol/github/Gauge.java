package dev.nopol.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nopol.base.Shard;
import dev.nopol.git.Diffs;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.util.List;
import java.util.Map;

/** A tiny source file with a fault, and results that a run on it could have left. */
public final class Gauge {
  static final String FILE = "src/main/java/demo/Gauge.java";
  static final String SOURCE =
      """
      package demo;

      class Gauge {
        int limit = 10;

        int clamp(int level) {
          if (level > limit) {
            return limit - 1;
          }
          return level;
        }

        int half() {
          return limit / 2;
        }
      }
      """;

  private Gauge() {}

  static Edit condition(String after) {
    return new Edit(
        Edit.Kind.CONDITION,
        FILE,
        7,
        "level > limit",
        after,
        List.of("    if (level > limit) {"),
        List.of("    if (" + after + ") {"));
  }

  static Edit value() {
    return new Edit(
        Edit.Kind.VALUE,
        FILE,
        8,
        "limit - 1",
        "limit",
        List.of("      return limit - 1;"),
        List.of("      return limit;"));
  }

  /** A change at {@code line} that may be meant, with its undo and the test's new expectation. */
  static Result changedBehaviour(String commit, int line, String summary) {
    return changedBehaviour(
        commit,
        line,
        summary,
        testUpdate("T.java", "assertEquals(9, x);\n", "assertEquals(10, x);\n"));
  }

  public static Diagnosis.Remedy testUpdate(String file, String before, String after) {
    byte[] diff = Diffs.unified(file, before.getBytes(UTF_8), after.getBytes(UTF_8));
    return new Diagnosis.Remedy(new String(diff, UTF_8), "UTF-8");
  }

  static Result changedBehaviour(String commit, int line, String summary, Diagnosis.Remedy update) {
    Patch patch = patch(Confidence.LOW, List.of(), condition("level >= limit"));
    Diagnosis diagnosis =
        new Diagnosis(
            Diagnosis.Kind.CHANGED_BEHAVIOUR,
            summary,
            commit,
            FILE,
            line,
            List.of("demo.GaugeTest#atLimit"),
            List.of(),
            List.of(),
            new Diagnosis.Remedy("@@ -7 +7 @@\n-now\n+then\n", "UTF-8"),
            update);
    return result(
            Status.REPAIRED, commit, patch.withEvidence(patch.evidence().withUndoesChange(true)))
        .withDiagnosis(diagnosis, List.of());
  }

  static Patch patch(Confidence confidence, List<String> stillFailing, Edit... edits) {
    Evidence evidence =
        new Evidence(
            List.of("demo.GaugeTest#atLimit"),
            stillFailing,
            12,
            true,
            "true",
            List.of("One operator changes."),
            List.of(new TraceRow("demo.GaugeTest#atLimit", Map.of("level", "10"), "false", "true")),
            "only when `level == limit`",
            null,
            false,
            List.of(),
            List.of(),
            List.of());
    return new Patch(
        List.of(edits),
        "a diff that must never be trusted",
        "UTF-8",
        "search",
        confidence,
        1,
        evidence,
        null,
        null,
        Map.of());
  }

  static Result repaired(String commit) {
    return repaired(commit, condition("level >= limit"));
  }

  public static Result repaired(String commit, Edit... edits) {
    return result(Status.REPAIRED, commit, patch(Confidence.HIGH, List.of(), edits));
  }

  static Result result(Status status, String commit, Patch... patches) {
    return new Result(
        "repair",
        status,
        status == Status.REPAIRED ? null : "The reason.",
        commit,
        null,
        Shard.WHOLE,
        12,
        status == Status.GREEN
            ? List.of()
            : List.of(
                new FailingTest(
                    "demo.GaugeTest#atLimit", "expected: <9> but was: <10>", null, null)),
        List.of(suspect()),
        List.of(patches),
        List.of(),
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  static Result scan(String commit, Shard shard, List<String> flaky, Patch... patches) {
    return new Result(
        "scan",
        flaky.isEmpty() ? Status.GREEN : Status.FLAKY,
        "The reason.",
        commit,
        null,
        shard,
        6,
        List.of(),
        List.of(),
        List.of(patches),
        flaky.stream()
            .map(
                name ->
                    new FlakyTest(
                        name,
                        5,
                        20,
                        "condition",
                        "It flips.",
                        null,
                        suspect(),
                        List.of(),
                        "nopol scan --test " + name))
            .toList(),
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  private static Suspect suspect() {
    return new Suspect(FILE, 7, 0.5, 1, 3, "true", "if (level > limit) {");
  }
}
