package dev.nopol.bench.seed;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import dev.nopol.backtest.judge.TypedSource;
import dev.nopol.bench.corpus.SeededFault.Kind;
import dev.nopol.bench.corpus.Splice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.type.TypeKind;

/** Finds every place in a file that can take a fault, and draws one fault for each. */
final class Mutants extends TreePathScanner<Void, Void> {
  private static final Pattern OPERATOR =
      Pattern.compile("//.*|/\\*[\\s\\S]*?\\*/|([<>=!]+|&&|\\|\\||[-+*/%])");
  private static final Map<String, List<String>> WRONG_OPERATORS =
      Map.ofEntries(
          Map.entry("<", List.of("<=", "<=", ">", "==")),
          Map.entry("<=", List.of("<", "<", ">=", "==")),
          Map.entry(">", List.of(">=", ">=", "<", "==")),
          Map.entry(">=", List.of(">", ">", "<=", "==")),
          Map.entry("==", List.of("!=")),
          Map.entry("!=", List.of("==")),
          Map.entry("&&", List.of("||")),
          Map.entry("||", List.of("&&")),
          Map.entry("+", List.of("-")),
          Map.entry("-", List.of("+")),
          Map.entry("*", List.of("+", "/")),
          Map.entry("/", List.of("*")),
          Map.entry("%", List.of("/")));
  private static final Set<Tree.Kind> EXITS =
      Set.of(Tree.Kind.RETURN, Tree.Kind.THROW, Tree.Kind.CONTINUE, Tree.Kind.BREAK);

  private final TypedSource source;
  private final Random random;
  private final List<Mutant> found = new ArrayList<>();

  private Mutants(TypedSource source, Random random) {
    this.source = source;
    this.random = random;
  }

  static List<Mutant> of(TypedSource source, Random random) {
    Mutants mutants = new Mutants(source, random);
    mutants.scan(source.unit(), null);
    return mutants.found;
  }

  @Override
  public Void visitBinary(BinaryTree tree, Void unused) {
    int from = source.end(tree.getLeftOperand());
    int to = source.start(tree.getRightOperand());
    // Javac folds adjacent strings, whose parts then have no place in the text.
    if (from >= 0 && from < to) {
      OPERATOR
          .matcher(source.text())
          .region(from, to)
          .results()
          .filter(token -> token.group(1) != null)
          .findFirst()
          .ifPresent(operator -> mutateOperator(tree, operator));
    }
    if (tree.getKind() == Tree.Kind.CONDITIONAL_AND || tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
      add(Kind.CLAUSE, new Splice(from, source.end(tree), ""));
      if (tree.getLeftOperand().getKind() != tree.getKind()) {
        add(Kind.CLAUSE, new Splice(source.start(tree), to, ""));
      }
    }
    return super.visitBinary(tree, null);
  }

  @Override
  public Void visitLiteral(LiteralTree tree, Void unused) {
    int step = random.nextBoolean() ? 1 : -1;
    if (Places.isInCondition(getCurrentPath(), source)) {
      if (tree.getValue() instanceof Integer value) {
        replace(Kind.CONSTANT, tree, List.of(Integer.toString(value + step)));
      } else if (tree.getValue() instanceof Character value) {
        String other = Character.toString(value + step);
        replace(
            Kind.CONSTANT,
            tree,
            other.matches("[ -~&&[^'\\\\]]") ? List.of("'" + other + "'") : List.of());
      }
    }
    return null;
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void unused) {
    TreePath path = getCurrentPath();
    if (Places.isInCondition(path, source)) {
      replace(Kind.VARIABLE, tree, Places.otherVariables(path, source));
      replace(Kind.CONSTANT, tree, Places.otherConstants(path, source));
    } else if (path.getParentPath().getLeaf() instanceof MethodInvocationTree call
        && call.getArguments().contains(tree)
        && Places.isOutsideBooleans(path, source)) {
      replace(Kind.ARGUMENT, tree, Places.otherVariables(path, source));
    }
    return null;
  }

  @Override
  public Void visitIf(IfTree tree, Void unused) {
    if (tree.getElseStatement() == null
        && getCurrentPath().getParentPath().getLeaf() instanceof BlockTree) {
      StatementTree then = tree.getThenStatement();
      List<? extends StatementTree> body =
          then instanceof BlockTree block ? block.getStatements() : List.of(then);
      if (body.size() == 1 && EXITS.contains(body.get(0).getKind())) {
        add(Kind.GUARD, new Splice(source.start(tree), source.end(tree), ""));
      } else if (!body.isEmpty()) {
        add(
            Kind.GUARD,
            new Splice(source.start(tree), source.start(body.get(0)), ""),
            new Splice(source.end(body.get(body.size() - 1)), source.end(tree), ""));
      }
    }
    return super.visitIf(tree, null);
  }

  private void mutateOperator(BinaryTree tree, MatchResult operator) {
    List<String> wrong = WRONG_OPERATORS.get(operator.group());
    if (wrong == null) {
      return;
    }
    Splice splice = new Splice(operator.start(), operator.end(), pick(wrong));
    if (source.typeKind(tree) == TypeKind.BOOLEAN) {
      add(Kind.OPERATOR, splice);
    } else if (source.typeKind(tree).isPrimitive()
        && Places.isOutsideBooleans(getCurrentPath(), source)) {
      add(Kind.ARITHMETIC, splice);
    }
  }

  private void replace(Kind kind, Tree tree, List<String> options) {
    if (!options.isEmpty() && source.end(tree) > 0) {
      add(kind, new Splice(source.start(tree), source.end(tree), pick(options)));
    }
  }

  private void add(Kind kind, Splice... splices) {
    TreePath path = getCurrentPath();
    int line = source.line(source.start(Places.statement(path)));
    found.add(new Mutant(kind, source, line, source.start(Places.member(path)), List.of(splices)));
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
