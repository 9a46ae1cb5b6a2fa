package dev.nopol.broken.migration;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the value of a new parameter with which a member does what its old body did. */
final class OldValues {
  private final MemberDeclaration old;
  private final MemberDeclaration now;
  private final List<Tree> oldNodes;
  private final Set<String> oldCode;

  OldValues(MemberDeclaration old, MemberDeclaration now) {
    this.old = old;
    this.now = now;
    this.oldNodes = old.body() == null ? List.of() : JavacTrees.nodes(old.body()).toList();
    this.oldCode = oldNodes.stream().map(Tree::toString).collect(Collectors.toSet());
  }

  Optional<Template> of(String parameter) {
    if (now.body() == null) {
      return Optional.empty();
    }
    List<TreePath> uses =
        JavacTrees.paths(new TreePath(new TreePath(now.owner().source().unit()), now.body()))
            .stream()
            .filter(path -> isName(path.getLeaf(), parameter))
            .toList();
    List<Tree> values = new ArrayList<>(initialValues(parameter).toList());
    if (values.isEmpty()) {
      uses.forEach(use -> values.addAll(replacedAt(use, parameter)));
    }
    if (!values.isEmpty()) {
      return values.stream().map(Tree::toString).distinct().count() > 1
          ? Optional.empty()
          : Template.forCallers(values.get(0), old, now.owner());
    }
    List<Optional<Boolean>> flags = uses.stream().map(this::keepsTheOldBranch).distinct().toList();
    return flags.size() == 1 && old.body() != null
        ? flags.get(0).map(flag -> new Template(flag.toString(), null))
        : Optional.empty();
  }

  /** The parameter may have been a local variable. */
  private Stream<Tree> initialValues(String parameter) {
    return oldNodes.stream()
        .filter(
            node -> node instanceof VariableTree local && local.getName().contentEquals(parameter))
        .<Tree>map(local -> ((VariableTree) local).getInitializer())
        .filter(Objects::nonNull);
  }

  /** What the old code has in the place of this use. */
  private List<Tree> replacedAt(TreePath use, String parameter) {
    TreePath around = use.getParentPath();
    while (around.getLeaf() instanceof ExpressionTree
        && JavacTrees.parent(around) instanceof ExpressionTree outer
        && !(outer instanceof LambdaExpressionTree)) {
      around = around.getParentPath();
    }
    Tree context = around.getLeaf();
    List<Tree> values = new ArrayList<>();
    boolean saysEnough = !isName(JavacTrees.withoutParentheses(context), parameter);
    for (Tree node : saysEnough ? oldNodes : List.<Tree>of()) {
      List<Tree> found = new ArrayList<>();
      if (matches(node, context, parameter, found)) {
        values.addAll(found);
      }
    }
    if (values.isEmpty()
        && old.kind() == MemberDeclaration.Kind.CONSTRUCTOR
        && context instanceof AssignmentTree assignment
        && isName(assignment.getExpression(), parameter)) {
      old.owner()
          .field(JavacTrees.lastName(assignment.getVariable()))
          .map(VariableTree::getInitializer)
          .ifPresent(values::add);
    }
    return values;
  }

  /** Whether two trees are the same but where the new one has new parameters. */
  private boolean matches(Tree was, Tree is, String parameter, List<Tree> values) {
    if (is instanceof IdentifierTree
        && now.parameterNames().contains(is.toString())
        && !old.parameterNames().contains(is.toString())) {
      if (isName(is, parameter)) {
        values.add(was);
      }
      return was instanceof ExpressionTree;
    }
    List<Tree> oldParts = JavacTrees.children(was);
    List<Tree> parts = JavacTrees.children(is);
    return was.getKind() == is.getKind()
        && oldParts.size() == parts.size()
        && label(was).equals(label(is))
        && IntStream.range(0, parts.size())
            .allMatch(i -> matches(oldParts.get(i), parts.get(i), parameter, values));
  }

  private static String label(Tree tree) {
    return tree instanceof VariableTree local
        ? local.getName().toString()
        : JavacTrees.children(tree).isEmpty() ? tree.toString() : JavacTrees.lastName(tree);
  }

  /** For a flag that chooses between old code and new: the value that chooses the old. */
  private Optional<Boolean> keepsTheOldBranch(TreePath use) {
    boolean negated =
        JavacTrees.parent(use) instanceof UnaryTree not
            && not.getKind() == Tree.Kind.LOGICAL_COMPLEMENT;
    TreePath around = (negated ? use.getParentPath() : use).getParentPath();
    while (around.getLeaf() instanceof ParenthesizedTree
        || (around.getLeaf() instanceof BinaryTree and
            && and.getKind() == Tree.Kind.CONDITIONAL_AND)) {
      around = around.getParentPath();
    }
    Tree then;
    Tree otherwise;
    if (around.getLeaf() instanceof IfTree choice) {
      then = choice.getThenStatement();
      otherwise = choice.getElseStatement();
    } else if (around.getLeaf() instanceof ConditionalExpressionTree choice
        && JavacTrees.nodes(choice.getCondition()).anyMatch(use.getLeaf()::equals)) {
      then = choice.getTrueExpression();
      otherwise = choice.getFalseExpression();
    } else {
      return Optional.empty();
    }
    boolean thenIsOld = statements(then).allMatch(oldCode::contains);
    boolean thenIsNew = statements(then).noneMatch(oldCode::contains);
    if (thenIsOld && statements(otherwise).noneMatch(oldCode::contains)) {
      return Optional.of(!negated);
    }
    return thenIsNew && statements(otherwise).allMatch(oldCode::contains)
        ? Optional.of(negated)
        : Optional.empty();
  }

  private static Stream<String> statements(@Nullable Tree branch) {
    return (branch instanceof BlockTree block
            ? block.getStatements().stream()
            : Stream.ofNullable(branch))
        .map(Tree::toString);
  }

  private static boolean isName(Tree tree, String name) {
    return tree instanceof IdentifierTree identifier && identifier.getName().contentEquals(name);
  }
}
