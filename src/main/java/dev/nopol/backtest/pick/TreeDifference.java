package dev.nopol.backtest.pick;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithCondition;
import com.github.javaparser.ast.nodeTypes.NodeWithStatements;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.metamodel.PropertyMetaModel;
import dev.nopol.base.SameEnds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The smallest pair of nodes that holds all that differs between two versions of a file. */
record TreeDifference(Node before, Node after) {
  private static final Set<String> DECIDING_OPERATORS =
      Set.of("&&", "||", "==", "!=", "<", "<=", ">", ">=");

  static FixShape shapeOf(List<FileEdit> edits) {
    if (edits.size() != 1) {
      return FixShape.LARGER;
    }
    Optional<CompilationUnit> before = edits.get(0).before().flatMap(SyntaxTrees::parse);
    Optional<CompilationUnit> after = edits.get(0).after().flatMap(SyntaxTrees::parse);
    if (before.isEmpty() || after.isEmpty()) {
      return FixShape.LARGER;
    }
    before.get().getImports().clear();
    after.get().getImports().clear();
    return new TreeDifference(before.get(), after.get()).narrowed().shape();
  }

  private TreeDifference narrowed() {
    if (before.getClass() != after.getClass()) {
      return this;
    }
    List<TreeDifference> parts = new ArrayList<>();
    for (PropertyMetaModel property : before.getMetaModel().getAllPropertyMetaModels()) {
      Object was = property.getValue(before);
      Object is = property.getValue(after);
      if (was instanceof NodeList<?> old
          && is instanceof NodeList<?> now
          && old.size() == now.size()) {
        for (int i = 0; i < old.size(); i++) {
          parts.add(new TreeDifference(old.get(i), now.get(i)));
        }
      } else if (was instanceof Node old && is instanceof Node now) {
        parts.add(new TreeDifference(old, now));
      } else if (!Objects.equals(was, is)) {
        return this;
      }
    }
    parts.removeIf(part -> part.before.equals(part.after));
    return parts.size() == 1 ? parts.get(0).narrowed() : this;
  }

  private FixShape shape() {
    if (before instanceof NodeWithStatements<?> || before instanceof Statement) {
      return ofStatements(statements(before), statements(after));
    }
    if (before instanceof BodyDeclaration<?> || before instanceof CompilationUnit) {
      return FixShape.LARGER;
    }
    if (weight(before) + weight(after) > 0) {
      return FixShape.LARGER; // A lambda or an anonymous class came or went.
    }
    if (decides(before) || decides(after)) {
      return FixShape.CONDITION;
    }
    return withinStatement(before).anyMatch(Expression.class::isInstance)
        ? FixShape.VALUE
        : FixShape.LARGER;
  }

  private static FixShape ofStatements(List<Statement> old, List<Statement> now) {
    SameEnds ends = SameEnds.of(old, now);
    List<Statement> removed = ends.middleOf(old);
    List<Statement> added = ends.middleOf(now);
    if (added.size() == 1 && added.get(0) instanceof IfStmt guard && isGuard(guard, removed)) {
      return FixShape.GUARD;
    }
    // An `if` with one statement in it counts as one.
    return Stream.of(removed, added)
            .allMatch(side -> side.isEmpty() || (side.size() == 1 && weight(side.get(0)) <= 2))
        ? FixShape.STATEMENT
        : FixShape.LARGER;
  }

  private static boolean isGuard(IfStmt guard, List<Statement> removed) {
    List<Statement> body = statements(guard.getThenStmt());
    if (guard.hasElseBranch()) {
      return isExit(body) && statements(guard.getElseStmt().orElseThrow()).equals(removed);
    }
    return removed.isEmpty() ? isExit(body) : body.equals(removed);
  }

  private static boolean isExit(List<Statement> body) {
    return body.size() == 1
        && (body.get(0).isReturnStmt()
            || body.get(0).isThrowStmt()
            || body.get(0).isBreakStmt()
            || body.get(0).isContinueStmt());
  }

  /** Whether the node is a condition or part of one. */
  private static boolean decides(Node node) {
    return withinStatement(node).anyMatch(each -> isCondition(each) || isBoolean(each));
  }

  @SuppressWarnings("ReferenceEquality") // Equal trees may stand in several places.
  private static boolean isCondition(Node node) {
    Node parent = node.getParentNode().orElse(node);
    return (parent instanceof NodeWithCondition<?> owner && owner.getCondition() == node)
        || (parent instanceof ForStmt loop && loop.getCompare().orElse(null) == node);
  }

  private static boolean isBoolean(Node node) {
    return node instanceof InstanceOfExpr
        || (node instanceof BinaryExpr binary
            && DECIDING_OPERATORS.contains(binary.getOperator().asString()))
        || (node instanceof UnaryExpr unary
            && unary.getOperator() == UnaryExpr.Operator.LOGICAL_COMPLEMENT);
  }

  /** The node and those around it, up to its statement or member. */
  private static Stream<Node> withinStatement(Node node) {
    return Stream.concat(Stream.of(node), node.stream(Node.TreeTraversal.PARENTS))
        .takeWhile(each -> !(each instanceof Statement || each instanceof BodyDeclaration<?>));
  }

  private static List<Statement> statements(Node node) {
    if (node instanceof NodeWithStatements<?> block) {
      return List.copyOf(block.getStatements());
    }
    return node instanceof Statement statement ? List.of(statement) : List.of();
  }

  /** How many statements a node holds, braces apart. */
  private static long weight(Node node) {
    return node.findAll(Statement.class).stream()
        .filter(each -> !(each instanceof BlockStmt))
        .filter(each -> !(each.getParentNode().orElse(each) instanceof Expression))
        .count();
  }
}
