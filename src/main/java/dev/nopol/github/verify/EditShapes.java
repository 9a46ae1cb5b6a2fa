package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.BreakStmt;
import com.github.javaparser.ast.stmt.ContinueStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.ThrowStmt;
import com.github.javaparser.metamodel.PropertyMetaModel;
import dev.nopol.base.SameEnds;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Decides whether two syntax trees differ only by changed conditions and new guards. */
final class EditShapes {
  private final Conditions conditions;

  private EditShapes(CompilationUnit before) {
    this.conditions = new Conditions(before);
  }

  static boolean allows(CompilationUnit before, CompilationUnit after) {
    return new EditShapes(before).nodes(before, after);
  }

  private boolean nodes(Node before, Node after) {
    if (before.equals(after)) {
      return true;
    }
    if (before instanceof Expression old
        && after instanceof Expression replacement
        && conditions.mayReplace(old, replacement)) {
      return true;
    }
    if (before instanceof SwitchEntry old
        && after instanceof SwitchEntry entry
        && gainedBraces(old, entry)) {
      return statements(old.getStatements(), contents(entry.getStatement(0)));
    }
    return before.getClass() == after.getClass()
        && before.getMetaModel().getAllPropertyMetaModels().stream()
            .allMatch(property -> properties(property, before, after));
  }

  private boolean properties(PropertyMetaModel property, Node before, Node after) {
    Object old = property.getValue(before);
    Object current = property.getValue(after);
    if (old instanceof Statement body && current instanceof Statement newBody) {
      return statements(contents(body), contents(newBody));
    }
    if (old instanceof Node child && current instanceof Node newChild) {
      return nodes(child, newChild);
    }
    if (old instanceof List<?> list && current instanceof List<?> newList) {
      List<Node> children = list.stream().map(Node.class::cast).toList();
      List<Node> newChildren = newList.stream().map(Node.class::cast).toList();
      return property.getType() == Statement.class
          ? statements(children, newChildren)
          : pairs(children, newChildren);
    }
    return Objects.equals(old, current);
  }

  private boolean statements(List<? extends Node> before, List<? extends Node> after) {
    SameEnds ends = SameEnds.of(before, after);
    List<? extends Node> removed = ends.middleOf(before);
    List<? extends Node> added = ends.middleOf(after);
    return (added.size() == 1 && isGuard(added.get(0), removed)) || pairs(removed, added);
  }

  /**
   * Whether {@code added} is an {@code if} around just the removed statements, or an early exit.
   */
  private boolean isGuard(Node added, List<? extends Node> removed) {
    if (!(added instanceof IfStmt guard)
        || guard.hasElseBranch()
        || !conditions.mayAdd(guard.getCondition())) {
      return false;
    }
    List<Statement> body = contents(guard.getThenStmt());
    if (removed.isEmpty()) {
      return body.size() == 1 && isExit(body.get(0));
    }
    List<Node> wrapped = List.copyOf(removed);
    return wrapped.equals(List.<Node>copyOf(body))
        || wrapped.equals(List.<Node>of(guard.getThenStmt()));
  }

  private boolean isExit(Statement statement) {
    if (statement instanceof ReturnStmt exit) {
      return exit.getExpression().map(conditions::mayLeaveWith).orElse(true);
    }
    if (statement instanceof ThrowStmt exit) {
      return conditions.mayLeaveWith(exit.getExpression());
    }
    return statement instanceof BreakStmt || statement instanceof ContinueStmt;
  }

  private boolean pairs(List<? extends Node> before, List<? extends Node> after) {
    return before.size() == after.size()
        && IntStream.range(0, before.size()).allMatch(i -> nodes(before.get(i), after.get(i)));
  }

  private static boolean gainedBraces(SwitchEntry before, SwitchEntry after) {
    return before.getType() != SwitchEntry.Type.STATEMENT_GROUP
        && before.getType() != SwitchEntry.Type.BLOCK
        && after.getType() == SwitchEntry.Type.BLOCK
        && before.isDefault() == after.isDefault()
        && before.getLabels().equals(after.getLabels())
        && before.getGuard().equals(after.getGuard());
  }

  private static List<Statement> contents(Statement body) {
    return body instanceof BlockStmt block ? block.getStatements() : List.of(body);
  }
}
