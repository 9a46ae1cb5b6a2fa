package dev.nopol.backtest.judge;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Spells a syntax tree so that code which differs only in form reads the same: layout, comments,
 * brackets, braces, {@code final}, {@code this.}, names of constants, and what {@link
 * CanonicalConditions} evens out.
 */
public final class Canonical {
  private final TypedSource source;
  private final CanonicalConditions conditions;

  private Canonical(TypedSource source) {
    this.source = source;
    this.conditions = new CanonicalConditions(source, this::spell);
  }

  /** The canonical form of a text that stands in for {@code file} below {@code sourceRoot}. */
  public static String of(String text, Path file, Path sourceRoot, Charset charset)
      throws IOException {
    TypedSource source = TypedSource.of(Map.of(file, text), sourceRoot, charset).get(0);
    return source.unit().getTypeDecls().stream()
        .map(new Canonical(source)::spell)
        .collect(Collectors.joining("\n"));
  }

  private String spell(@Nullable Tree tree) {
    if (tree == null) {
      return "-";
    }
    if (tree instanceof ParenthesizedTree brackets) {
      return spell(brackets.getExpression());
    }
    if (tree instanceof BlockTree block && block.getStatements().size() == 1 && !block.isStatic()) {
      return spell(block.getStatements().get(0));
    }
    Object constant = constant(tree, source);
    if (constant != null) {
      return constant.getClass().getSimpleName()
          + "["
          + constant.toString().length()
          + ":"
          + constant
          + "]";
    }
    if (tree instanceof IdentifierTree name) {
      Element element = source.element(tree);
      boolean isMember =
          element != null
              && Set.of(ElementKind.FIELD, ElementKind.METHOD).contains(element.getKind());
      return (isMember && !name.getName().contentEquals("this") ? "this." : "") + name.getName();
    }
    if (tree instanceof MemberSelectTree select) {
      return spell(select.getExpression()) + "." + select.getIdentifier();
    }
    return source.typeKind(tree) == TypeKind.BOOLEAN && tree instanceof ExpressionTree condition
        ? conditions.spell(condition, this::node)
        : node(tree);
  }

  /** The value of a literal or of a named constant, else null. */
  static @Nullable Object constant(Tree tree, TypedSource source) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    }
    boolean isName = tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
    return isName && source.element(tree) instanceof VariableElement variable
        ? variable.getConstantValue()
        : null;
  }

  private String node(Tree tree) {
    StringJoiner parts = new StringJoiner(" ", "(" + tree.getKind() + label(tree) + " ", ")");
    tree.accept(
        new TreeScanner<Void, Void>() {
          @Override
          public Void scan(@Nullable Tree child, Void unused) {
            parts.add(spell(child));
            return null;
          }

          @Override
          public Void scan(@Nullable Iterable<? extends Tree> children, Void unused) {
            super.scan(children, null);
            parts.add(";");
            return null;
          }
        },
        null);
    return parts.toString();
  }

  /** What a node holds besides its children. */
  private static String label(Tree tree) {
    return switch (tree.getKind()) {
      case VARIABLE -> " " + ((VariableTree) tree).getName();
      case METHOD -> " " + ((MethodTree) tree).getName();
      case BREAK -> " " + ((BreakTree) tree).getLabel();
      case CONTINUE -> " " + ((ContinueTree) tree).getLabel();
      case LABELED_STATEMENT -> " " + ((LabeledStatementTree) tree).getLabel();
      case MEMBER_REFERENCE -> " " + ((MemberReferenceTree) tree).getName();
      case PRIMITIVE_TYPE, IDENTIFIER, MEMBER_SELECT -> " " + tree;
      case MODIFIERS ->
          " "
              + ((ModifiersTree) tree)
                  .getFlags().stream().filter(flag -> flag != Modifier.FINAL).toList();
      default -> "";
    };
  }
}
