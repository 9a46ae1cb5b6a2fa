package dev.nopol.report;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Suspect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A result as text for a terminal or a log: the verdict and the diff, then why. */
public final class TerminalReport {
  private static final int MAX_TESTS = 10;
  private static final int MAX_NOTES = 20;
  private static final int SUSPECTS_BESIDE_PATCH = 5;
  private static final int SUSPECTS_ALONE = 15;
  private static final int MAX_CODE = 60;
  private static final int MAX_MESSAGE = 1200;
  private static final int MAX_VALUES = 20;
  private static final int MAX_DIFF_LINES = 60;

  private final Result result;
  private final Page page;

  private TerminalReport(Result result, boolean colour) {
    this.result = result;
    this.page = new Page(colour);
  }

  /**
   * The whole report; without {@code colour} it holds no control character but line ends and tabs.
   */
  public static String render(Result result, boolean colour) {
    return new TerminalReport(result, colour).render();
  }

  private String render() {
    List<Patch> patches = result.patches();
    Optional<TerminalPatch> best =
        patches.stream().findFirst().map(patch -> new TerminalPatch(page, patch));
    headline();
    Optional.ofNullable(result.diagnosis()).ifPresent(this::diagnosis);
    page.section("Flaky tests", result.flakyTests(), MAX_TESTS, this::flakyTest);
    best.ifPresent(TerminalPatch::diff);
    best.ifPresent(TerminalPatch::verdict);
    page.section(
        "Failing tests (of " + result.testCount() + " run)",
        Digest.failing(result),
        MAX_TESTS,
        this::failingTest);
    page.section("Set aside", Digest.setAside(result), MAX_TESTS, this::setAside);
    suspects(best.isPresent() ? SUSPECTS_BESIDE_PATCH : SUSPECTS_ALONE);
    best.ifPresent(TerminalPatch::trace);
    page.section(
        "Other patches that pass",
        patches.stream().skip(1).toList(),
        MAX_TESTS,
        patch -> new TerminalPatch(page, patch).summary());
    page.section("Notes", result.notes(), MAX_NOTES, note -> page.item("- " + note));
    return page.toString();
  }

  private void headline() {
    Headline headline = Headline.of(result);
    page.line(headline.style, headline.sentence);
    Digest.leading(result)
        .ifPresent(test -> page.item("The test fails at " + test.file() + ":" + test.line()));
    Headline.lead(result).forEach(page::item);
  }

  private void diagnosis(Diagnosis diagnosis) {
    diagnosis.signs().forEach(sign -> page.item("- " + WayOut.describe(sign)));
    for (WayOut way : WayOut.of(result)) {
      page.heading(way.sentence());
      page.diff(way.diff(), MAX_DIFF_LINES);
      changedValues(way.values());
      for (Diagnosis.NotUpdated test : way.notUpdated().stream().limit(MAX_VALUES).toList()) {
        page.item(
            "No update for "
                + test.test()
                + (test.file() == null ? "" : ", see " + test.file() + ":" + test.line()));
        page.item("  " + test.reason());
      }
      page.more(way.notUpdated().size() - MAX_VALUES);
    }
  }

  private void changedValues(List<Diagnosis.ChangedValue> values) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Line", "Old", "New")));
    for (Diagnosis.ChangedValue value : values.stream().limit(MAX_VALUES).toList()) {
      ValueExcerpt shown = ValueExcerpt.of(value);
      rows.add(
          List.of(
              value.file().replaceFirst(".*/", "") + ":" + value.line(),
              shown.before(),
              shown.after()));
    }
    if (!values.isEmpty()) {
      page.table(rows);
      page.more(values.size() - MAX_VALUES);
    }
  }

  private void setAside(Digest.Group<SetAside> group) {
    SetAside test = group.first();
    page.item(test.name() + group.others());
    page.item("  " + test.reason());
  }

  private void failingTest(Digest.Group<FailingTest> group) {
    FailingTest test = group.first();
    page.item(test.name() + group.others());
    PlainText.split(PlainText.clip(test.message(), MAX_MESSAGE))
        .forEach(line -> page.item("  " + line));
  }

  private void flakyTest(FlakyTest test) {
    page.item("%s failed in %s of %s runs".formatted(test.name(), test.failures(), test.runs()));
    page.item("  " + test.explanation());
    if (test.polluter() != null) {
      page.item("  Fails after: " + test.polluter());
    }
    Suspect condition = test.condition();
    if (condition != null) {
      page.item(
          "  Decided at %s:%s  %s".formatted(condition.file(), condition.line(), condition.code()));
    }
    test.rows().forEach(row -> page.item(TerminalPatch.describe(row).indent(2)));
    if (test.replay() != null) {
      page.item("  Replay: " + test.replay());
    }
  }

  private void suspects(int limit) {
    List<Suspect> suspects = Digest.suspects(result);
    if (suspects.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Ochiai", "failing", "passing", "angelic", "line", "code"));
    int beyondLimit = 0;
    for (int rank = 0; rank < suspects.size(); rank++) {
      Suspect suspect = suspects.get(rank);
      // A line with an angelic value says more than its rank does.
      if (rank < limit || (suspect.angelicValue() != null && beyondLimit++ < limit)) {
        rows.add(cells(suspect));
      }
    }
    page.heading("Suspects");
    page.table(rows);
    page.more(suspects.size() - (rows.size() - 1));
  }

  private static List<String> cells(Suspect suspect) {
    return List.of(
        String.format(Locale.ROOT, "%.2f", suspect.score()),
        String.valueOf(suspect.failing()),
        String.valueOf(suspect.passing()),
        Objects.requireNonNullElse(suspect.angelicValue(), "-"),
        suspect.file().substring(suspect.file().lastIndexOf('/') + 1) + ":" + suspect.line(),
        PlainText.clip(suspect.code(), MAX_CODE));
  }
}
