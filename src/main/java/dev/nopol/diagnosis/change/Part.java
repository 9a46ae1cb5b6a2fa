package dev.nopol.diagnosis.change;

import dev.nopol.git.Diffs;
import dev.nopol.git.Diffs.Difference;
import dev.nopol.patch.Token;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stretch of today's text, and what stood in its place before the change. */
public final class Part {
  private final EditedFile file;
  private final int start;
  private final int end;
  private final String earlier;
  private final List<Token> removed;
  private final @Nullable EditedFile origin;
  private @Nullable List<Difference> edits;

  private Part(
      EditedFile file,
      int start,
      int end,
      String earlier,
      List<Token> removed,
      @Nullable EditedFile origin) {
    this.file = file;
    this.start = start;
    this.end = end;
    this.earlier = earlier;
    this.removed = removed;
    this.origin = origin;
  }

  /**
   * Other Java code for a range of today's text, with the file's line ends.
   *
   * @param origin the file in which that code stood, if it was moved here from another member
   */
  public static Part of(
      EditedFile file, int start, int end, String code, @Nullable EditedFile origin) {
    String text = code.replaceAll("\r?\n", file.sourceOf(file.now()).lineEndAt(start));
    return new Part(file, start, end, text, FileText.ofJava(text).tokens(), origin);
  }

  /**
   * How many tokens differ in all. Code that only changes places counts as one going and one
   * coming.
   */
  public static int sizeOf(List<Part> parts) {
    return isMove(parts) ? 2 : parts.stream().mapToInt(Part::size).sum();
  }

  /** Whether the parts only put the same tokens in another order. */
  public static boolean isMove(List<Part> parts) {
    List<String> lost =
        parts.stream().flatMap(part -> part.lost().stream()).map(Token::text).sorted().toList();
    return !lost.isEmpty()
        && lost.equals(
            parts.stream()
                .flatMap(part -> part.gained().stream())
                .map(Token::text)
                .sorted()
                .toList());
  }

  static Part ofWholeFile(EditedFile file) {
    return new Part(
        file, 0, file.now().text().length(), file.before().text(), file.before().tokens(), null);
  }

  /** The whole lines that hold a range of tokens. */
  static Part ofLines(EditedFile file, Difference tokens) {
    FileText now = file.now();
    FileText before = file.before();
    int start = lineStart(now, tokens.start(), tokens.end());
    int end = lineEnd(now, tokens.end());
    String earlier =
        before
            .text()
            .substring(
                lineStart(before, tokens.oldStart(), tokens.oldEnd()),
                lineEnd(before, tokens.oldEnd()));
    // A file's last line may lack its line end.
    if (!earlier.isEmpty() && start > 0 && now.text().charAt(start - 1) != '\n') {
      earlier = "\n" + earlier;
    } else if (!earlier.isEmpty() && !earlier.endsWith("\n") && end < now.text().length()) {
      earlier += "\n";
    }
    // Git may have converted the line ends on checkout.
    if (now.text().contains("\r\n") && !before.text().contains("\r\n")) {
      earlier = earlier.replace("\n", "\r\n");
    }
    return new Part(
        file,
        start,
        end,
        earlier,
        before.tokens().subList(tokens.oldStart(), tokens.oldEnd()),
        null);
  }

  /** A comment that took the place of another. */
  public static Part ofComment(EditedFile file, Token before, Token now) {
    return new Part(file, now.start(), now.end(), before.text(), List.of(), null);
  }

