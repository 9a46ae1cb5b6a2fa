package dev.nopol.broken.migration;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.TextEdit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Gives the uses of a local variable or parameter the name that the change gave its declaration.
 */
record RenamedLocals(
    ParsedSource earlier, NameLikeness likeness, CheckedSource checked, FileRepair repair) {

  /** Whether this is a use of one. */
  boolean mend(TreePath use) {
    String name = use.getLeaf().toString();
    for (TreePath around : JavacTrees.upwards(use).toList()) {
      if (use.getLeaf() instanceof IdentifierTree
          && around.getLeaf() instanceof MethodTree method) {
        Map<String, String> now = variables(method);
        List<String> renamed =
            JavacTrees.nodes(earlier.unit())
                .filter(
                    node ->
                        node instanceof MethodTree old
                            && old.getName().contentEquals(method.getName()))
                .map(RenamedLocals::variables)
                .filter(old -> old.containsKey(name) && !now.containsKey(name))
                .flatMap(
                    old ->
                        likeness.replacementsOf(name).stream()
                            .filter(other -> !old.containsKey(other))
                            .filter(other -> now.getOrDefault(other, "?").equals(old.get(name))))
                .distinct()
                .toList();
        if (renamed.size() == 1) {
          repair.edit(
              new Step(
                  Basis.RENAME, "The change renamed `" + name + "` to `" + renamed.get(0) + "`."),
              List.of(new TextEdit(checked.source().span(use.getLeaf()), renamed.get(0))));
          return true;
        }
      }
    }
    return false;
  }

  /** From their names to their types. */
  private static Map<String, String> variables(Tree method) {
    return JavacTrees.nodes(method)
        .filter(VariableTree.class::isInstance)
        .map(VariableTree.class::cast)
        .collect(
            Collectors.toMap(
                variable -> variable.getName().toString(),
                variable -> JavacTrees.erased(variable.getType()),
                (first, later) -> first));
  }
}
