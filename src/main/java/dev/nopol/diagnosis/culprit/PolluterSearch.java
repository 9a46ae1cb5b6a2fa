package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the tests of the change that leave state behind for others.
 *
 * @param written the tests that the change wrote or edited, in the order in which they ran
 */
public record PolluterSearch(
    RecentChange change,
    ProjectFiles files,
    ExecutedLines lines,
    Reversals reversals,
    Rerun rerun,
    List<TestResult> written) {

  /** Leaves each such test out of those that must run before a red one for it to fail. */
  public List<Polluter> inMemory(List<TestResult> red) {
    List<Polluter> found = new ArrayList<>();
    List<TestResult> open = new ArrayList<>(red);
    for (TestResult suspect : written) {
      List<TestResult> after =
          open.stream().filter(test -> rerun.preludeOf(test.id()).contains(suspect.id())).toList();
      List<TestId> others =
          after.stream()
              .flatMap(test -> rerun.preludeOf(test.id()).stream())
              .filter(test -> !test.equals(suspect.id()))
              .toList();
      List<TestResult> victims =
          Reversals.green(reversals.runAfter(others, List.of(), after), after);
      polluter(suspect, victims).ifPresent(found::add);
      open.removeAll(victims);
    }
    return found;
  }

  /**
   * A file stays in the scratch copy, where its victims then fail on any code. Only a fresh copy
   * tells them from tests that were red before.
   */
  public Optional<Polluter> onDisk(List<TestResult> redOnAnyCode) {
    List<TestResult> suspects =
        written.stream()
            .filter(
                test ->
                    !redOnAnyCode.isEmpty()
                        && !redOnAnyCode.contains(test)
                        && shared(test).usesFiles())
            .sorted(
                Comparator.comparing(
                    test -> shared(test).with(new RedTest(redOnAnyCode.get(0), files)).isEmpty()))
            .toList();
    return suspects.stream()
        .findFirst()
        .flatMap(
            suspect ->
                polluter(
                    suspect,
                    Reversals.green(
                        reversals.build(change.parts(role -> role != FileRole.PROSE), redOnAnyCode),
                        redOnAnyCode)));
  }

  private Optional<Polluter> polluter(TestResult test, List<TestResult> victims) {
    RedTest source = new RedTest(test, files);
    Optional<EditedFile> file = source.file().flatMap(path -> change.file(files.nameOf(path)));
    if (victims.isEmpty() || file.isEmpty()) {
      return Optional.empty();
    }
    Optional<FileText.Method> method = source.method();
    List<Part> hunks =
        file.get().parts().stream()
            .filter(part -> method.isEmpty() || part.lines().anyMatch(method.get()::spans))
            .toList();
    return Optional.of(
        new Polluter(
            test,
            file.get(),
            method.map(FileText.Method::line).orElse(1),
            hunks,
            victims,
            shared(test).with(new RedTest(victims.get(0), files))));
  }

  private SharedState shared(TestResult test) {
    return new SharedState(new RedTest(test, files), lines);
  }
}
