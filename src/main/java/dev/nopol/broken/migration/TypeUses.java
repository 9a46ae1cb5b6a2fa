package dev.nopol.broken.migration;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.JavaNames;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.List;
import java.util.Optional;

/** Gives a file's imports and uses of a class its new name and place. */
record TypeUses(TypeMoves types, CheckedSource checked, FileRepair repair) {
  void mendImports() {
    ImportList imports = new ImportList(repair.text());
    for (Import each : imports.all()) {
      if (!checked.hasErrorIn(each.span())) {
        continue;
      }
      String whole = each.name().replace(ImportList.STATIC, "");
      String prefix = each.isStatic() ? ImportList.STATIC : "";
      if (types.moved(whole).isPresent()) {
        replace(each, types.today(whole), types.step(whole));
      } else if (types.moved(each.from()).isPresent()) {
        String moved = prefix + types.today(each.from()) + "." + each.simpleName();
        replace(each, moved, types.step(each.from()));
      } else if (each.simpleName().equals("*")) {
        mendPackage(each, imports);
      } else if (types.gone().contains(whole) && !imports.isUsed(each.simpleName())) {
        repair.removeImport(deleted(whole), each.name());
      }
    }
  }

  private void mendPackage(Import all, ImportList imports) {
    List<String> moved =
        types.gone().stream()
            .filter(
                old -> JavaNames.qualifier(old).equals(all.from()) && types.moved(old).isPresent())
            .toList();
    List<String> homes =
        moved.stream().map(types::today).map(JavaNames::qualifier).distinct().toList();
    if (homes.size() == 1) {
      String sentence = "The change moved `" + all.from() + "` to `" + homes.get(0) + "`.";
      replace(all, homes.get(0) + ".*", new Step(Basis.RENAME, sentence));
    } else if (!moved.isEmpty()) {
      // Each class that the file uses gets an import of its own.
      String used =
          moved.stream()
              .filter(old -> imports.isUsed(JavaNames.simpleName(old)))
              .findFirst()
              .orElse(moved.get(0));
      repair.removeImport(types.step(used), all.name());
    } else if (types.gone().contains(all.from())) {
      repair.removeImport(deleted(all.from()), all.name());
    }
  }

  private void replace(Import old, String now, Step step) {
    repair.removeImport(step, old.name());
    repair.addImport(step, now);
  }

  private static Step deleted(String type) {
    return new Step(Basis.RENAME, "The change removed `" + type + "`.");
  }

  /** The class that a name stood for before the change, if it does no longer. */
  Optional<String> formerly(TreePath use) {
    Tree tree = use.getLeaf();
    List<String> owners =
        tree instanceof MemberSelectTree select
            ? checked.names(checked.type(use, select.getExpression()))
            : checked.inScope(use);
    List<String> meant =
        types.gone().stream()
            .filter(old -> JavaNames.simpleName(old).equals(JavacTrees.lastName(tree)))
            .filter(
                old ->
                    old.equals(tree.toString())
                        || owners.contains(types.today(JavaNames.qualifier(old)))
                        || (tree instanceof IdentifierTree && wasImported(old)))
            .toList();
    return meant.size() == 1 ? Optional.of(meant.get(0)) : Optional.empty();
  }

  private boolean wasImported(String old) {
    ImportList imports = repair.original;
    return imports
        .of(JavaNames.simpleName(old))
        .map(named -> named.replace(ImportList.STATIC, "").equals(old))
        // The file may have moved along with the class.
        .orElse(imports.covers(old) || imports.covers(types.today(old)));
  }

  /** Whether this is a use of a class that has moved. */
  boolean mend(TreePath use) {
    Optional<String> old = formerly(use).filter(name -> types.moved(name).isPresent());
    if (old.isEmpty()) {
      // Of a.b.C, javac may blame a.b.
      return JavacTrees.parent(use) instanceof MemberSelectTree longer
          && types.gone().stream().anyMatch(name -> (name + ".").startsWith(longer + "."))
          && mend(use.getParentPath());
    }
    Tree tree = use.getLeaf();
    String now = types.today(old.get());
    String simpleName = JavaNames.simpleName(now);
    Step step = types.step(old.get());
    Span span = checked.source().span(tree);
    String code;
    if (tree instanceof MemberSelectTree && tree.toString().equals(old.get())) {
      code = now;
    } else if (tree instanceof MemberSelectTree select
        && checked
            .names(checked.type(use, select.getExpression()))
            .contains(JavaNames.qualifier(now))) {
      code = checked.source().text(select.getExpression()) + "." + simpleName;
    } else if (checked.inScope(use).contains(JavaNames.qualifier(now))) {
      code = simpleName;
    } else {
      code = repair.nameFor(step, now);
    }
    repair.edit(step, List.of(new TextEdit(span, code)));
    repair.renameInJavadoc(step, JavaNames.simpleName(old.get()), simpleName);
    return true;
  }
}
