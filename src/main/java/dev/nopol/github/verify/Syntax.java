package dev.nopol.github.verify;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ParserConfiguration.LanguageLevel;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import java.util.List;
import java.util.Optional;

/** Parses Java into trees that are equal whenever only layout and comments differ. */
final class Syntax {
  private Syntax() {}

  static CompilationUnit parse(String file, String text) {
    return tryParse(text)
        .orElseThrow(() -> new Refusal(file + " does not parse as Java, before or after the edit"));
  }

  static Optional<CompilationUnit> tryParse(String text) {
    // Old code may use as names what later became keywords.
    for (LanguageLevel level : List.of(LanguageLevel.BLEEDING_EDGE, LanguageLevel.JAVA_8)) {
      ParserConfiguration configuration =
          new ParserConfiguration()
              .setLanguageLevel(level)
              .setAttributeComments(false)
              .setPreprocessUnicodeEscapes(true);
      ParseResult<CompilationUnit> parsed;
      try {
        parsed = new JavaParser(configuration).parse(text);
      } catch (StackOverflowError nestedTooDeeply) {
        break;
      }
      if (parsed.isSuccessful()) {
        CompilationUnit unit = parsed.getResult().orElseThrow();
        // Wrapping a statement in a guard indents its text blocks too.
        unit.findAll(TextBlockLiteralExpr.class)
            .forEach(block -> block.setValue(block.stripIndent()));
        unit.stream(Node.TreeTraversal.POSTORDER).toList().forEach(Syntax::rejoinString);
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  /** Formatters break a long string into a sum of strings, and move those breaks. */
  private static void rejoinString(Node node) {
    if (node instanceof BinaryExpr sum
        && sum.getOperator() == BinaryExpr.Operator.PLUS
        && sum.getRight() instanceof StringLiteralExpr tail) {
      Expression left = sum.getLeft();
      Expression last =
          left instanceof BinaryExpr inner && inner.getOperator() == BinaryExpr.Operator.PLUS
              ? inner.getRight()
              : left;
      // Digits after an octal escape would become part of it.
      if (last instanceof StringLiteralExpr head && !head.getValue().matches(".*\\\\[0-7]{1,2}")) {
        head.setValue(head.getValue() + tail.getValue());
        sum.replace(left.clone());
      }
    }
  }
}
