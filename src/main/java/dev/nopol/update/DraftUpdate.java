package dev.nopol.update;

import com.github.javaparser.ast.Node;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Diagnosis.ChangedValue;
import dev.nopol.result.Diagnosis.NotUpdated;
import dev.nopol.scoring.Features;
import dev.nopol.testing.Compilation.CompileError;
import dev.nopol.testing.TestId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An update in the making. A test keeps all its changes or none. */
final class DraftUpdate {
  private static final String GENERATOR = "test-update";
  private static final int LONGEST_VALUE = 500;
  private static final int CONTEXT = 40;

  private final Declarations declarations;
  private final Map<TestId, List<ValueChange>> changes = new LinkedHashMap<>();
  private final List<NotUpdated> leftOut = new ArrayList<>();

  DraftUpdate(Declarations declarations, List<TestId> outdated) {
    this.declarations = declarations;
    outdated.forEach(test -> changes.put(test, new ArrayList<>()));
  }

  /** Those that have not dropped out. */
  List<TestId> tests() {
    return List.copyOf(changes.keySet());
  }

  List<ValueChange> changesOf(TestId test) {
    return changes.getOrDefault(test, new ArrayList<>());
  }

  Proposal proposal() {
    return new Proposal(
        GENERATOR,
        all().flatMap(it -> it.replacements().stream()).distinct().toList(),
        Features.NONE);
  }

  /** The edited files in which other tests may use what was changed. */
  Set<Path> sharedFiles() {
    return changes.keySet().stream()
        .flatMap(test -> changesOf(test).stream().filter(change -> isShared(test, change)))
        .map(change -> change.place().file().path())
        .collect(Collectors.toSet());
  }

  /** Takes what a run of a test asks for, which is nothing once it is green. */
  void add(TestId test, List<ValueChange> found) {
    List<ValueChange> own = changesOf(test);
    Set<Replacement> known =
        own.stream().flatMap(it -> it.replacements().stream()).collect(Collectors.toSet());
    if (found.isEmpty() && own.isEmpty()) {
      throw new NoUpdate(null, "It is red only after other tests have run.");
    } else if (!found.isEmpty()
        && found.stream().allMatch(it -> known.containsAll(it.replacements()))) {
      throw RunReader.unsteady(found.get(0).assertion());
    }
    own.addAll(found);
  }

  void refuse(List<TestId> tests, NoUpdate why) {
    for (TestId test : tests) {
      if (changes.remove(test) != null) {
        Optional<Node> place =
            Optional.ofNullable(why.place)
                .or(() -> declarations.methodOf(test).map(method -> method.getName()));
        leftOut.add(
            new NotUpdated(
                test.fullName(),
                place.map(it -> TestCode.fileOf(it).name()).orElse(null),
                place.flatMap(Node::getBegin).map(it -> it.line).orElse(null),
                String.valueOf(why.getMessage())));
      }
    }
  }

  void refuseContradictions() {
    List<ValueChange> all = all().toList();
    refuseWhere(
        (test, change) -> all.stream().anyMatch(change::contradicts),
        "This one value would have to become several.");
  }

  /** Takes a green test that the update has turned red. */
  void refuseWhatGreenTestsShare(TestId green, Suite suite) {
    String reason = String.valueOf(NoUpdate.sharedWithGreenTests(null).getMessage());
    List<TestId> rows = suite.rowsOf(green);
    if (!refuseWhere((test, change) -> rows.contains(test), reason)) {
      refuseWhere(this::isShared, reason);
    }
  }

  void refuseWhatDoesNotCompile(List<CompileError> errors) {
    Proposal update = proposal();
    Map<SourceFile, String> texts = update.texts();
    BiPredicate<TestId, ValueChange> onItsLine =
        (test, change) -> {
          SourceFile file = change.place().file();
          return errors.stream()
              .filter(error -> file.path().equals(error.file()) && error.offset() >= 0)
              .map(
                  error ->
                      (texts.getOrDefault(file, file.text()).substring(0, error.offset()) + ".")
                          .lines()
                          .count())
              .map(line -> UpdateRuns.originalLine(update, file.path(), line.intValue()))
              .anyMatch(line -> line == line(change) || TestCode.spans(change.assertion(), line));
        };
    String reason = "The test does not compile with the new value.";
    if (!refuseWhere(onItsLine, reason)) {
      refuse(tests(), new NoUpdate(null, reason));
    }
  }

  UpdatedTests finish(Proposal update) {
    Map<List<Replacement>, ChangedValue> values = new LinkedHashMap<>();
    changes.forEach(
        (test, own) ->
            own.forEach(
                change -> values.putIfAbsent(change.replacements(), describe(test, change))));
    return new UpdatedTests(
        update,
        values.values().stream()
            .sorted(Comparator.comparing(ChangedValue::file).thenComparingInt(ChangedValue::line))
            .toList(),
        List.copyOf(leftOut));
  }

  private boolean refuseWhere(BiPredicate<TestId, ValueChange> isBad, String reason) {
    int before = changes.size();
    for (TestId test : tests()) {
      changesOf(test).stream()
          .filter(change -> isBad.test(test, change))
          .findFirst()
          .ifPresent(change -> refuse(List.of(test), new NoUpdate(change.assertion(), reason)));
    }
    return changes.size() < before;
  }

  private boolean isShared(TestId test, ValueChange change) {
    return declarations
        .methodOf(test)
        .filter(
            method ->
                TestCode.fileOf(method).equals(change.place().file())
                    && TestCode.spans(method, line(change)))
        .isEmpty();
  }

  private Stream<ValueChange> all() {
    return changes.values().stream().flatMap(List::stream);
  }

  private static int line(ValueChange change) {
    return change.place().file().lineOf(change.place().span().start());
  }

  /** Long values are cut to where they begin to differ; the diff has them whole. */
  private static ChangedValue describe(TestId test, ValueChange change) {
    String was = change.was();
    String now = change.now();
    int from =
        Math.max(was.length(), now.length()) > LONGEST_VALUE
            ? Math.max(0, Arrays.mismatch(was.toCharArray(), now.toCharArray()) - CONTEXT)
            : 0;
    return new ChangedValue(
        change.place().file().name(),
        line(change),
        test.fullName(),
        cut(was, from),
        cut(now, from));
  }

  private static String cut(String value, int from) {
    int to = Math.min(value.length(), from + LONGEST_VALUE);
    return (from > 0 ? "..." : "") + value.substring(from, to) + (to < value.length() ? "..." : "");
  }
}
