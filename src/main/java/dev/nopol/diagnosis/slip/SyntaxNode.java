package dev.nopol.diagnosis.slip;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Range;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.TypePatternExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithArguments;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithType;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A member, statement or expression in one version of a file. It equals only itself. */
final class SyntaxNode {
  final Node ast;
  final EditedFile file;
  final FileText source;
  final int start;
  final int end;
  final List<SyntaxNode> children;
  private final @Nullable SyntaxNode parent;

  private SyntaxNode(
      Node ast, @Nullable SyntaxNode parent, EditedFile file, FileText source, SourceFile lines) {
    Range range = ast.getRange().orElseThrow();
    this.ast = ast;
    this.parent = parent;
    this.file = file;
    this.source = source;
    this.start = offset(range.begin, lines);
    this.end = offset(range.end, lines) + 1;
    this.children =
        ast.getChildNodes().stream()
            .filter(child -> child.hasRange() && isCode(child))
            .map(child -> new SyntaxNode(child, this, file, source, lines))
            .sorted(Comparator.comparingInt(child -> child.start))
            .toList();
  }

  /** The fields, methods and the like of all types in a version; none if it does not parse. */
  static List<SyntaxNode> membersOf(EditedFile file, FileText version) {
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE)
            .setAttributeComments(false);
    // Without the checks of one language level, every level's code parses.
    configuration.getProcessors().clear();
    SourceFile lines = file.sourceOf(version);
    try {
      ParseResult<CompilationUnit> parsed = new JavaParser(configuration).parse(version.text());
      return parsed.getResult().filter(unit -> parsed.isSuccessful()).stream()
          .flatMap(Node::stream)
          .filter(node -> node instanceof BodyDeclaration && !(node instanceof TypeDeclaration))
          .filter(
              node ->
                  node.getParentNode().orElseThrow() instanceof TypeDeclaration<?> type
                      && !(type.getParentNode().orElseThrow() instanceof Statement))
          .map(node -> new SyntaxNode(node, null, file, version, lines))
          .toList();
    } catch (StackOverflowError nestedTooDeeply) {
      return List.of();
    }
  }

  private static boolean isCode(Node node) {
    return (node instanceof Expression && !(node instanceof AnnotationExpr))
        || node instanceof Statement
        || node instanceof SwitchEntry
        || node instanceof CatchClause
        || node instanceof VariableDeclarator
        || node instanceof Parameter
        || node instanceof BodyDeclaration;
  }

  private static int offset(Position position, SourceFile lines) {
    return lines.line(position.line).start() + position.column - 1;
  }

  Optional<SyntaxNode> parent() {
    return Optional.ofNullable(parent);
  }

  /** This node, and those around it up to its member. */
  Stream<SyntaxNode> upwards() {
    return Stream.iterate(this, Objects::nonNull, node -> node.parent);
  }

  SyntaxNode member() {
    return parent == null ? this : parent.member();
  }

  /** This node and all within it, in the order of the text. */
  List<SyntaxNode> all() {
    List<SyntaxNode> all = new ArrayList<>();
    addTo(all);
    return all;
  }

  private void addTo(List<SyntaxNode> all) {
    all.add(this);
    children.forEach(child -> child.addTo(all));
  }

  @SuppressWarnings("ReferenceEquality") // JavaParser's nodes are equal if they read alike.
  SyntaxNode child(Node node) {
    return children.stream().filter(child -> child.ast == node).findFirst().orElseThrow();
  }

  String text() {
    return source.text().substring(start, end);
  }

  List<Token> tokens() {
    return source.tokens().subList(source.indexAt(start), source.indexAt(end));
  }

  List<String> words() {
    return Token.texts(tokens());
  }

  /** Its tokens outside its children: an operator, a name, a type, a literal. */
  List<Token> label() {
    return tokensOutside(children);
  }

  /** Its tokens outside the statements within it. */
  List<Token> head() {
    return tokensOutside(innerStatements());
  }

  /** The outermost statements within it; a block only holds them. */
  List<SyntaxNode> innerStatements() {
    return children.stream()
        .flatMap(child -> child.isStatement() ? Stream.of(child) : child.innerStatements().stream())
        .toList();
  }

  private List<Token> tokensOutside(List<SyntaxNode> inner) {
    List<Token> outside = new ArrayList<>();
    int from = source.indexAt(start);
    for (SyntaxNode node : inner) {
      outside.addAll(source.tokens().subList(from, Math.max(from, source.indexAt(node.start))));
      from = source.indexAt(node.end);
    }
    outside.addAll(source.tokens().subList(from, Math.max(from, source.indexAt(end))));
    return outside;
  }

  boolean isExpression() {
    return ast instanceof Expression;
  }

  /** A case of a switch counts as one, and a block does not. */
  boolean isStatement() {
    return (ast instanceof Statement && !(ast instanceof BlockStmt) && !isLambdaBody())
        || ast instanceof SwitchEntry;
  }

  private boolean isLambdaBody() {
    return parent != null && parent.ast instanceof LambdaExpr;
  }

  /** Whether it is a statement beside which another may stand. */
  boolean isInList() {
    return isStatement()
        && parent != null
        && (ast instanceof SwitchEntry
            || parent.ast instanceof BlockStmt
            || (parent.ast instanceof SwitchEntry entry
                && entry.getType() == SwitchEntry.Type.STATEMENT_GROUP));
  }

  /** The statements of its list, with itself. */
  List<SyntaxNode> siblings() {
    return parent == null || !isInList()
        ? List.of(this)
        : parent.children.stream().filter(SyntaxNode::isStatement).toList();
  }

  Optional<SyntaxNode> sibling(int distance) {
    List<SyntaxNode> siblings = siblings();
    int index = siblings.indexOf(this) + distance;
    return index >= 0 && index < siblings.size()
        ? Optional.of(siblings.get(index))
        : Optional.empty();
  }

  /** The statement around it, or else its member. */
  SyntaxNode owner() {
    return upwards().skip(1).filter(SyntaxNode::isStatement).findFirst().orElseGet(this::member);
  }

  /** Without brackets around it, and a lambda's body as the expression that it is. */
  SyntaxNode bare() {
    return ast instanceof EnclosedExpr || (ast instanceof ExpressionStmt && isLambdaBody())
        ? children.get(0).bare()
        : this;
  }

  /** What it declares or calls; empty if it has no name. */
  String name() {
    if (ast instanceof FieldDeclaration) {
      return children.get(0).name();
    }
    return ast instanceof NodeWithSimpleName<?> named ? named.getNameAsString() : "";
  }

  /** The parameters and variables that it declares. */
  List<SyntaxNode> variables() {
    return all().stream()
        .filter(
            node ->
                node.ast instanceof VariableDeclarator
                    || node.ast instanceof Parameter
                    || node.ast instanceof TypePatternExpr)
        .toList();
  }

  /** The declared type as written; empty if it has none. */
  String type() {
    return ast instanceof NodeWithType<?, ?> typed ? typed.getTypeAsString() : "";
  }

  List<SyntaxNode> arguments() {
    return ast instanceof NodeWithArguments<?> call
        ? call.getArguments().stream().map(this::child).toList()
        : List.of();
  }
}
