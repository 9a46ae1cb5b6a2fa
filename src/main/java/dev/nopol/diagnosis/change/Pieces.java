package dev.nopol.diagnosis.change;

import dev.nopol.git.Diffs;
import dev.nopol.git.Diffs.Difference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts a hunk of Java finer: where its tokens differ from those that it replaced, or that moved
 * here.
 */
public final class Pieces {
  /** Less code than this is alike by chance. */
  private static final int FEWEST_MOVED_TOKENS = 12;

  /** Code counts as moved if this share of its runs of three tokens is found again. */
  private static final double MOVED_SHARE = 0.5;

  private static final int RUN = 3;

  /** Two differences with no more tokens between them may be one edit, such as swapped operands. */
  private static final int NEAR = 3;

  private Pieces() {}

  /** The hunk's own differences, or for an insertion its statements. */
  public static List<Part> of(Part hunk) {
    if (hunk.removed().isEmpty()) {
      return hunk.file().isNew() ? List.of() : statements(hunk);
    }
    return pieces(hunk, hunk.file().before(), hunk.removed(), false);
  }

  /** Where the hunk differs from code that other hunks removed and that it repeats. */
  public static List<Part> ofMovedCode(Part hunk, List<Part> others) {
    List<Part> pieces = new ArrayList<>();
    for (Part other : others) {
      for (List<Token> block : other.equals(hunk) ? List.<List<Token>>of() : blocks(other)) {
        long repeated = runsRepeated(block, hunk);
        // The same edit in two like places moves nothing: each still stands where it stood.
        if (block.size() >= FEWEST_MOVED_TOKENS
            && repeated >= MOVED_SHARE * block.size()
            && repeated > runsRepeated(block, other)) {
          pieces.addAll(pieces(hunk, other.file().before(), block, true));
        }
      }
    }
    return pieces;
  }

  private static long runsRepeated(List<Token> block, Part hunk) {
    Set<List<String>> added = runs(Token.texts(hunk.added())).collect(Collectors.toSet());
    return runs(Token.texts(block)).filter(added::contains).count();
  }

  /** Methods are moved one by one, and in any order. */
  private static List<List<Token>> blocks(Part hunk) {
    List<Token> removed = hunk.removed();
    if (removed.size() < FEWEST_MOVED_TOKENS) {
      return List.of();
    }
    int first = removed.get(0).start();
    int last = removed.get(removed.size() - 1).start();
    List<List<Token>> methods =
        hunk.file().before().methods().stream()
            .map(FileText.Method::tokens)
            .map(
                tokens ->
                    tokens.stream()
                        .filter(token -> token.start() >= first && token.start() <= last)
                        .toList())
            .filter(tokens -> !tokens.isEmpty())
            .toList();
    return methods.isEmpty() ? List.of(removed) : methods;
  }

  private static Stream<List<String>> runs(List<String> texts) {
    return IntStream.rangeClosed(RUN, texts.size()).mapToObj(end -> texts.subList(end - RUN, end));
  }

  private static List<Part> pieces(Part hunk, FileText source, List<Token> old, boolean moved) {
    List<Token> added = hunk.added();
    // Long common runs keep statements whole, and tell which of several methods was moved. The
    // fewest differences do better within a line.
    List<BiFunction<List<String>, List<String>, List<Difference>>> diffs =
        moved ? List.of(Diffs::between) : List.of(Diffs::fewestBetween, Diffs::between);
    Renames renames =
        Renames.in(hunk, old, diffs.get(0).apply(Token.texts(old), Token.texts(added)));
    return diffs.stream()
        .map(diff -> diff.apply(renames.texts(old), Token.texts(added)))
        .map(
            edits ->
                edits.stream()
                    .filter(edit -> !moved || (edit.oldEnd() > 0 && edit.oldStart() < old.size()))
                    .toList())
        .flatMap(edits -> candidates(edits).stream())
        .distinct()
        .filter(
            edit ->
                Token.nestingOf(old.subList(edit.oldStart(), edit.oldEnd()))
                    == Token.nestingOf(added.subList(edit.start(), edit.end())))
        .filter(edit -> swapsLikeForLike(old, added, edit))
        .map(edit -> piece(hunk, source, old, edit, renames, moved))
        .toList();
  }

