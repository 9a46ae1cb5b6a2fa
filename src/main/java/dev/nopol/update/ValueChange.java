package dev.nopol.update;

import com.github.javaparser.ast.Node;
import dev.nopol.patch.Replacement;
import dev.nopol.result.Edit;
import java.util.List;

/** The edits that make one assertion expect a new value. */
record ValueChange(Node assertion, String was, String now, List<Replacement> replacements) {
  /** The first edit of the value itself. */
  Replacement place() {
    return replacements.stream()
        .filter(each -> each.kind() == Edit.Kind.VALUE)
        .findFirst()
        .orElseThrow();
  }

  /** Whether the two would write different things in one place. */
  boolean contradicts(ValueChange other) {
    return replacements.stream()
        .anyMatch(one -> other.replacements.stream().anyMatch(two -> collide(one, two)));
  }

  private static boolean collide(Replacement one, Replacement two) {
    return one.kind() == Edit.Kind.VALUE
        && one.file().equals(two.file())
        && !one.edit().equals(two.edit())
        && (one.span().equals(two.span())
            || (one.span().start() < two.span().end() && two.span().start() < one.span().end()));
  }
}
