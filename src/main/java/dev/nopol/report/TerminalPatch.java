package dev.nopol.report;

import dev.nopol.base.Wording;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.result.TraceRow;
import java.util.stream.Collectors;

/** A patch on the terminal: the diff, and what speaks for it. */
final class TerminalPatch {
  private static final int MAX_TESTS = 5;
  private static final int MAX_RIVALS = 10;

  private final Page page;
  private final Patch patch;

  TerminalPatch(Page page, Patch patch) {
    this.page = page;
    this.patch = patch;
  }

  void diff() {
    if (patch.evidence().undoesChange()) {
      page.heading("This patch is an undo: it takes the change's effect away.");
    } else {
      page.gap();
    }
    page.diff(patch.diff(), Integer.MAX_VALUE);
  }

  void verdict() {
    Evidence evidence = patch.evidence();
    page.heading("Confidence: " + rating(patch));
    evidence.doubts().forEach(doubt -> page.item("- Doubt: " + doubt));
    evidence.reassurances().forEach(reason -> page.item("- " + reason));
    page.section(
        "Rivals that pass the same tests",
        evidence.rivals(),
        MAX_RIVALS,
        rival -> page.item(rival.file() + ":" + rival.line() + "  `" + rival.code() + "`"));
    page.section("On inputs that the tests lack", evidence.challenge(), MAX_TESTS, page::item);
    page.heading("Proof");
    page.item(
        "%s; %s passed on the compiled patch%s."
            .formatted(
                effect(evidence, Wording.count(evidence.fixedTests().size(), "failing test")),
                Wording.count(evidence.provenAgainst(), "test"),
                evidence.buildPassed() ? ", and so did the project's own build" : ""));
    if (evidence.difference() != null) {
      page.item("Old and new differ " + evidence.difference() + ".");
    }
    page.section("Still failing", evidence.stillFailing(), MAX_TESTS, page::item);
    if (evidence.testToAdd() != null) {
      page.heading("A test worth adding");
      page.item(evidence.testToAdd());
    }
  }

  void trace() {
    Evidence evidence = patch.evidence();
    if (evidence.angelicValue() != null) {
      page.heading("Angelic value (what makes the failing tests pass at the patched line)");
      page.item(evidence.angelicValue());
    }
    page.section(
        "What the old code got wrong", evidence.rows(), MAX_TESTS, row -> page.item(describe(row)));
  }

  /** The patch as one of several alternatives. */
  void summary() {
    String label =
        "[" + patch.confidence().label() + (patch.evidence().undoesChange() ? ", an undo] " : "] ");
    for (Edit edit : patch.edits()) {
      page.item(label + edit.file() + ":" + edit.line() + "  " + describe(edit));
      label = " ".repeat(label.length());
    }
  }

  /** Such as "high (93% likely to be right)". */
  static String rating(Patch patch) {
    Double probability = patch.probability();
    // Rounded down, so that no patch is called certain or shown above its grade.
    return patch.confidence().label()
        + (probability == null || patch.evidence().undoesChange()
            ? ""
            : " (" + Math.min(99, (int) (100 * probability)) + "% likely to be right)");
  }

  static String describe(TraceRow row) {
    String values =
        row.values().entrySet().stream()
            .map(value -> value.getKey() + " = " + value.getValue())
            .collect(Collectors.joining(", "));
    return "%s\n  %swas %s, needed %s"
        .formatted(row.test(), values.isEmpty() ? "" : values + ": ", row.was(), row.needed());
  }

  private static String describe(Edit edit) {
    return switch (edit.kind()) {
      case STATEMENT, RENAME, IMPORT, FORMAT -> edit.kind().label();
      case CONDITION, VALUE -> "`" + edit.before() + "` becomes `" + edit.after() + "`";
      case PRECONDITION -> "run it only if `" + edit.after() + "`";
      case GUARD_EXIT -> "leave early if `" + edit.after() + "`";
    };
  }

  /** A patch for a broken build has no fixed tests to name. */
  static String effect(Evidence evidence, String fixedTests) {
    if (!evidence.fixedTests().isEmpty()) {
      return "Turns " + fixedTests + " green";
    }
    return evidence.stillFailing().isEmpty() ? "Mends the build" : "Gets the build to its tests";
  }
}
