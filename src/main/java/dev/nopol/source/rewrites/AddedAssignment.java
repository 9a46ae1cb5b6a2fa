package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import java.util.List;
import java.util.stream.Stream;

/** A field or variable is reset, counted, cleaned, or given a parameter. */
final class AddedAssignment extends Rewriter {

  private static final int NEAREST_VARIABLES = 24;

  AddedAssignment() {
    super(Move.ADDED_STATEMENT, "String name", "use(name);", "name = name.trim(); use(name);");
  }

  @Override
  void offer(Drafts out) {

    Ingredients ingredients = out.ingredients();
    List<Code> targets =
        Stream.concat(ingredients.hiddenFields(), ingredients.variables().stream())
            .filter(out.members()::isAssignable)
            .limit(NEAREST_VARIABLES)
            .toList();
    for (Code target : targets) {
      String kind = "to:" + target.origin();
      Type type = target.type();
      for (Code value : ingredients.of(type)) {
        boolean isNamesake =
            value.type().equals(type) && Names.likeness(value.text(), target.text()) > 0;
        if (!value.text().equals(target.text())
            && !value.text().equals("this." + target.text())
            && (value.origin().equals("literal") || isNamesake)) {
          boolean isCopy =
              target.origin().equals("field") && value.text().endsWith("." + target.text());
          out.add(
              (isCopy ? "this." : "") + target.text() + " = " + value.text() + ";",
              kind,
              value.origin());
        }
      }
      if (type.isIntegral() && !type.equals(Type.CHAR)) {
        out.add(target.text() + "++;", kind, "step");
        out.add(target.text() + "--;", kind, "step");
      }
    }
  }
}
