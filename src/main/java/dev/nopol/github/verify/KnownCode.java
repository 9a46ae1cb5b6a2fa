package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the Java files of the red commit and the last good one hold. A patch may add no more. */
final class KnownCode {
  private static final Set<String> DEFAULT_VALUES =
      Set.of("null", "true", "false", "0", "1", "\"\"");

  private final List<String> all = new ArrayList<>();
  private final List<String> changed = new ArrayList<>();
  private final Map<String, Boolean> declared = new HashMap<>();

  KnownCode(CommitFiles red, CommitFiles good, Charset charset) throws IOException {
    Set<String> paths = new TreeSet<>(red.javaFiles());
    paths.addAll(good.javaFiles());
    for (String path : paths) {
      byte[] now = red.read(path).orElse(new byte[0]);
      byte[] before = good.read(path).orElse(new byte[0]);
      all.add(new String(now, charset));
      if (!Arrays.equals(now, before)) {
        changed.addAll(List.of(new String(now, charset), new String(before, charset)));
        all.add(new String(before, charset));
      }
    }
  }

  /** The files of the change, as each of the two commits has them. */
  Stream<CompilationUnit> changedFiles() {
    return changed.stream().flatMap(text -> Syntax.tryParse(text).stream());
  }

  /** Whether each name and literal of new code is in {@code file} or in a file of the change. */
  boolean holdsTheWordsOf(Node code, CompilationUnit file) {
    return code.stream()
        .filter(part -> part instanceof SimpleName || part instanceof LiteralExpr)
        .allMatch(
            word ->
                DEFAULT_VALUES.contains(word.toString())
                    || file.stream().anyMatch(word::equals)
                    || holding(changed, word.toString()).findAny().isPresent());
  }

  /** Whether a file of the change declares something of that name, in either commit. */
  boolean changeDeclares(String name) {
    return declared.computeIfAbsent(
        name,
        unused ->
            holding(changed, name)
                .flatMap(text -> Syntax.tryParse(text).stream())
                .flatMap(CompilationUnit::stream)
                .filter(
                    node ->
                        node instanceof BodyDeclaration
                            || node instanceof VariableDeclarator
                            || node instanceof Parameter)
                .anyMatch(
                    node ->
                        node instanceof NodeWithSimpleName<?> named
                            && named.getNameAsString().equals(name)));
  }

  /** Whether it is from the JDK, from the project, or from a package that the project uses. */
  boolean holds(ImportDeclaration added) {
    String name = added.getNameAsString();
    String from = added.isAsterisk() ? name : name.substring(0, Math.max(0, name.lastIndexOf('.')));
    return name.matches("javax?\\..*")
        || (!from.isEmpty()
            && holding(all, from.replaceFirst("\\.\\p{Lu}.*", "")).findAny().isPresent());
  }

  private static Stream<String> holding(List<String> texts, String word) {
    Pattern whole = Pattern.compile("(?<![\\w$])" + Pattern.quote(word) + "(?![\\w$])");
    return texts.stream().filter(text -> text.contains(word) && whole.matcher(text).find());
  }
}
