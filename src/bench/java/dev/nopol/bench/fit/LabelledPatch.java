package dev.nopol.bench.fit;

import dev.nopol.scoring.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One row of the data: what was found about a patch that passed the tests, and whether it is right.
 *
 * @param real whether the fault is from a project's history, and not seeded
 * @param chosen whether the fault was chosen for a corpus, and not met in a walk through a history
 */
public record LabelledPatch(
    String project,
    String fault,
    int rank,
    boolean real,
    boolean chosen,
    boolean right,
    Set<Finding> findings) {
  private static final List<String> KEYS =
      List.of("project", "fault", "rank", "real", "chosen", "right");

  /** Reads the findings off the sentences of a report. */
  public static LabelledPatch of(
      String project,
      String fault,
      int rank,
      boolean real,
      boolean chosen,
      boolean right,
      List<String> reasons) {
    Set<Finding> findings =
        Finding.all().stream()
            .filter(finding -> reasons.stream().anyMatch(finding::isStatedBy))
            .collect(Collectors.toSet());
    return new LabelledPatch(project, fault, rank, real, chosen, right, findings);
  }

  /** A finding that has no column yet is absent from every row. */
  public static List<LabelledPatch> read(Path file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(file).stream().map(line -> List.of(line.split("\t", -1))).toList();
    List<String> columns = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                new LabelledPatch(
                    cells.get(0),
                    cells.get(1),
                    Integer.parseInt(cells.get(2)),
                    cells.get(3).equals("1"),
                    cells.get(4).equals("1"),
                    cells.get(5).equals("1"),
                    Finding.all().stream()
                        .filter(
                            finding ->
                                columns.contains(finding.name())
                                    && cells.get(columns.indexOf(finding.name())).equals("1"))
                        .collect(Collectors.toSet())))
        .toList();
  }

  public static void write(Path file, List<LabelledPatch> rows) throws IOException {
    Stream<Stream<String>> lines =
        Stream.concat(
            Stream.of(Stream.concat(KEYS.stream(), Finding.all().stream().map(Finding::name))),
            rows.stream()
                .sorted(
                    Comparator.comparing(LabelledPatch::project)
                        .thenComparing(LabelledPatch::fault)
                        .thenComparing(LabelledPatch::rank))
                .map(LabelledPatch::cells));
    Files.writeString(
        file,
        lines
            .map(cells -> cells.collect(Collectors.joining("\t", "", "\n")))
            .collect(Collectors.joining()));
  }

  private Stream<String> cells() {
    Stream<Boolean> flags =
        Stream.concat(
            Stream.of(real, chosen, right), Finding.all().stream().map(findings::contains));
    return Stream.concat(
        Stream.of(project, fault, String.valueOf(rank)), flags.map(flag -> flag ? "1" : "0"));
  }
}
