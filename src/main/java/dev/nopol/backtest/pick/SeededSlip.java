package dev.nopol.backtest.pick;

import com.github.javaparser.Range;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One slip in a line that a commit wrote: a wrong operator, a lost negation or a dropped call.
 *
 * @param range within one line
 */
record SeededSlip(FileEdit file, Range range, String replacement) {
  private static final Map<String, String> WRONG_OPERATOR =
      Map.of(
          "<", "<=", "<=", "<", ">", ">=", ">=", ">", "==", "!=", "!=", "==", "&&", "||", "||",
          "&&");

  /** The edit that takes a slip out again. The commit's id chooses the slip. */
  static Optional<FileEdit> fixFor(CommitChange change) {
    List<SeededSlip> slips = change.main().stream().flatMap(SeededSlip::allIn).toList();
    return slips.isEmpty()
        ? Optional.empty()
        : Optional.of(
            slips.get(Math.floorMod(change.commit().id().hashCode(), slips.size())).fix());
  }

  private static Stream<SeededSlip> allIn(FileEdit file) {
    Set<Integer> written = file.newLines();
    String[] lines = lines(file);
    return file.after().flatMap(SyntaxTrees::parse).stream()
        .flatMap(Node::stream)
        .flatMap(
            node ->
                slipped(node)
                    .flatMap(text -> node.getRange().map(at -> new SeededSlip(file, at, text)))
                    .stream())
        .filter(slip -> slip.range.getLineCount() == 1 && written.contains(slip.range.begin.line))
        // Columns count characters, and the line is held as bytes.
        .filter(slip -> lines[slip.range.begin.line - 1].matches("\\p{ASCII}*"));
  }

  private static Optional<String> slipped(Node node) {
    if (node instanceof BinaryExpr binary) {
      return Optional.ofNullable(WRONG_OPERATOR.get(binary.getOperator().asString()))
          .map(wrong -> binary.getLeft() + " " + wrong + " " + binary.getRight());
    } else if (node instanceof UnaryExpr unary
        && unary.getOperator() == UnaryExpr.Operator.LOGICAL_COMPLEMENT) {
      return Optional.of(unary.getExpression().toString());
    }
    return node instanceof ExpressionStmt statement
            && statement.getExpression().isMethodCallExpr()
            && node.getParentNode().orElseThrow() instanceof BlockStmt
        ? Optional.of("")
        : Optional.empty();
  }

  private FileEdit fix() {
    String[] lines = lines(file);
    String line = lines[range.begin.line - 1];
    String slipped =
        line.substring(0, range.begin.column - 1) + replacement + line.substring(range.end.column);
    lines[range.begin.line - 1] = slipped.isBlank() ? "" : slipped;
    return new FileEdit(
        file.path(),
        Optional.of(String.join("", lines).getBytes(StandardCharsets.ISO_8859_1)),
        file.after());
  }

  private static String[] lines(FileEdit file) {
    return new String(file.after().orElse(new byte[0]), StandardCharsets.ISO_8859_1)
        .split("(?<=\n)", -1);
  }
}
