package dev.nopol.backtest.judge;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives trivially equivalent conditions one spelling: negations pushed inwards, mirrored
 * comparisons, {@code < n + 1} for {@code <= n} on integers, {@code isEmpty()} for a size of zero,
 * and any order of clauses that can neither throw nor have an effect.
 */
final class CanonicalConditions {
  private static final Pattern SIZE = Pattern.compile("size of (.*)", Pattern.DOTALL);

  private final TypedSource source;
  private final Function<Tree, String> operand;

  CanonicalConditions(TypedSource source, Function<Tree, String> operand) {
    this.source = source;
    this.operand = operand;
  }

  /** Spells a boolean expression; {@code verbatim} spells a node that has only one form. */
  String spell(ExpressionTree condition, Function<Tree, String> verbatim) {
    Tree bare = bare(condition);
    Tree.Kind kind = bare.getKind();
    boolean known =
        kind == Tree.Kind.LOGICAL_COMPLEMENT
            || isJunction(bare)
            || isComparison(bare)
            || receiver(bare, "isEmpty") != null;
    return known ? spell(bare, true) : verbatim.apply(bare);
  }

  private String spell(Tree condition, boolean positive) {
    Tree tree = bare(condition);
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return spell(((UnaryTree) tree).getExpression(), !positive);
    }
    if (isJunction(tree)) {
      boolean all = (tree.getKind() == Tree.Kind.CONDITIONAL_AND) == positive;
      List<String> clauses = new ArrayList<>();
      collect(tree, positive, all, clauses);
      if (isHarmless(tree)) {
        Collections.sort(clauses);
      }
      return (all ? "all" : "any") + clauses;
    }
    if (isComparison(tree)) {
      return comparison((BinaryTree) tree, positive);
    }
    Tree emptied = receiver(tree, "isEmpty");
    return signed(
        emptied == null ? operand.apply(tree) : "empty " + operand.apply(emptied), positive);
  }

  private void collect(Tree condition, boolean positive, boolean all, List<String> clauses) {
    Tree tree = bare(condition);
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      collect(((UnaryTree) tree).getExpression(), !positive, all, clauses);
    } else if (isJunction(tree)
        && ((tree.getKind() == Tree.Kind.CONDITIONAL_AND) == positive) == all) {
      collect(((BinaryTree) tree).getLeftOperand(), positive, all, clauses);
      collect(((BinaryTree) tree).getRightOperand(), positive, all, clauses);
    } else {
      clauses.add(spell(tree, positive));
    }
  }

  private String comparison(BinaryTree tree, boolean positive) {
    String kind = tree.getKind().name();
    Tree low = kind.startsWith("GREATER") ? tree.getRightOperand() : tree.getLeftOperand();
    Tree high = kind.startsWith("GREATER") ? tree.getLeftOperand() : tree.getRightOperand();
    boolean equality = kind.endsWith("EQUAL_TO");
    boolean holds = positive != kind.startsWith("NOT");
    if (!source.isIntegral(low) || !source.isIntegral(high)) {
      List<String> sides = Arrays.asList(operand.apply(low), operand.apply(high));
      if (equality) {
        Collections.sort(sides);
      }
      return signed(
          (equality ? "equal" : kind.endsWith("EQUAL") ? "at most" : "below") + sides, holds);
    }
    // The comparison becomes: the terms plus the offset are zero, or at most zero.
    SortedMap<String, Integer> terms = new TreeMap<>();
    long offset = add(low, 1, terms) + add(high, -1, terms) + (kind.endsWith("THAN") ? 1 : 0);
    if (terms.values().stream().findFirst().orElse(0) < 0) {
      terms.replaceAll((term, factor) -> -factor);
      offset = equality ? -offset : 1 - offset;
      holds = holds == equality;
    }
    Matcher size = SIZE.matcher(terms.size() == 1 ? terms.firstKey() : "");
    return signed(
        size.matches() && offset == 0
            ? "empty " + size.group(1)
            : (equality ? "zero" : "at most zero") + terms + offset,
        holds);
  }

  /** Adds a sum's terms and returns its constant part. */
  private long add(Tree sum, int sign, Map<String, Integer> terms) {
    Tree tree = bare(sum);
    Object constant = Canonical.constant(tree, source);
    if (constant instanceof Character value) {
      return (long) sign * value;
    }
    if (constant instanceof Number value) {
      return sign * value.longValue();
    }
    if (tree.getKind() == Tree.Kind.PLUS || tree.getKind() == Tree.Kind.MINUS) {
      BinaryTree binary = (BinaryTree) tree;
      return add(binary.getLeftOperand(), sign, terms)
          + add(binary.getRightOperand(), tree.getKind() == Tree.Kind.PLUS ? sign : -sign, terms);
    }
    Tree sized =
        tree instanceof MemberSelectTree field && field.getIdentifier().contentEquals("length")
            ? field.getExpression()
            : receiver(tree, "size|length");
    terms.merge(
        sized == null ? operand.apply(tree) : "size of " + operand.apply(sized),
        sign,
        Integer::sum);
    return 0;
  }

  private boolean isHarmless(Tree condition) {
    Tree tree = bare(condition);
    if (tree instanceof BinaryTree binary) {
      return tree.getKind() != Tree.Kind.DIVIDE
          && tree.getKind() != Tree.Kind.REMAINDER
          && isHarmless(binary.getLeftOperand())
          && isHarmless(binary.getRightOperand())
          && (isNullTest(binary)
              || (source.typeKind(binary.getLeftOperand()).isPrimitive()
                  && source.typeKind(binary.getRightOperand()).isPrimitive()));
    }
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      Tree negated = ((UnaryTree) tree).getExpression();
      return source.typeKind(negated).isPrimitive() && isHarmless(negated);
    }
    return tree instanceof IdentifierTree
        || tree instanceof LiteralTree
        || Canonical.constant(tree, source) != null;
  }

  private static boolean isNullTest(BinaryTree tree) {
    return tree.getLeftOperand().getKind() == Tree.Kind.NULL_LITERAL
        || tree.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL;
  }

  private static @Nullable Tree receiver(Tree tree, String methods) {
    return tree instanceof MethodInvocationTree call
            && call.getArguments().isEmpty()
            && call.getMethodSelect() instanceof MemberSelectTree select
            && select.getIdentifier().toString().matches(methods)
        ? select.getExpression()
        : null;
  }

  private static boolean isJunction(Tree tree) {
    return tree.getKind() == Tree.Kind.CONDITIONAL_AND
        || tree.getKind() == Tree.Kind.CONDITIONAL_OR;
  }

  private static boolean isComparison(Tree tree) {
    return tree.getKind().name().matches(".*(THAN|EQUAL).*");
  }

  private static Tree bare(Tree tree) {
    return tree instanceof ParenthesizedTree brackets ? bare(brackets.getExpression()) : tree;
  }

  private static String signed(String atom, boolean positive) {
    return positive ? atom : "not(" + atom + ")";
  }
}
