package dev.nopol.backtest.summary;

import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.base.Wording;
import dev.nopol.report.Markup;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** backtest.md: the figures, then what Nopol said beside what the maintainers did. */
final class SideBySide {
  static final String HEADING = "# Nopol backtest";

  private static final int MOST_DIFF_LINES = 60;

  private SideBySide() {}

  static String render(Scoreboard board) {
    List<String> blocks = new ArrayList<>(List.of(HEADING));
    int open = board.awaitingVerdict().size();
    if (open > 0) {
      blocks.add(
          "**Unjudged: "
              + Wording.count(open, "patch")
              + ".** A patch that differs from the maintainers' code may still be right, and is not"
              + " counted as right until someone says so. `unjudged.json` lists them.");
    }
    FigureTable.of(board).forEach(table -> blocks.add(table.markdown()));
    if (!board.red().isEmpty()) {
      blocks.add("## Red builds");
      board.red().forEach(each -> blocks.add(redBuild(each)));
    }
    blocks.add(others(board.tried()));
    return Markup.join(blocks.toArray(String[]::new)) + "\n";
  }

  private static String redBuild(ScoredCase red) {
    Pick pick = red.pick();
    Result result = red.result();
    List<String> facts = new ArrayList<>();
    facts.add(
        Markup.text(red.record().project() + ", " + pick.date() + ": " + pick.subject())
            + (pick.brokenBy() == null ? "" : " (broken by " + Markup.code(pick.brokenBy()) + ")"));
    result.failingTests().stream()
        .findFirst()
        .ifPresent(
            test ->
                facts.add(
                    Wording.count(result.failingTests().size(), "red test")
                        + ": "
                        + Markup.code(test.name())
                        + " "
                        + Markup.code(test.message())));
    red.lostAt()
        .ifPresent(stage -> facts.add("Missed at " + stage.label() + ": " + stage.meaning()));
    return Markup.join(
        "### " + Markup.code(pick.id()) + ": " + red.headline(),
        Markup.bullets(facts),
        "<table><tr><th>Nopol</th><th>The maintainers</th></tr><tr><td valign=\"top\">",
        nopol(red),
        "</td><td valign=\"top\">",
        maintainers(pick),
        "</td></tr></table>");
  }

  private static String nopol(ScoredCase red) {
    Result result = red.result();
    Diagnosis diagnosis = result.diagnosis();
    List<String> blocks = new ArrayList<>();
    if (diagnosis != null) {
      blocks.add(Markup.prose(diagnosis.summary()));
      if (diagnosis.file() != null && !red.is(RedKind.FIX)) {
        blocks.add(
            "Culprit: "
                + Markup.code(
                    diagnosis.file() + (diagnosis.line() == null ? "" : ":" + diagnosis.line()))
                + (red.namesCulprit()
                    ? ", as history has it."
                    : ", which history does not bear out."));
      }
      if (diagnosis.testUpdate() != null) {
        blocks.add(diff(diagnosis.testUpdate().diff()));
      }
    }
    if (red.offers().isEmpty()) {
      String reason = Objects.toString(result.reason(), "");
      blocks.add(
          diagnosis != null && reason.equals(diagnosis.summary()) ? "" : Markup.prose(reason));
    } else {
      blocks.add(diff(result.patches().get(0).diff()));
      blocks.add(verdict(red.offers().get(0)));
      blocks.add(
          Markup.folded(
              "Further patches",
              Markup.bullets(
                  red.offers().stream()
                      .skip(1)
                      .map(offer -> Markup.code(offer.patch()) + " " + verdict(offer))
                      .toList())));
    }
    return Markup.join(blocks.toArray(String[]::new));
  }

  private static String verdict(ScoredCase.Offer offer) {
    return ("Confidence "
            + offer.confidence()
            + (offer.probability() == null
                ? ""
                : String.format(Locale.ROOT, " (%.2f)", offer.probability()))
            + ": **"
            + offer.verdict().label()
            + "**. "
            + Markup.prose(offer.why()))
        .strip();
  }

  private static String maintainers(Pick pick) {
    return pick.kind().isAnsweredInTests()
        ? Markup.join(
            "They meant this change:",
            diff(pick.codeDiff()),
            "and updated the tests:",
            diff(pick.testDiff()))
        : Markup.join(
            pick.kind() == RedKind.SLIP
                ? "The slip was seeded. This gives their code:"
                : "Their fix (" + pick.shape().label() + "):",
            diff(pick.codeDiff()));
  }

  /** A diff with one short line for each file's header, to fit half a page. */
  private static String diff(String diff) {
    List<String> lines =
        diff.lines()
            .filter(line -> !line.matches("(diff --git|---) \"?a/.*"))
            .map(line -> line.replaceFirst("^\\+\\+\\+ \"?b/(.*/)?", "# "))
            .toList();
    return Markup.block(
        "diff",
        lines.stream().limit(MOST_DIFF_LINES).collect(Collectors.joining("\n"))
            + (lines.size() > MOST_DIFF_LINES ? "\n..." : ""));
  }

  private static String others(List<CaseRecord> tried) {
    String table =
        Markup.table(
            List.of("Project", "Case", "Commit", "Why"),
            tried.stream()
                .filter(each -> each.ending() != CaseEnding.RED)
                .map(
                    each ->
                        List.of(
                            Markup.text(each.project()),
                            Markup.code(each.pick().id()),
                            Markup.text(each.pick().date() + " " + each.pick().subject()),
                            Markup.text(each.ending().words() + ". " + each.detail())))
                .toList());
    return table.isEmpty() ? "" : Markup.join("## Commits that gave no red build", table);
  }
}