  /** One token for another can compile only if both are operators, or neither is. */
  private static boolean swapsLikeForLike(List<Token> old, List<Token> added, Difference edit) {
    return edit.oldEnd() - edit.oldStart() != 1
        || edit.end() - edit.start() != 1
        || (old.get(edit.oldStart()).kind() == Token.Kind.SYMBOL)
            == (added.get(edit.start()).kind() == Token.Kind.SYMBOL);
  }

  /** Each difference, each two that are near, and each token of a short one. */
  private static List<Difference> candidates(List<Difference> edits) {
    List<Difference> all = new ArrayList<>(edits);
    for (int i = 0; i < edits.size(); i++) {
      Difference edit = edits.get(i);
      int length = edit.end() - edit.start();
      if (length > 1 && length <= NEAR && length == edit.oldEnd() - edit.oldStart()) {
        IntStream.range(0, length)
            .forEach(
                at ->
                    all.add(
                        new Difference(
                            edit.oldStart() + at,
                            edit.oldStart() + at + 1,
                            edit.start() + at,
                            edit.start() + at + 1)));
      }
      int oldLength = edit.oldEnd() - edit.oldStart();
      // An operator that changed beside a new clause is one difference with it.
      if (length != oldLength && Math.min(length, oldLength) == 1) {
        all.add(
            new Difference(edit.oldStart(), edit.oldStart() + 1, edit.start(), edit.start() + 1));
        all.add(new Difference(edit.oldEnd() - 1, edit.oldEnd(), edit.end() - 1, edit.end()));
      }
      if (i > 0 && edit.start() - edits.get(i - 1).end() <= NEAR) {
        all.add(
            new Difference(
                edits.get(i - 1).oldStart(), edit.oldEnd(), edits.get(i - 1).start(), edit.end()));
      }
    }
    return all;
  }

  /**
   * An insertion or a deletion reaches to the tokens beside it, so that the old layout comes back.
   */
  private static Part piece(
      Part hunk,
      FileText source,
      List<Token> old,
      Difference edit,
      Renames renames,
      boolean moved) {
    FileText now = hunk.file().now();
    int from = now.indexAt(hunk.start()) + edit.start();
    int to = from + edit.end() - edit.start();
    int oldFrom = source.indexAt(old.get(0).start()) + edit.oldStart();
    int oldTo = oldFrom + edit.oldEnd() - edit.oldStart();
    List<Token> lost = old.subList(edit.oldStart(), edit.oldEnd());
    if (!lost.isEmpty() && from < to) {
      return new Part(
          hunk.file(),
          startOf(now, from),
          endOf(now, to - 1),
          renames.apply(
              source.text().substring(startOf(source, oldFrom), endOf(source, oldTo - 1))),
          lost,
          moved);
    }
    return new Part(
        hunk.file(),
        endOf(now, from - 1),
        startOf(now, to),
        renames.apply(source.text().substring(endOf(source, oldFrom - 1), startOf(source, oldTo))),
        lost,
        moved);
  }

  private static int endOf(FileText text, int index) {
    return index < 0 ? 0 : text.tokens().get(index).end();
  }

  private static int startOf(FileText text, int index) {
    return index < text.tokens().size() ? text.tokens().get(index).start() : text.text().length();
  }

  private static List<Part> statements(Part insertion) {
    FileText now = insertion.file().now();
    List<Token> added = insertion.added();
    List<Part> statements = new ArrayList<>();
    int start = insertion.start();
    int depth = 0;
    for (int i = 0; i < added.size(); i++) {
      Token token = added.get(i);
      depth += token.nesting();
      boolean endsLine = i + 1 == added.size() || added.get(i + 1).line() > token.line();
      if (depth == 0 && endsLine && (token.is(";") || token.is("}"))) {
        int end = now.startOfNextLine(token.end());
        statements.add(new Part(insertion.file(), start, end, "", List.of(), false));
        start = end;
      }
    }
    return statements;
  }
}
