package dev.nopol.report;

import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Hunk;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Rival;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Results with every field in use. */
public final class Samples {
  private static final String FILE = "src/main/java/example/Percentile.java";
  private static final String TEST = "example.PercentileTest#upperQuartile";
  private static final Suspect SUSPECT = new Suspect(FILE, 23, 0.5, 1, 3, "true", "if (pos > n) {");

  private Samples() {}

  public static Result repaired() {
    return result(
        Status.REPAIRED,
        null,
        List.of(patch("pos >= n", Confidence.HIGH), patch("pos > n - 1", Confidence.LOW)),
        List.of());
  }

  public static Result partial() {
    Evidence evidence = evidence(List.of("example.PercentileTest#other"), List.of(), List.of());
    return result(
        Status.NO_PATCH,
        "No condition explains `other`.",
        List.of(patch("pos >= n", Confidence.MEDIUM).withEvidence(evidence)),
        List.of());
  }

  /** A red build that a recent change explains, with a patch that takes the change back. */
  public static Result changedBehaviour() {
    Patch undo = patch("pos >= n", Confidence.LOW).withRating(Confidence.LOW, 0.05);
    Evidence evidence =
        evidence(
                List.of(),
                List.of(new Rival(FILE, 20, "pos < 2")),
                List.of("No new input crashed."))
            .withDoubt("It takes back a change that may be meant.")
            .withUndoesChange(true);
    Diagnosis diagnosis =
        new Diagnosis(
            Diagnosis.Kind.CHANGED_BEHAVIOUR,
            "`Percentile.java:23` changes what `PercentileTest#upperQuartile` sees, from `0` to `5`.",
            "89abcdef0123456789abcdef0123456789abcdef",
            FILE,
            23,
            List.of(TEST),
            List.of(
                new Hunk(FILE, 23, List.of("    if (pos >= n) {"), List.of("    if (pos > n) {"))),
            List.of(new Diagnosis.Sign(true, "Its comment changed with it.")),
            new Diagnosis.Remedy(undo.diff(), undo.encoding()),
            new Diagnosis.Remedy(
                "--- a/T.java\n+++ b/T.java\n@@ -9 +9 @@\n-    assertEquals(0, upper);\n+    assertEquals(5, upper);\n",
                "UTF-8"));
    return result(Status.REPAIRED, null, List.of(undo.withEvidence(evidence)), List.of())
        .withDiagnosis(
            diagnosis,
            List.of(new SetAside("example.StoreTest#connects", "It wants the variable `DB`.")));
  }

  static Result flaky() {
    FlakyTest byCondition =
        new FlakyTest(
            TEST,
            3,
            20,
            "condition",
            "`pos > n` decides it.",
            null,
            SUSPECT,
            List.of(row()),
            "nopol scan --replay 7");
    FlakyTest byOrder =
        new FlakyTest(
            "example.CacheTest#empty",
            9,
            20,
            "order",
            "It depends on the order.",
            "example.CacheTest#fill",
            null,
            List.of(),
            null);
    return result(Status.FLAKY, "2 tests are flaky.", List.of(), List.of(byCondition, byOrder));
  }

  /** A result in which a test's value has reached every place that one can, also as a literal. */
  public static Result recording(String value, String literal) {
    String sentence = "`of(" + literal + ")` gives `" + value + "`.";
    List<String> sentences = List.of(sentence);
    List<TraceRow> rows =
        List.of(
            new TraceRow(
                TEST,
                Map.of("key", literal, "key.equals(\"" + value + "\")", "true"),
                literal,
                literal));
    Evidence evidence =
        new Evidence(
            List.of(TEST),
            List.of(),
            8,
            true,
            literal,
            sentences,
            rows,
            "only when `key == " + literal + "`",
            sentence,
            false,
            sentences,
            List.of(new Rival(FILE, 20, "key == " + literal)),
            sentences);
    Diagnosis.Remedy update = new Diagnosis.Remedy("+assertEquals(" + literal + ", key);", "UTF-8");
    String message = "java.lang.AssertionError: expected:<1> but was:<" + value + ">";
    return new Result(
        "repair",
        Status.NO_PATCH,
        "The build rejects it: PercentileTest:9 " + value + "\n" + message,
        null,
        null,
        Shard.WHOLE,
        8,
        List.of(
            new FailingTest(TEST, message, null, null),
            new FailingTest(TEST + "[key " + value + "]", value, null, null)),
        List.of(new Suspect(FILE, 23, 0.5, 1, 3, literal, "if (pos > n) {")),
        List.of(
            patch("key == " + literal, Confidence.HIGH),
            patch("pos >= n", Confidence.LOW).withEvidence(evidence)),
        List.of(new FlakyTest(TEST, 1, 2, "condition", sentence, null, SUSPECT, rows, null)),
        List.of(sentence, "It failed:\n" + value),
        Map.of(),
        new Diagnosis(
            Diagnosis.Kind.CHANGED_BEHAVIOUR,
            sentence,
            null,
            FILE,
            23,
            List.of(TEST),
            List.of(),
            List.of(new Diagnosis.Sign(true, sentence)),
            null,
            update),
        List.of(new SetAside(TEST, sentence)));
  }

