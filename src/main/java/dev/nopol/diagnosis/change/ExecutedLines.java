package dev.nopol.diagnosis.change;

import dev.nopol.patch.Token;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which tests execute which lines of the main sources. */
public final class ExecutedLines {
  private final ProjectFiles files;
  private final List<SourceLine> index;
  private final Map<SourceLine, Integer> ids = new HashMap<>();
  private final int[] passingTests;

  public ExecutedLines(ProjectFiles files, LineIndex index, List<TestResult> passing) {
    this.files = files;
    this.index = index.lines();
    IntStream.range(0, this.index.size()).forEach(id -> ids.put(this.index.get(id), id));
    passingTests = new int[this.index.size()];
    passing.forEach(test -> Arrays.stream(test.lines()).forEach(id -> passingTests[id]++));
  }

  public Stream<SourceLine> of(TestResult test) {
    return Arrays.stream(test.lines()).mapToObj(index::get);
  }

  /** Those of some lines of a file that any of the tests executes. */
  public IntStream among(EditedFile file, IntStream lines, List<TestResult> tests) {
    BiPredicate<EditedFile, Integer> executed = executedBy(tests);
    return lines.filter(line -> executed.test(file, line));
  }

  /** Whether any of the tests executes a line of a file. */
  public BiPredicate<EditedFile, Integer> executedBy(List<TestResult> tests) {
    BitSet run = new BitSet();
    tests.forEach(test -> Arrays.stream(test.lines()).forEach(run::set));
    return (file, line) -> id(file, line) >= 0 && run.get(id(file, line));
  }

  public boolean reaches(TestResult test, Part part) {
    return among(part.file(), part.lines(), List.of(test)).findAny().isPresent();
  }

  /**
   * Whether the test executes the statement that holds the part, which may begin lines above it.
   */
  public boolean nears(TestResult test, Part part) {
    IntStream statement = part.file().now().statementAt(part.line()).stream().mapToInt(Token::line);
    return reaches(test, part)
        || among(part.file(), statement, List.of(test)).findAny().isPresent();
  }

  public boolean enters(TestResult test, EditedFile file) {
    Path path = files.resolve(file.path());
    return of(test).anyMatch(line -> line.file().equals(path));
  }

  public int passingTestsAt(EditedFile file, int line) {
    return id(file, line) < 0 ? 0 : passingTests[id(file, line)];
  }

  private int id(EditedFile file, int line) {
    return ids.getOrDefault(new SourceLine(files.resolve(file.path()), line), -1);
  }
}