  public EditedFile file() {
    return file;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  String earlier() {
    return earlier;
  }

  /** Whether the earlier text stood elsewhere, in code that was moved here. */
  public boolean isMoved() {
    return origin != null;
  }

  /** The file in which the earlier text stood. */
  EditedFile origin() {
    return origin == null ? file : origin;
  }

  /** The hunk that holds it, or else is nearest; itself in a file without hunks. */
  public Part hunk() {
    return file.parts().contains(this)
        ? this
        : file.parts().stream()
            .min(
                Comparator.comparingInt(
                    hunk -> Math.max(0, Math.max(hunk.start - end, start - hunk.end))))
            .orElse(this);
  }

  /** Whether the two lie in one hunk or one method. */
  public boolean isBeside(Part other) {
    return file.equals(other.file)
        && (hunk().equals(other.hunk())
            || file.now()
                .methodAt(line())
                .filter(method -> method.spans(other.line()))
                .isPresent());
  }

  /** Whether a hunk lost or gained one of its tokens too. A tree diff can match unlike code. */
  public boolean showsInAHunk() {
    return Stream.of(file, origin())
        .flatMap(each -> each.parts().stream())
        .anyMatch(
            hunk ->
                !Collections.disjoint(Token.texts(lost()), Token.texts(hunk.lost()))
                    || !Collections.disjoint(Token.texts(gained()), Token.texts(hunk.gained())));
  }

  /** The same code on as many lines as today's, so that coverage stays comparable. */
  public Part onTheSameLines() {
    String lineEnds = file.now().text().substring(start, end).replaceAll("[^\\n]", "");
    return new Part(
        file,
        start,
        end,
        " " + String.join(" ", Token.texts(removed)) + " " + lineEnds,
        removed,
        origin);
  }

  /** Both versions of the text, as quotes. */
  public String quoted() {
    String now = file.now().text().substring(start, end);
    return earlier.isBlank()
        ? Quote.ofCode(now) + " is new"
        : Quote.ofCode(earlier) + (now.isBlank() ? " is gone" : " became " + Quote.ofCode(now));
  }

  /** All tokens of the earlier text. */
  public List<Token> removed() {
    return removed;
  }

  /** All tokens of today's text. */
  public List<Token> added() {
    return file.now().tokens().subList(file.now().indexAt(start), file.now().indexAt(end));
  }

  /** Those of the removed tokens that today's text does not repeat. */
  public List<Token> lost() {
    return edits().stream()
        .flatMap(edit -> removed.subList(edit.oldStart(), edit.oldEnd()).stream())
        .toList();
  }

  /** Those of the added tokens that the earlier text lacks. */
  public List<Token> gained() {
    List<Token> added = added();
    return edits().stream()
        .flatMap(edit -> added.subList(edit.start(), edit.end()).stream())
        .toList();
  }

  /** How many tokens differ. Imports do not count. */
  public int size() {
    List<Token> some = removed.isEmpty() ? added() : removed;
    boolean imports =
        !some.isEmpty()
            && some.get(0).is("import")
            && some.get(some.size() - 1).is(";")
            && some.stream().noneMatch(token -> token.is("{"));
    return imports
        ? 0
        : edits().stream()
            .mapToInt(edit -> edit.oldEnd() - edit.oldStart() + edit.end() - edit.start())
            .sum();
  }

  /** Today's line of the first difference; after a deletion, that of the code which follows. */
  public int line() {
    List<Token> all = file.now().tokens();
    int index = file.now().indexAt(start) + (edits().isEmpty() ? 0 : edits().get(0).start());
    return all.isEmpty() ? 1 : all.get(Math.min(index, all.size() - 1)).line();
  }

  /** Today's lines that hold the part; for a deletion, those of the code on both sides. */
  public IntStream lines() {
    List<Token> all = file.now().tokens();
    int next = file.now().indexAt(start);
    List<Token> tokens =
        added().isEmpty()
            ? all.subList(Math.max(0, next - 1), Math.min(all.size(), next + 1))
            : added();
    return tokens.stream().mapToInt(Token::line).distinct();
  }

  List<Difference> edits() {
    if (edits == null) {
      edits = Diffs.fewestBetween(Token.texts(removed), Token.texts(added()));
    }
    return edits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Part that
        && file.equals(that.file)
        && start == that.start
        && end == that.end
        && earlier.equals(that.earlier);
  }

  @Override
  public int hashCode() {
    return Objects.hash(file.path(), start, end, earlier);
  }

  @Override
  public String toString() {
    return file.name() + ":" + line();
  }

  private static int lineStart(FileText text, int from, int to) {
    if (from == to) {
      return lineEnd(text, to);
    }
    // A comment that ends on the line began above it, and stays whole.
    Token first = text.tokens().get(from);
    int start = text.startOfLine(first.start());
    return text.text().substring(start, first.start()).isBlank() ? start : first.start();
  }

  private static int lineEnd(FileText text, int to) {
    return to == 0 ? 0 : text.startOfNextLine(text.tokens().get(to - 1).end());
  }
}
