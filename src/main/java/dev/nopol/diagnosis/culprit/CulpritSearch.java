package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs the red tests on the base's code, by ever slower means, and finds what turned each red. */
public final class CulpritSearch {
  private final RecentChange change;
  private final ProjectFiles files;
  private final ExecutedLines lines;
  private final Reversals reversals;
  private final List<TreeEdit> edits;
  private final List<Culprit> culprits = new ArrayList<>();
  private final List<TestResult> open = new ArrayList<>();

  /**
   * What became of the red tests. One that is in neither list is new, or could not be told.
   *
   * @param redBefore those that fail at the base too
   */
  public record Sorted(List<Culprit> culprits, List<TestResult> redBefore) {}

  public CulpritSearch(
      RecentChange change,
      ProjectFiles files,
      ExecutedLines lines,
      Reversals reversals,
      List<TreeEdit> edits) {
    this.edits = edits;
    this.change = change;
    this.files = files;
    this.lines = lines;
    this.reversals = reversals;
  }

  /**
   * Sorts the red tests, once.
   *
   * @param explained whether a test that is red on the base's code needs no further look, being new
   *     or short of something in its environment
   */
  public Sorted sort(List<TestResult> red, Predicate<TestResult> explained) {
    if (red.isEmpty()) {
      return new Sorted(List.of(), List.of());
    }
    open.addAll(red);
    List<Part> main =
        change.parts(role -> role == FileRole.MAIN_SOURCE || role == FileRole.MAIN_DATA);
    boolean ran = main.isEmpty() || tryOverlays(main);
    open.removeIf(explained);
    // Today's tests may not fit the base's code, or may themselves be what changed.
    List<Part> withTests =
        Stream.concat(main.stream(), change.parts(FileRole::isTestSide).stream()).toList();
    if (!open.isEmpty() && withTests.size() > main.size()) {
      ran = tryOverlays(withTests);
    }
    // An overlay cannot take away a test that was moved, or the new home of the code that it calls.
    List<TestResult> moved = open.stream().filter(this::isInNewFile).toList();
    narrow(
        ran ? moved : open,
        tests -> new Narrowing(reversals, lines, edits, main, tests).byPieces());
    ran &= open.stream().noneMatch(this::reachesAClassByScanning);
    if (!open.isEmpty()
        && (!ran || !change.parts(role -> role == FileRole.BUILD_INPUT).isEmpty())) {
      ran = tryBuild(change.parts(role -> role != FileRole.PROSE));
    }
    List<TestResult> untold =
        !ran || !change.isWhole()
            ? List.copyOf(open)
            : Stream.concat(
                    open.stream().filter(moved::contains),
                    reversals.greenInTheirClass(main, open).stream())
                .distinct()
                .toList();
    narrow(untold, tests -> new Narrowing(reversals, lines, edits, main, tests).byCoverage());
    open.removeAll(untold);
    return new Sorted(List.copyOf(culprits), List.copyOf(open));
  }

  private boolean tryOverlays(List<Part> parts) {
    Map<TestId, TestResult> results = reversals.run(parts, open);
    settle(results, tests -> new Narrowing(reversals, lines, edits, parts, tests).byOverlays());
    return !results.isEmpty();
  }

  private boolean tryBuild(List<Part> parts) {
    Map<TestId, TestResult> results = reversals.build(parts, open);
    if (!results.isEmpty()) {
      open.removeIf(test -> !results.containsKey(test.id()));
    }
    settle(results, tests -> new Narrowing(reversals, lines, edits, parts, tests).byBuild());
    return !results.isEmpty();
  }

  private void settle(
      Map<TestId, TestResult> atBase, Function<List<TestResult>, Culprit> narrowing) {
    List<TestResult> green = Reversals.green(atBase, open);
    narrow(green, narrowing.andThen(Optional::of));
    // Past the limit on culprits, a patch for the other tests must still answer to the change.
    List<TestResult> left = green.stream().filter(open::contains).toList();
    if (!left.isEmpty()) {
      new Narrowing(
              reversals, lines, edits, change.parts(role -> role == FileRole.MAIN_SOURCE), left)
          .byCoverage()
          .ifPresent(culprits::add);
    }
    open.removeAll(green);
    open.removeIf(test -> atBase.containsKey(test.id()) && didNotRun(atBase.get(test.id())));
  }

  private void narrow(
      List<TestResult> tests, Function<List<TestResult>, Optional<Culprit>> narrowing) {
    List<TestResult> left = new ArrayList<>(tests);
    while (!left.isEmpty() && culprits.size() < DiagnosisLimits.CULPRITS) {
      Optional<Culprit> found = narrowing.apply(List.copyOf(left));
      if (found.isEmpty()) {
        return;
      }
      culprits.add(found.get());
      left.removeAll(found.get().tests());
      open.removeAll(found.get().tests());
    }
  }

  /** A new class that no other change names is found by reflection, with or without an overlay. */
  private boolean reachesAClassByScanning(TestResult test) {
    return change.files().stream()
        .filter(
            file -> file.isNew() && file.role() == FileRole.MAIN_SOURCE && lines.enters(test, file))
        .anyMatch(
            file ->
                change.files().stream()
                    .noneMatch(
                        other ->
                            !other.equals(file)
                                && !other.role().isTestSide()
                                && other.role() != FileRole.PROSE
                                && other.now().text().contains(file.name().replace(".java", ""))));
  }

  private boolean isInNewFile(TestResult test) {
    return new RedTest(test, files)
        .file()
        .flatMap(file -> change.file(files.nameOf(file)))
        .filter(EditedFile::isNew)
        .isPresent();
  }

  /** The base has no such test, or has it switched off. */
  private static boolean didNotRun(TestResult atBase) {
    Failure failure = atBase.failure();
    return atBase.outcome() == Outcome.SKIPPED
        || (atBase.outcome() == Outcome.FAILED && failure != null && failure.type().isEmpty());
  }
}
