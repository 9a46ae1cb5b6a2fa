package dev.nopol.backtest.summary;

import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.report.Markup;
import dev.nopol.report.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of the summary, for the terminal and for Markdown. The first row is its head. */
record FigureTable(String title, List<List<String>> rows) {

  /** The tables that have something to say. */
  static List<FigureTable> of(Scoreboard board) {
    Totals totals = board.totals();
    Map<String, Totals> projects = board.totalsByProject();
    return Stream.of(
            commits(totals),
            grades(totals),
            measures(totals),
            reach(totals),
            misses(totals),
            projects(projects.size() > 1 ? projects : Map.of()))
        .filter(table -> table.rows.size() > 1)
        .toList();
  }

  String markdown() {
    List<List<String>> cells =
        rows.stream().map(row -> row.stream().map(Markup::text).toList()).toList();
    return Markup.join("## " + title, Markup.table(cells.get(0), cells.subList(1, cells.size())));
  }

  String text() {
    StringBuilder text = new StringBuilder(title).append('\n');
    for (List<String> row : rows) {
      String line =
          IntStream.range(0, row.size())
              .mapToObj(i -> row.get(i) + " ".repeat(width(i) - row.get(i).length()))
              .collect(Collectors.joining("  ", "  ", ""));
      text.append(PlainText.line(line.stripTrailing())).append('\n');
    }
    return text.toString();
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }

  private static FigureTable commits(Totals totals) {
    List<RedKind> kinds =
        Stream.of(RedKind.values())
            .filter(
                kind ->
                    RedKind.USUAL.contains(kind)
                        || Stream.of(CaseEnding.values())
                            .anyMatch(it -> tried(totals, kind, it) > 0))
            .toList();
    List<List<String>> rows =
        new ArrayList<>(List.of(titled("", kinds.stream().map(RedKind::label))));
    for (CaseEnding ending : CaseEnding.values()) {
      List<Integer> counts = kinds.stream().map(kind -> tried(totals, kind, ending)).toList();
      if (ending == CaseEnding.RED
          || ending == CaseEnding.NOT_BUILT
          || counts.stream().anyMatch(n -> n > 0)) {
        rows.add(titled(ending.words(), counts.stream()));
      }
    }
    return new FigureTable("Commits tried", rows);
  }

  private static FigureTable grades(Totals totals) {
    List<List<String>> rows =
        head("Confidence", "Patches", "Right", "Wrong", "Unjudged", "Predicted", "Observed");
    if (totals.grades().values().stream().anyMatch(grade -> grade.patches() > 0)) {
      totals
          .grades()
          .forEach(
              (name, grade) ->
                  rows.add(
                      row(
                          name.replace('-', ' '),
                          grade.patches(),
                          grade.right(),
                          grade.wrong(),
                          grade.unjudged(),
                          percent(grade.predicted()),
                          observed(grade))));
    }
    return new FigureTable("First patches, over all kinds of red build", rows);
  }

  private static FigureTable measures(Totals totals) {
    List<List<String>> rows = head("", "Count");
    totals.measures().entrySet().stream()
        .filter(each -> each.getValue().of() > 0)
        .forEach(
            each ->
                rows.add(
                    row(
                        each.getKey().words(),
                        share(each.getValue().count(), each.getValue().of()))));
    return new FigureTable("Answers", rows);
  }

  private static FigureTable reach(Totals totals) {
    List<List<String>> rows =
        head("The maintainers' fix", "Right first", "Right at any rank", "First is unjudged");
    totals
        .reach()
        .forEach(
            (shape, reach) -> {
              if (reach.fixes() > 0) {
                rows.add(
                    row(
                        shape.replace('-', ' '),
                        share(reach.rightFirst(), reach.fixes()),
                        reach.rightAtAnyRank(),
                        reach.unjudgedFirst()));
              }
            });
    return new FigureTable("Fixes, by shape", rows);
  }

  private static FigureTable misses(Totals totals) {
    List<List<String>> rows = head("Stage", "Cases", "Meaning");
    totals.misses().entrySet().stream()
        .filter(each -> !each.getValue().isEmpty())
        .forEach(
            each ->
                rows.add(
                    row(each.getKey().label(), each.getValue().size(), each.getKey().meaning())));
    return new FigureTable("Where fixes and regressions were missed", rows);
  }

  private static FigureTable projects(Map<String, Totals> projects) {
    List<List<String>> rows =
        head(
            "Project",
            "fix",
            "meant",
            "regression",
            "Not built",
            "Fixes right first",
            "Right above low");
    projects.forEach(
        (name, totals) -> {
          Totals.Reach fixes = Objects.requireNonNull(totals.reach().get("all"));
          Totals.Grade posted = Objects.requireNonNull(totals.grades().get("above-low"));
          rows.add(
              row(
                  name,
                  tried(totals, RedKind.FIX, CaseEnding.RED),
                  tried(totals, RedKind.MEANT, CaseEnding.RED),
                  tried(totals, RedKind.REGRESSION, CaseEnding.RED),
                  Stream.of(RedKind.values())
                      .mapToInt(kind -> tried(totals, kind, CaseEnding.NOT_BUILT))
                      .sum(),
                  share(fixes.rightFirst(), fixes.fixes()),
                  share(posted.right(), posted.patches())));
        });
    return new FigureTable("Projects", rows);
  }

  private static int tried(Totals totals, RedKind kind, CaseEnding ending) {
    return totals.commits().getOrDefault(kind, Map.of()).getOrDefault(ending, 0);
  }

  /** Until every patch is judged, the share that is right is a range. */
  private static String observed(Totals.Grade grade) {
    return percent(grade.observed())
        + (grade.unjudged() == 0
            ? ""
            : " to " + percent((double) (grade.right() + grade.unjudged()) / grade.patches()));
  }

  private static String share(int count, int of) {
    return count + " of " + of + (of == 0 ? "" : " (" + percent((double) count / of) + ")");
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "" : Math.round(100 * share) + "%";
  }

  private static List<List<String>> head(String... cells) {
    return new ArrayList<>(List.of(List.of(cells)));
  }

  private static List<String> titled(String title, Stream<?> cells) {
    return row(Stream.concat(Stream.of(title), cells).toArray());
  }

  private static List<String> row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).toList();
  }
}
