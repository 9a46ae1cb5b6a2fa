package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.body.FieldDeclaration;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.patch.Token;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compares the syntax trees of changed files, and lists the small edits that may mend a slip. */
public final class TreeDiff {
  public static final int ONE_TOKEN_SWAPPED = 2;

  private TreeDiff() {}

  /**
   * The edits by their kind, and within it smallest first. Nothing is compiled.
   *
   * @param executed whether a red test executes a line of a file
   */
  public static List<TreeEdit> edits(
      List<EditedFile> files, BiPredicate<EditedFile, Integer> executed) {
    ChangedMembers change = new ChangedMembers(files);
    Predicate<SyntaxNode> runs =
        member ->
            member.tokens().stream()
                .map(Token::line)
                .distinct()
                .anyMatch(line -> executed.test(member.file, line));
    // A constant is read where no line of its own is executed.
    Stream<TreeEdit> ofRewrites =
        change.rewrites(runs.or(member -> member.ast instanceof FieldDeclaration)).stream()
            .flatMap(TreeDiff::edits);
    Set<List<Object>> outcomes = new HashSet<>();
    return Stream.concat(LeftOutFields.of(change, runs).stream(), ofRewrites)
        .sorted(
            Comparator.comparing(TreeEdit::kind)
                .thenComparingInt(TreeDiff::rank)
                .thenComparingInt(TreeEdit::size))
        .filter(
            edit ->
                edit.parts().stream().anyMatch(part -> part.size() > 0)
                    && outcomes.add(outcome(edit)))
        .toList();
  }

  /** To lose a statement is one slip however long it is, and as likely as a wrong operator. */
  private static int rank(TreeEdit edit) {
    return edit.parts().stream().allMatch(part -> part.added().isEmpty())
        ? Math.min(edit.size(), ONE_TOKEN_SWAPPED)
        : edit.size();
  }

  private static Stream<TreeEdit> edits(Rewrite rewrite) {
    return Stream.of(
            ExpressionEdits.of(rewrite),
            StatementEdits.of(rewrite),
            Adaptations.of(rewrite),
            UnusedValues.of(rewrite))
        .flatMap(List::stream)
        .map(edit -> LostImports.addedTo(edit, rewrite.before.source));
  }

  /** Equal for edits that give the same text. */
  private static List<Object> outcome(TreeEdit edit) {
    EditedFile file = edit.parts().get(0).file();
    String text = file.without(edit.parts()).orElse("");
    return List.of(file.path(), text.length(), text.hashCode());
  }
}
