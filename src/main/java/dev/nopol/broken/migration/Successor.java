package dev.nopol.broken.migration;

import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What takes the place of a member that a change removed.
 *
 * @param moved whether it lies in another class
 * @param arguments one for each of its parameters
 * @param isTheSame false where the old member only called this one
 */
record Successor(
    MemberDeclaration old,
    MemberDeclaration now,
    boolean moved,
    List<NewArgument> arguments,
    boolean isTheSame) {

  /**
   * What to pass for a parameter.
   *
   * @param from the old parameter that this one continues; -1 if it is new
   * @param value null if nothing shows what to pass
   */
  record NewArgument(int from, @Nullable Template value) {}

  boolean keepsArguments() {
    return arguments.size() == old.parameters().size()
        && arguments.stream()
            .allMatch(each -> each.value() != null && each.value().isJust(arguments.indexOf(each)));
  }

  Step step() {
    Basis basis = keepsArguments() ? Basis.RENAME : Basis.SIGNATURE;
    String verb =
        moved ? "moved %s to %s" : keepsArguments() ? "renamed %s to %s" : "turned %s into %s";
    return new Step(
        basis,
        "The change "
            + (isTheSame ? verb : "removed %s, which stood for %s")
                .formatted(old.title(), now.title())
            + ".");
  }
}
