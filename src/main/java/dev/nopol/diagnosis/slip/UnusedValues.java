package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import dev.nopol.patch.JavaNames;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a use for a local variable that a rewrite computes and then forgets. */
record UnusedValues(Rewrite rewrite, SyntaxNode variable) {
  static List<TreeEdit> of(Rewrite rewrite) {
    return rewrite.successors().stream()
        .flatMap(member -> member.variables().stream())
        .filter(
            variable ->
                variable.ast instanceof VariableDeclarator
                    && variable.owner().isInList()
                    && !rewrite.before.words().contains(variable.name())
                    && Collections.frequency(variable.member().words(), variable.name()) == 1)
        .map(variable -> new UnusedValues(rewrite, variable))
        .flatMap(unused -> Stream.concat(unused.terms(), unused.calls()))
        .toList();
  }

  /** As the last term of a sum below it. */
  private Stream<TreeEdit> terms() {
    return variable.member().all().stream()
        .filter(
            sum ->
                sum.start > variable.end
                    && isSum(sum)
                    && sum.parent().filter(UnusedValues::isSum).isEmpty())
        .flatMap(
            sum ->
                Stream.of(" + ", " - ")
                    .map(sign -> rewrite.part(sum, sum.end, sum.end, sign + variable.name())))
        .map(part -> TreeEdit.of(TreeEdit.Kind.COMPLETES, part));
  }

  /** As the argument of a lost call, or of another method that the file calls on that receiver. */
  private Stream<TreeEdit> calls() {
    SyntaxNode declaration = variable.owner();
    return rewrite.oldStatements().stream()
        .filter(old -> old.ast instanceof ExpressionStmt && rewrite.today(old).isEmpty())
        .map(old -> old.children.get(0))
        .filter(
            call ->
                call.ast instanceof MethodCallExpr
                    && call.arguments().size() == 1
                    && call.children.size() == 2)
        .flatMap(call -> calleesLike(call).map(callee -> callee + "(" + variable.name() + ");"))
        .map(text -> StatementText.after(declaration, text))
        .map(
            edit ->
                TreeEdit.of(
                    TreeEdit.Kind.ADAPTS,
                    rewrite.part(
                        declaration, edit.span().start(), edit.span().end(), edit.text())));
  }

  private Stream<String> calleesLike(SyntaxNode call) {
    String receiver = rewrite.text(call.children.get(0).text(), variable) + ".";
    return Stream.concat(
            Stream.of(receiver + call.name()),
            JavaNames.word(Pattern.quote(receiver) + "\\w+(?=\\()")
                .matcher(variable.source.text())
                .results()
                .map(MatchResult::group))
        .distinct();
  }

  private static boolean isSum(SyntaxNode node) {
    return Expressions.operator(node).matches("[+-]") && node.children.size() == 2;
  }
}
