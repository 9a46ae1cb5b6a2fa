package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.StatementSpans;
import java.util.ArrayList;
import java.util.List;
import spoon.reflect.code.CtCFlowBreak;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtCatch;
import spoon.reflect.code.CtIf;
import spoon.reflect.code.CtStatement;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;

/** A branch or case ends by leaving its loop or method, or leaves in another way. */
final class AddedJump extends Rewriter {

  AddedJump() {
    super(
        Move.ADDED_STATEMENT,
        "int[] all",
        "for (int x : all) { if (x > 0) { use(x); } }",
        "for (int x : all) { if (x > 0) { use(x); break; } }");
  }

  @Override
  void offer(Drafts out) {

    CtElement element = out.place.element;
    if (!(element instanceof CtStatement statement)) {
      return;
    }
    boolean inCase = element.getParent() instanceof CtCase;
    boolean inBranch =
        element.getParent().getParent() instanceof CtIf
            || element.getParent().getParent() instanceof CtCatch;
    List<String> jumps = new ArrayList<>();
    if (Flow.loopAround(element).isPresent()) {
      jumps.addAll(List.of("break;", "continue;"));
    } else if (inCase) {
      jumps.add("break;");
    }
    if (element.getParent(CtExecutable.class) instanceof CtMethod<?> method
        && ParsedFile.typeOf(method.getType()).equals(Type.VOID)) {
      jumps.add("return;");
    }
    for (String jump : inCase || inBranch ? jumps : List.<String>of()) {
      if (element instanceof CtCFlowBreak) {
        out.instead(jump, "instead");
      } else if (StatementSpans.isLast(statement)) {
        out.addBehind(jump, inCase ? "in-case" : "in-branch");
      }
    }
  }
}
