package dev.nopol.report;

import dev.nopol.base.Wording;
import dev.nopol.report.Page.Style;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.result.TraceRow;
import java.util.stream.Collectors;

/** A patch on the terminal: the diff, and what speaks for it. */
final class TerminalPatch {
  private static final int MAX_TESTS = 5;

  private final Page page;
  private final Patch patch;

  TerminalPatch(Page page, Patch patch) {
    this.page = page;
    this.patch = patch;
  }

  void diff() {
    page.gap();
    boolean inHunk = false;
    for (String line : PlainText.split(patch.diff())) {
      inHunk = line.startsWith("@@") || (inHunk && !line.startsWith("diff "));
      page.line(inHunk ? styleOf(line) : Style.BOLD, line);
    }
  }

  void verdict() {
    Evidence evidence = patch.evidence();
    page.heading("Confidence: " + patch.confidence().label());
    evidence.reasons().forEach(reason -> page.item("- " + reason));
    page.heading("Proof");
    page.item(
        "Turns %s green; %s passed on the compiled patch%s."
            .formatted(
                Wording.count(evidence.fixedTests().size(), "failing test"),
                Wording.count(evidence.provenAgainst(), "test"),
                evidence.buildPassed() ? ", and so did the project's own build" : ""));
    if (evidence.difference() != null) {
      page.item("Old and new differ " + evidence.difference() + ".");
    }
    if (evidence.undoesChange()) {
      page.item("This takes back a recent change. If that was meant, update the test instead.");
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
    String label = "[" + patch.confidence().label() + "] ";
    for (Edit edit : patch.edits()) {
      page.item(label + edit.file() + ":" + edit.line() + "  " + describe(edit));
      label = " ".repeat(label.length());
    }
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
      case CONDITION, VALUE -> "`" + edit.before() + "` becomes `" + edit.after() + "`";
      case PRECONDITION -> "run it only if `" + edit.after() + "`";
      case GUARD_EXIT -> "leave early if `" + edit.after() + "`";
    };
  }

  private static Style styleOf(String hunkLine) {
    return switch (hunkLine.isEmpty() ? ' ' : hunkLine.charAt(0)) {
      case '+' -> Style.GREEN;
      case '-' -> Style.RED;
      case '@' -> Style.CYAN;
      default -> Style.PLAIN;
    };
  }
}
