package dev.nopol.source.syntax;

import dev.nopol.patch.Span;
import dev.nopol.source.text.JavaText;
import java.util.List;
import java.util.regex.Pattern;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtSwitch;
import spoon.reflect.code.CtYieldStatement;
import spoon.reflect.declaration.CtType;

/** Corrects Spoon's model where it puts a part of a {@code case} in the wrong role. */
final class SwitchCases {
  private static final Pattern ENDS_IN_WHEN = Pattern.compile("\\bwhen\\s*$");

  private SwitchCases() {}

  /** Takes a top-level type and the text that it was parsed from. */
  static void correct(CtType<?> type, String text) {
    for (CtCase<?> branch : type.filterChildren((CtCase<?> any) -> true).<CtCase<?>>list()) {
      if (branch.getIncludesDefault()) {
        // After "case null, default:" the first statements are taken for further labels.
        int index = 0;
        for (CtExpression<?> label : List.copyOf(branch.getCaseExpressions())) {
          if (label instanceof CtStatement statement) {
            label.delete();
            branch.addStatement(index++, statement);
          }
        }
      }
      for (CtStatement statement : List.copyOf(branch.getStatements())) {
        if (statement instanceof CtExpression<?> guard && followsWhen(branch, statement, text)) {
          // A guard that could stand as a statement, such as a call, is taken for one.
          statement.delete();
          branch.setGuard(guard);
        } else if (statement instanceof CtYieldStatement result
            && branch.getParent() instanceof CtSwitch
            && result.isImplicit()
            && result.getExpression() instanceof CtStatement body) {
          // A switch statement yields nothing.
          statement.replace(body);
        }
      }
    }
  }

  private static boolean followsWhen(CtCase<?> branch, CtStatement statement, String text) {
    int from = Positions.of(branch).map(Span::start).orElse(Integer.MAX_VALUE);
    int to = Positions.of(statement).map(Span::start).orElse(0);
    return branch.getGuard() == null
        && LocalVariables.isSame(statement, branch.getStatement(0))
        && from < to
        && ENDS_IN_WHEN.matcher(JavaText.blanked(text.substring(from, to))).find();
  }
}
