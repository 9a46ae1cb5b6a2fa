package dev.nopol.broken.migration;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MemberDeclaration.Kind;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a file's uses of a method, constructor or field its new name, place and arguments. */
record MemberUses(TypeMoves types, MemberMoves members, CheckedSource checked, FileRepair repair) {
  /**
   * A name that javac rejects.
   *
   * @param owners the classes that it may belong to, the nearest first
   * @param call null unless it has arguments
   */
  private record Use(
      TreePath path, Kind kind, String name, List<String> owners, @Nullable StaleCall call) {}

  /** Drops the static imports of members that are gone; each use then imports what it needs. */
  void mendImports() {
    for (Import each : new ImportList(repair.text()).all()) {
      if (each.isStatic() && checked.hasErrorIn(each.span())) {
        Stream.of(Kind.METHOD, Kind.FIELD)
            .flatMap(
                kind -> members.gone(types.today(each.from()), kind, each.simpleName()).stream())
            .flatMap(old -> members.successor(old).stream())
            .findFirst()
            .ifPresent(successor -> repair.removeImport(successor.step(), each.name()));
      }
    }
  }

  /** Whether this is a use of a member that the change removed. */
  boolean mend(TreePath path) {
    return read(path).filter(this::mend).isPresent();
  }

  /** The same for a static member that is used through a class that the change removed. */
  boolean mendThrough(String goneOwner, TreePath path) {
    return read(path)
        .map(use -> new Use(path, use.kind(), use.name(), List.of(goneOwner), use.call()))
        .filter(this::mend)
        .isPresent();
  }

  private boolean mend(Use use) {
    for (String owner : use.owners()) {
      List<MemberDeclaration> meant = members.gone(owner, use.kind(), use.name());
      if (use.call() != null) {
        meant = use.call().likeliest(meant, members);
      }
      if (!meant.isEmpty()) {
        List<Successor> successors =
            meant.stream().flatMap(old -> members.successor(old).stream()).toList();
        if (successors.size() < meant.size()) {
          repair.obstacles.add(
              "The change removed "
                  + meant.get(0).title()
                  + ", and nothing clearly takes its place.");
        } else if (successors.size() == 1 || areRenamedAlike(successors)) {
          carryThrough(use, successors.get(0));
        }
        return true;
      }
    }
    return false;
  }

  private static boolean areRenamedAlike(List<Successor> overloads) {
    return overloads.stream().allMatch(Successor::keepsArguments)
        && overloads.stream()
                .map(each -> each.now().owner().name() + each.now().name())
                .distinct()
                .count()
            == 1;
  }

  private void carryThrough(Use use, Successor successor) {
    List<TextEdit> edits = new ArrayList<>();
    if (!successor.keepsArguments()) {
      Optional<TextEdit> arguments =
          Optional.ofNullable(use.call()).flatMap(call -> call.rewrite(successor, repair));
      if (arguments.isEmpty()) {
        repair.obstacles.add(
            successor.step().sentence() + " Nothing shows what this use should pass.");
        return;
      }
      edits.add(arguments.get());
    }
    if (use.kind() != Kind.CONSTRUCTOR) {
      edits.addAll(rename(use, successor));
    }
    repair.edit(successor.step(), edits);
  }

  private List<TextEdit> rename(Use use, Successor successor) {
    Tree tree = use.path().getLeaf();
    Step step = successor.step();
    String owner = successor.now().owner().name();
    String name = successor.now().name();
    int end = checked.source().span(tree).end();
    Span written = new Span(end - use.name().length(), end);
    if (!(tree instanceof IdentifierTree)) {
      Span receiver = checked.source().span(JavacTrees.children(tree).get(0));
      return successor.moved()
          ? List.of(
              new TextEdit(receiver, repair.nameFor(step, owner)), new TextEdit(written, name))
          : List.of(new TextEdit(written, name));
    }
    if (checked.inScope(use.path()).contains(owner) || selector(use.path()).isPresent()) {
      return List.of(new TextEdit(written, name));
    } else if (staticallyImported(use.name())
        .contains(types.today(successor.old().owner().name()))) {
      repair.addImport(step, ImportList.STATIC + owner + "." + name);
    } else if (successor.moved()) {
      name = repair.nameFor(step, owner) + "." + name;
    }
    return List.of(new TextEdit(written, name));
  }

  private Optional<Use> read(TreePath path) {
    Tree tree = path.getLeaf();
    TreePath outer = path.getParentPath();
    if (tree instanceof NewClassTree creation) {
      return constructor(
          path,
          checked.names(checked.type(path, creation.getIdentifier())).stream(),
          new StaleCall(checked, path, creation.getArguments()));
    } else if (tree instanceof MemberReferenceTree reference) {
      List<String> owners = checked.names(checked.type(path, reference.getQualifierExpression()));
      return Optional.of(new Use(path, Kind.METHOD, reference.getName().toString(), owners, null));
    } else if (outer.getLeaf() instanceof AssignmentTree pair
        && pair.getVariable().equals(tree)
        && JavacTrees.parent(outer) instanceof AnnotationTree annotation) {
      List<String> owners =
          checked.names(checked.type(outer.getParentPath(), annotation.getAnnotationType()));
      return Optional.of(new Use(path, Kind.METHOD, tree.toString(), owners, null))
          .filter(use -> checked.source().isWritten(tree));
    }
    String name = JavacTrees.lastName(tree);
    StaleCall call =
        outer.getLeaf() instanceof MethodInvocationTree invocation
                && invocation.getMethodSelect().equals(tree)
            ? new StaleCall(checked, outer, invocation.getArguments())
            : null;
    if (call != null && (name.equals("this") || name.equals("super"))) {
      return constructor(
          path, checked.inScope(path).stream().skip(name.equals("this") ? 0 : 1), call);
    }
    List<String> owners =
        tree instanceof MemberSelectTree select
            ? checked.names(checked.type(path, select.getExpression()))
            : selector(path)
                .orElseGet(
                    () ->
                        Stream.concat(
                                checked.inScope(path).stream(), staticallyImported(name).stream())
                            .toList());
    return Optional.of(new Use(path, call == null ? Kind.FIELD : Kind.METHOD, name, owners, call));
  }

  private static Optional<Use> constructor(TreePath path, Stream<String> lineage, StaleCall call) {
    return Optional.of(
        new Use(
            path,
            Kind.CONSTRUCTOR,
            MemberDeclaration.CONSTRUCTOR,
            lineage.limit(1).toList(),
            call));
  }

  /** For the label of a case, the enum that the switch is on. */
  private Optional<List<String>> selector(TreePath label) {
    // Newer JDKs have a node between a case and its constant.
    TreePath outer = label.getParentPath();
    TreePath arm =
        outer.getLeaf().getKind().name().endsWith("CASE_LABEL") ? outer.getParentPath() : outer;
    if (!(arm.getLeaf() instanceof CaseTree)) {
      return Optional.empty();
    }
    TreePath choice = arm.getParentPath();
    return Optional.of(
            checked.names(checked.type(choice, JavacTrees.children(choice.getLeaf()).get(0))))
        .filter(lineage -> lineage.contains(Enum.class.getName()));
  }

  /** The classes, by today's names, from which the file imported such a member. */
  private List<String> staticallyImported(String name) {
    return repair.original.all().stream()
        .filter(each -> each.isStatic() && List.of(name, "*").contains(each.simpleName()))
        .map(each -> types.today(each.from()))
        .toList();
  }
}
