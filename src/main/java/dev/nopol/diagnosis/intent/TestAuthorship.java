package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.patch.Token;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Whether the change says anything new in a test, or has only carried it along. */
public final class TestAuthorship {
  /** The words of a test that say what it expects, as its literals do. */
  private static final Pattern EXPECTS =
      Pattern.compile(
          "true|false|null|assert\\w+|is(Not)?(True|False|Null|Empty)|\\w+(Exception|Error)|[A-Z][A-Z_\\d]+");

  /** A line that keeps its expectations and this share of its tokens was only reworded. */
  private static final double KEPT_SHARE = 0.6;

  private final RecentChange change;
  private final ProjectFiles files;

  /** How much of a test the change wrote. */
  public enum Share {
    NOTHING,
    /** Other lines than the one that fails. */
    SOME_LINES,
    /** The test, or the line at which it fails. */
    THE_EXPECTATION
  }

  public TestAuthorship(RecentChange change, ProjectFiles files) {
    this.change = change;
    this.files = files;
  }

  public Share of(TestResult result) {
    RedTest test = new RedTest(result, files);
    // Spares reading the source of each passing test in a large suite.
    if (result.failure() == null
        && files.sourceOf(result).flatMap(path -> change.file(files.nameOf(path))).isEmpty()) {
      return Share.NOTHING;
    }
    Optional<EditedFile> file = test.file().flatMap(path -> change.file(files.nameOf(path)));
    if (file.isEmpty()) {
      return Share.NOTHING;
    }
    Optional<FileText.Method> method = test.method();
    if (method.isEmpty()) {
      return file.get().isNew()
              && change.files().stream()
                  .noneMatch(other -> other.isGone() && other.role() == FileRole.TEST_SOURCE)
          ? Share.THE_EXPECTATION
          : Share.NOTHING;
    }
    List<Integer> written = writtenLines(file.get(), method.get());
    List<Integer> failing =
        test.linesInTest().stream()
            .filter(at -> files.nameOf(at.file()).equals(file.get().path()))
            .map(SourceLine::line)
            .filter(method.get()::spans)
            .flatMap(line -> file.get().now().statementAt(line).stream().map(Token::line))
            .toList();
    if (written.isEmpty()) {
      return Share.NOTHING;
    }
    return failing.isEmpty()
            || !existed(method.get().name(), file.get())
            || written.stream().anyMatch(failing::contains)
        ? Share.THE_EXPECTATION
        : Share.SOME_LINES;
  }

  /** The lines of a method that the change added and that reword none which it removed. */
  private List<Integer> writtenLines(EditedFile file, FileText.Method method) {
    Set<Integer> added =
        file.parts().stream()
            .flatMap(part -> part.gained().stream())
            .map(Token::line)
            .collect(Collectors.toSet());
    List<List<Token>> removed =
        earlierFiles(file).stream()
            .flatMap(earlier -> earlier.parts().stream())
            .map(Part::removed)
            .flatMap(
                tokens ->
                    tokens.stream().collect(Collectors.groupingBy(Token::line)).values().stream())
            .toList();
    return method.tokens().stream()
        .map(Token::line)
        .distinct()
        .filter(
            line ->
                added.contains(line)
                    && removed.stream().noneMatch(old -> rewords(file.now().on(line), old)))
        .toList();
  }

  private boolean existed(String method, EditedFile file) {
    return earlierFiles(file).stream()
        .anyMatch(
            earlier -> earlier.before().tokens().stream().anyMatch(token -> token.is(method)));
  }

  /** A test in a new file may have come from any other. */
  private List<EditedFile> earlierFiles(EditedFile file) {
    return file.isNew()
        ? change.files().stream().filter(other -> other.role() == FileRole.TEST_SOURCE).toList()
        : List.of(file);
  }

  static boolean rewords(List<Token> line, List<Token> old) {
    List<String> left = new ArrayList<>(Token.texts(line));
    Iterator<String> expectations = expectations(line).iterator();
    boolean keepsExpectations =
        expectations(old).stream().allMatch(wanted -> skipsTo(expectations, wanted));
    return keepsExpectations
        && Token.texts(old).stream().filter(left::remove).count()
            >= KEPT_SHARE * Math.max(old.size(), KEPT_SHARE * line.size());
  }

  private static boolean skipsTo(Iterator<String> texts, String wanted) {
    while (texts.hasNext()) {
      if (texts.next().equals(wanted)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> expectations(List<Token> tokens) {
    return tokens.stream()
        .filter(
            token -> token.kind() == Token.Kind.LITERAL || EXPECTS.matcher(token.text()).matches())
        .map(Token::text)
        .toList();
  }
}
