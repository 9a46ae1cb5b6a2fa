package dev.nopol.diagnosis.intent;

import dev.nopol.base.SameEnds;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.patch.Token;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The comments that describe a part, then and now: its member's documentation and the remarks
 * beside it.
 */
public record ChangedComments(
    EditedFile file, List<Token> oldDoc, List<Token> doc, List<Token> newRemarks) {
  public static ChangedComments around(Part part) {
    EditedFile file = part.file();
    Optional<FileText.Method> method = file.now().methodAt(part.line());
    List<Token> member =
        method.map(FileText.Method::tokens).orElseGet(() -> file.now().statementAt(part.line()));
    Optional<List<Token>> oldMember =
        method.isPresent()
            ? counterpart(method.get(), file.before())
            : part.hunk().removed().stream()
                .findFirst()
                .filter(token -> !part.isMoved())
                .map(token -> file.before().statementAt(token.line()));
    List<String> known = file.before().comments().stream().map(ChangedComments::words).toList();
    List<Token> remarks =
        method.isEmpty()
            ? List.of()
            : file.now().comments().stream()
                .filter(
                    comment ->
                        method.get().spans(comment.line()) && !known.contains(words(comment)))
                .filter(
                    comment ->
                        part.lines().anyMatch(line -> line == comment.line())
                            || file.now().on(part.line()).stream()
                                .limit(1)
                                .anyMatch(
                                    first -> file.now().commentsAbove(first).contains(comment)))
                .toList();
    // A new member's documentation is new whatever the author had in mind.
    return oldMember
        .filter(tokens -> !tokens.isEmpty() && !member.isEmpty())
        .map(
            old ->
                new ChangedComments(
                    file,
                    file.before().commentsAbove(old.get(0)),
                    file.now().commentsAbove(member.get(0)),
                    remarks))
        .orElse(new ChangedComments(file, List.of(), List.of(), List.of()));
  }

  /** The words that came or went. */
  Set<String> changedWords() {
    // Code may move away from a comment that stays as it was.
    if (newRemarks.isEmpty() && holdsAll(file.before(), doc) && holdsAll(file.now(), oldDoc)) {
      return Set.of();
    }
    Set<String> now = Stems.of(Stream.concat(doc.stream(), newRemarks.stream()).toList());
    Set<String> then = Stems.of(oldDoc);
    return Set.copyOf(
        Stream.concat(Stems.minus(now, then).stream(), Stems.minus(then, now).stream()).toList());
  }

  /** The comment as it reads today, or as it read if it is gone. */
  String quoted() {
    return Stream.of(newRemarks, doc, oldDoc)
        .flatMap(List::stream)
        .findFirst()
        .map(comment -> Quote.of(words(comment)))
        .orElse("");
  }

  boolean stillPromises(String exception) {
    return doc.stream().anyMatch(comment -> words(comment).contains("@throws " + exception));
  }

  /** The documentation's own change, which an undo takes back too. */
  public Optional<Part> ofDocumentation() {
    return oldDoc.size() == 1 && doc.size() == 1 && !words(oldDoc.get(0)).equals(words(doc.get(0)))
        ? Optional.of(Part.ofComment(file, oldDoc.get(0), doc.get(0)))
        : Optional.empty();
  }

  /** Of the overloads, the one that shares the most tokens from its start. */
  private static Optional<List<Token>> counterpart(FileText.Method method, FileText before) {
    return before.methods().stream()
        .filter(old -> old.name().equals(method.name()))
        .map(FileText.Method::tokens)
        .max(
            Comparator.comparingInt(
                old -> SameEnds.of(Token.texts(old), Token.texts(method.tokens())).front()));
  }

  private static boolean holdsAll(FileText text, List<Token> comments) {
    return Token.texts(text.comments()).containsAll(Token.texts(comments));
  }

  private static String words(Token comment) {
    return comment.text().replaceAll("[\\s*/]+", " ").strip();
  }
}
