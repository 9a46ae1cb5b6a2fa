package dev.nopol.source.rewrites;

import dev.nopol.patch.SourceFile;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.StatementSpans;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtBreak;
import spoon.reflect.code.CtContinue;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtStatement;

/** A statement goes, or an {@code if} leaves only its body. */
final class RemovedStatement extends Rewriter {

  RemovedStatement() {
    super(Move.REMOVED_STATEMENT, "List<String> all", "all.clear(); use(all);", "use(all);");
  }

  @Override
  void offer(Drafts out) {

    if (!(out.place.element instanceof CtStatement statement)
        || StatementSpans.isUnbraced(statement)) {
      return;
    }
    if (Flow.isSkippable(statement)
        || statement instanceof CtBreak
        || statement instanceof CtContinue
        || StatementSpans.isOptionalExit(statement)) {
      out.instead("", Flow.isGuard(statement) ? "guard" : "work");
    }
    if (statement instanceof CtIf branch
        && branch.getElseStatement() == null
        && branch.getThenStatement() instanceof CtBlock<?> body
        && body.getStatements().size() == 1
        && Flow.completes(body)
        && Positions.of(body.getStatement(0)).isPresent()) {
      SourceFile file = out.place.file().source;
      out.instead(file.text(StatementSpans.of(file, body.getStatement(0))), "body");
    }
  }
}
