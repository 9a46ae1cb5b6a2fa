package dev.nopol.source.rewrites;

import dev.nopol.rules.Move;
import dev.nopol.source.syntax.Scope;
import java.util.Comparator;

/** A call or assignment that stands elsewhere in the file is made here too. */
final class RepeatedStatement extends Rewriter {

  private static final int NEAREST_STATEMENTS = 60;

  RepeatedStatement() {
    super(
        Move.ADDED_STATEMENT,
        "List<String> all",
        "all.clear(); use(1); use(all);",
        "all.clear(); use(1); all.clear(); use(all);");
  }

  @Override
  void offer(Drafts out) {

    Scope scope = out.place.scope();
    int here = out.place.span().start();
    out.place.code.pieces.stream()
        .filter(
            piece ->
                piece.operand().isStatement()
                    && piece.operand().span().start() != here
                    && piece.worksIn(scope)
                    && !piece.operand().writesAFinal())
        .map(FileCode.Piece::operand)
        .sorted(Comparator.comparingInt(other -> Math.abs(other.span().start() - here)))
        .limit(NEAREST_STATEMENTS)
        .forEach(
            other ->
                out.add(
                    other.text() + ";",
                    scope.member().contains(other.span().start()) ? "in-method" : "in-file"));
  }
}
