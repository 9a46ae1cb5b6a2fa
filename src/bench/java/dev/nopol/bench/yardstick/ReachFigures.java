package dev.nopol.bench.yardstick;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The yardstick's figures, as Markdown. */
public final class ReachFigures {
  private static final int FIRST_FEW = 5;

  private final Map<String, List<FixRow>> byGroup = new TreeMap<>();
  private final Map<String, Set<String>> projects = new TreeMap<>();

  private ReachFigures() {}

  public static String of(Yardstick yardstick) throws IOException {
    ReachFigures figures = new ReachFigures();
    yardstick.read(
        project -> true,
        (project, rows) -> rows.forEach(row -> figures.add(project, row.withoutSample())));
    return figures.groups() + "\n" + figures.generators();
  }

  private void add(String project, FixRow row) {
    String side = Yardstick.isAside(project) ? "aside" : "tuning";
    List<String> groups = new ArrayList<>(List.of(side));
    if (row.fix().withTest()) {
      groups.addAll(
          List.of(side + ", with a test", side + ", with a test, " + row.fix().shape().label()));
    }
    for (String group : groups) {
      byGroup.computeIfAbsent(group, unused -> new ArrayList<>()).add(row);
      projects.computeIfAbsent(group, unused -> new HashSet<>()).add(project);
    }
  }

  private String groups() {
    StringBuilder table =
        new StringBuilder(
            "| Fixes | Projects | Count | Reached | Of those, first | Among the first five |\n|---|---|---|---|---|---|\n");
    byGroup.forEach(
        (group, rows) -> {
          List<FixRow> reached = rows.stream().filter(FixRow::isReached).toList();
          table.append(
              "| %s | %d | %d | %s | %s | %s |%n"
                  .formatted(
                      group,
                      projects.getOrDefault(group, Set.of()).size(),
                      rows.size(),
                      share(rows, FixRow::isReached),
                      share(reached, row -> row.rank() == 1),
                      share(reached, row -> row.rank() <= FIRST_FEW)));
        });
    return table.toString();
  }

  /** What each generator adds and what it costs, on the projects for tuning. */
  private String generators() {
    List<FixRow> rows = byGroup.getOrDefault("tuning", List.of());
    Map<String, Long> proposals = new TreeMap<>();
    rows.forEach(
        row ->
            row.proposals()
                .forEach(
                    (generator, count) -> proposals.merge(generator, (long) count, Long::sum)));
    StringBuilder table =
        new StringBuilder(
            "| Generator | Fixes | Among the first five | Proposals at a statement |\n|---|---|---|---|\n");
    proposals.forEach(
        (generator, count) -> {
          List<FixRow> own =
              rows.stream().filter(row -> row.generator().equals(generator)).toList();
          table.append(
              String.format(
                  Locale.ROOT,
                  "| %s | %d | %d | %.1f |%n",
                  generator,
                  own.size(),
                  own.stream().filter(row -> row.rank() <= FIRST_FEW).count(),
                  (double) count / rows.size()));
        });
    return table.toString();
  }

  private static String share(List<FixRow> rows, Predicate<FixRow> holds) {
    long count = rows.stream().filter(holds).count();
    return rows.isEmpty()
        ? "-"
        : "%d (%d%%)".formatted(count, Math.round(100.0 * count / rows.size()));
  }
}