  /** A result that holds {@code text} wherever the project can have a say. */
  static Result quoting(String text) {
    List<String> texts = List.of(text);
    List<TraceRow> rows = List.of(new TraceRow(text, Map.of(text, text), text, text));
    Suspect suspect = new Suspect(text, 1, 1, 1, 0, text, text);
    Patch patch =
        new Patch(
            List.of(new Edit(Edit.Kind.GUARD_EXIT, text, 1, text, text, texts, texts)),
            text,
            "UTF-8",
            "smt",
            Confidence.LOW,
            1,
            new Evidence(
                texts,
                texts,
                1,
                false,
                text,
                texts,
                rows,
                text,
                text,
                true,
                texts,
                List.of(new Rival(text, 1, text)),
                texts),
            0.5,
            text,
            Map.of(text, -1.5));
    Diagnosis.Remedy remedy = new Diagnosis.Remedy(text, "UTF-8");
    return new Result(
        "scan",
        Status.FLAKY,
        text,
        text,
        text,
        new Shard(2, 3),
        1,
        List.of(new FailingTest(text, text, text, 1)),
        List.of(suspect),
        List.of(patch, patch),
        List.of(new FlakyTest(text, 1, 2, text, text, text, suspect, rows, text)),
        texts,
        Map.of(text, 1.0),
        new Diagnosis(
            Diagnosis.Kind.CHANGED_BEHAVIOUR,
            text,
            text,
            text,
            1,
            texts,
            List.of(new Hunk(text, 1, texts, texts)),
            List.of(new Diagnosis.Sign(true, text)),
            remedy,
            remedy),
        List.of(new SetAside(text, text)));
  }

  static Result result(Status status, String reason, List<Patch> patches, List<FlakyTest> flaky) {
    Map<String, Double> timings = new LinkedHashMap<>();
    timings.put("tests", 1.25);
    timings.put("synthesis", 0.5);
    return new Result(
        "repair",
        status,
        reason,
        "0123456789abcdef0123456789abcdef01234567",
        null,
        Shard.WHOLE,
        8,
        List.of(
            new FailingTest(
                TEST,
                "ArrayIndexOutOfBoundsException: Index 3 – größer",
                "src/test/java/example/PercentileTest.java",
                31)),
        List.of(SUSPECT, new Suspect(FILE, 20, 0.41, 1, 5, null, "if (pos < 1) {")),
        patches,
        flaky,
        List.of("Only the first 1000 rows were kept."),
        timings,
        null,
        List.of());
  }

  private static Patch patch(String after, Confidence confidence) {
    String oldLine = "    if (pos > n) {";
    String newLine = "    if (" + after + ") {";
    return new Patch(
        List.of(
            new Edit(
                Edit.Kind.CONDITION,
                FILE,
                23,
                "pos > n",
                after,
                List.of(oldLine),
                List.of(newLine))),
        "--- a/%s\n+++ b/%s\n@@ -22,3 +22,3 @@\n     // größer\n-%s\n+%s\n       return last;\n"
            .formatted(FILE, FILE, oldLine, newLine),
        "ISO-8859-1",
        "search",
        confidence,
        1.5,
        evidence(List.of(), List.of(), List.of()),
        null,
        null,
        Map.of());
  }

  private static Evidence evidence(
      List<String> stillFailing, List<Rival> rivals, List<String> challenge) {
    return new Evidence(
        List.of(TEST),
        stillFailing,
        8,
        true,
        "true",
        List.of("Only an operator changes."),
        List.of(row()),
        "only when `pos == n`",
        "`pos = 2.5, n = 3` tells it from `pos > n - 1`.",
        false,
        List.of(),
        rivals,
        challenge);
  }

  private static TraceRow row() {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("pos", "3.0");
    values.put("n", "3");
    return new TraceRow(TEST, values, "false", "true");
  }

  static String golden(String name) throws IOException {
    try (InputStream file = Samples.class.getResourceAsStream(name)) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
