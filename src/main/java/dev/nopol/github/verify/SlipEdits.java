package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.stmt.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides whether the fix of a slip adds only what the changed files hold in either commit. */
record SlipEdits(CompilationUnit file, KnownCode known) {
  /** What an old loop's work is written with, once the loop has become a stream. */
  private static final Set<String> STREAM_METHODS =
      Set.of(
          "filter",
          "distinct",
          "sorted",
          "anyMatch",
          "allMatch",
          "noneMatch",
          "min",
          "max",
          "range",
          "rangeClosed");

  boolean leadTo(CompilationUnit after) {
    CompilationUnit patched = Trees.body(after);
    Set<Node> held =
        Stream.concat(Stream.of(file), known.changedFiles())
            .map(Trees::body)
            .flatMap(CompilationUnit::stream)
            .collect(Collectors.toSet());
    List<Node> added = patched.stream().filter(node -> !held.contains(node)).toList();
    Set<String> members = held.stream().map(SlipEdits::member).collect(Collectors.toSet());
    return added.stream()
            .allMatch(
                node ->
                    !(node instanceof AnnotationExpr)
                        && !ValueEdits.isPowerful(node)
                        && members.contains(member(node))
                        && isNoNewWord(node))
        && invented(added, held) <= rewritten(patched);
  }

  private boolean isNoNewWord(Node node) {
    return !node.getChildNodes().isEmpty()
        || STREAM_METHODS.contains(node.toString())
        || known.holdsTheWordsOf(node, file);
  }

  /** The new statements that are not one of the held ones under other names. */
  private static long invented(List<Node> added, Set<Node> held) {
    Set<List<?>> shapes = new HashSet<>();
    held.stream().filter(SlipEdits::isSimple).forEach(each -> shapes.add(shape(each)));
    return added.stream().filter(each -> isSimple(each) && !shapes.contains(shape(each))).count();
  }

  /** The statements that the patch takes away, each of which may come back adapted. */
  private long rewritten(CompilationUnit patched) {
    Set<Node> kept = patched.stream().collect(Collectors.toSet());
    return Trees.body(file).stream().filter(each -> isSimple(each) && !kept.contains(each)).count();
  }

  /** A statement with no other inside it. */
  private static boolean isSimple(Node node) {
    return node instanceof Statement && node.findAll(Statement.class).size() == 1;
  }

  private static List<?> shape(Node statement) {
    return statement.stream().map(Object::getClass).toList();
  }

  /** The kind and name of a declaration; empty for other nodes. */
  private static String member(Node node) {
    return node instanceof BodyDeclaration
        ? node.getClass() + (node instanceof NodeWithSimpleName<?> n ? n.getNameAsString() : "")
        : "";
  }
}
