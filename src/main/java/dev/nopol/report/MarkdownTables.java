package dev.nopol.report;

import static dev.nopol.report.Markup.code;
import static dev.nopol.report.Markup.prose;
import static dev.nopol.report.Markup.table;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Rival;
import dev.nopol.result.SetAside;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a result as Markdown sentences and tables, with links to the lines they name. */
final class MarkdownTables {
  private static final int MAX_ROWS = 10;
  private static final int TOP_SUSPECTS = 5;
  private static final int MAX_NAMES = 3;
  private static final int MAX_VALUES = 8;

  private final String filesUrl;

  MarkdownTables(String filesUrl) {
    this.filesUrl = filesUrl;
  }

  static String testNames(List<String> tests) {
    String named =
        tests.stream()
            .limit(MAX_NAMES)
            .map(MarkdownTables::testName)
            .collect(Collectors.joining(", "));
    return tests.size() > MAX_NAMES
        ? named + " and " + (tests.size() - MAX_NAMES) + " more"
        : named;
  }

  String edit(Edit edit) {
    String place = place(edit.file(), edit.line());
    return switch (edit.kind()) {
      case STATEMENT, RENAME, IMPORT, FORMAT -> "Change %s.".formatted(place);
      case CONDITION, VALUE ->
          "In %s, %s should be %s.".formatted(place, code(edit.before()), code(edit.after()));
      case PRECONDITION -> "%s should run only if %s.".formatted(place, code(edit.after()));
      case GUARD_EXIT -> "Before %s, leave early if %s.".formatted(place, code(edit.after()));
    };
  }

  String redTest(FailingTest test) {
    return "%s fails at %s."
        .formatted(
            testName(test.name()),
            place(Objects.requireNonNull(test.file()), Objects.requireNonNull(test.line())));
  }

  String failingTests(List<Digest.Group<FailingTest>> tests) {
    return firstRows(
        List.of("Failing test", "Failure"),
        tests,
        group -> List.of(testName(group.first().name()) + group.others(), message(group.first())));
  }

  String setAside(List<Digest.Group<SetAside>> tests) {
    return firstRows(
        List.of("Set aside", "Reason"),
        tests,
        group ->
            List.of(
                testName(group.first().name()) + group.others(), prose(group.first().reason())));
  }

  String changedValues(List<Diagnosis.ChangedValue> values) {
    return firstRows(
        List.of("Line", "Test", "Old", "New"),
        values,
        value -> {
          ValueExcerpt shown = ValueExcerpt.of(value);
          return List.of(
              place(value.file(), value.line()),
              testName(value.test()),
              code(shown.before()),
              code(shown.after()));
        });
  }

  String notUpdated(List<Diagnosis.NotUpdated> tests) {
    return firstRows(
        List.of("No update for", "Look at", "Why"),
        tests,
        test ->
            List.of(
                testName(test.test()),
                test.file() == null || test.line() == null ? "" : place(test.file(), test.line()),
                prose(test.reason())));
  }

  String rivals(List<Rival> rivals) {
    return firstRows(
        List.of("Line", "Code"),
        rivals,
        rival -> List.of(place(rival.file(), rival.line()), code(rival.code())));
  }

  String culprit(Diagnosis diagnosis) {
    return diagnosis.file() == null || diagnosis.line() == null
        ? ""
        : "The change is at " + place(diagnosis.file(), diagnosis.line()) + ".";
  }

  /** The top of the ranking, and the lines further down at which forcing made the tests pass. */
  String suspects(List<Suspect> ranking) {
    Stream<Suspect> angelic =
        ranking.stream().skip(TOP_SUSPECTS).filter(suspect -> suspect.angelicValue() != null);
    List<Suspect> suspects = Stream.concat(ranking.stream().limit(TOP_SUSPECTS), angelic).toList();
    return firstRows(
        List.of("Line", "Code", "Ochiai", "Failing", "Passing", "Angelic value"),
        suspects,
        suspect ->
            List.of(
                place(suspect.file(), suspect.line()),
                code(suspect.code()),
                String.format(Locale.ROOT, "%.2f", suspect.score()),
                String.valueOf(suspect.failing()),
                String.valueOf(suspect.passing()),
                prose(Objects.requireNonNullElse(suspect.angelicValue(), ""))));
  }

  String rows(List<TraceRow> rows) {
    return firstRows(
        List.of("Test", "Values", "Was", "Needed"),
        rows,
        row -> List.of(testName(row.test()), values(row), prose(row.was()), prose(row.needed())));
  }

  String alternatives(List<Patch> patches) {
    return firstRows(
        List.of("Patch", "Confidence"),
        patches,
        patch ->
            List.of(
                patch.edits().stream().map(this::edit).collect(Collectors.joining(" ")),
                patch.confidence().label() + (patch.evidence().undoesChange() ? ", an undo" : "")));
  }

  String flaky(FlakyTest test) {
    List<String> facts = new ArrayList<>();
    Suspect condition = test.condition();
    if (condition != null) {
      facts.add(
          "Decided by "
              + code(condition.code())
              + " in "
              + place(condition.file(), condition.line()));
    }
    if (test.polluter() != null) {
      facts.add("Fails after " + testName(test.polluter()));
    }
    return Markup.join(
        "#### %s failed %s of %s runs (%s%%)"
            .formatted(
                testName(test.name()),
                test.failures(),
                test.runs(),
                Math.round(100.0 * test.failures() / Math.max(1, test.runs()))),
        prose(test.explanation()),
        Markup.bullets(facts),
        rows(test.rows()),
        test.replay() == null ? "" : Markup.block("sh", test.replay()));
  }

  /** A span for each line, as one span would be cut short before the actual value. */
  private static String message(FailingTest test) {
    return Stream.of(test.message().split("\\R|(?= but was)", MAX_ROWS))
        .filter(line -> !line.isBlank())
        .map(Markup::code)
        .collect(Collectors.joining(" "));
  }

  private static String values(TraceRow row) {
    return row.values().entrySet().stream()
        .limit(MAX_VALUES)
        .map(value -> code(value.getKey() + " = " + value.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String testName(String name) {
    int method = name.indexOf('#');
    return code(name.substring(name.lastIndexOf('.', method < 0 ? name.length() : method) + 1));
  }

  private String place(String file, int line) {
    if (filesUrl.isEmpty()) {
      return code(file + ":" + line);
    }
    String path =
        Stream.of(file.split("/"))
            .filter(part -> !part.equals(".."))
            .map(part -> URLEncoder.encode(part, StandardCharsets.UTF_8).replace("+", "%20"))
            .collect(Collectors.joining("/"));
    String name = file.substring(file.lastIndexOf('/') + 1);
    return "[" + code(name + ":" + line) + "](" + filesUrl + "/" + path + "#L" + line + ")";
  }

  private static <T> String firstRows(
      List<String> header, List<T> items, Function<T, List<String>> cells) {
    return Markup.join(
        table(header, items.stream().limit(MAX_ROWS).map(cells).toList()),
        items.size() > MAX_ROWS ? "And " + (items.size() - MAX_ROWS) + " more." : "");
  }
}
