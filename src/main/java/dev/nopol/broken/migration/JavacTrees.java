package dev.nopol.broken.migration;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import dev.nopol.patch.JavaNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small questions about javac's trees. Their {@code toString} drops layout and comments. */
final class JavacTrees {
  private static final Pattern TOKEN = Pattern.compile("\\p{javaJavaIdentifierPart}+|\\S");

  private JavacTrees() {}

  /** A tree and all below it, in the order of the source. */
  static List<TreePath> paths(TreePath root) {
    List<TreePath> all = new ArrayList<>(List.of(root));
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree != null) {
          all.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(root, null);
    return all;
  }

  static List<Tree> children(Tree parent) {
    List<Tree> children = new ArrayList<>();
    parent.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
            if (child != null) {
              children.add(child);
            }
            return null;
          }
        },
        null);
    return children;
  }

  static Stream<Tree> nodes(Tree root) {
    return Stream.concat(Stream.of(root), children(root).stream().flatMap(JavacTrees::nodes));
  }

  /** The path itself and those around it, innermost first. */
  static Stream<TreePath> upwards(TreePath path) {
    return Stream.iterate(path, Objects::nonNull, TreePath::getParentPath);
  }

  static Tree parent(TreePath path) {
    return path.getParentPath().getLeaf();
  }

  /** The last name in {@code a.b.c}; empty for any other tree than such a name. */
  static String lastName(Tree tree) {
    return tree instanceof MemberSelectTree select
        ? select.getIdentifier().toString()
        : tree instanceof IdentifierTree name ? name.getName().toString() : "";
  }

  static Tree withoutParentheses(Tree tree) {
    return tree instanceof ParenthesizedTree inner
        ? withoutParentheses(inner.getExpression())
        : tree;
  }

  static List<String> tokens(String code) {
    return TOKEN.matcher(code).results().map(MatchResult::group).toList();
  }

  /** {@code Entry[]} for {@code java.util.Map.Entry<K, V>...}. */
  static String erased(@Nullable Tree type) {
    return Objects.toString(type, "")
        .replaceAll("<.*>|@\\S+ ", "")
        .replace("...", "[]")
        .replaceFirst(".*\\.", "")
        .strip();
  }

  static boolean mentions(String text, String name) {
    return text.contains(name) && JavaNames.word(Pattern.quote(name)).matcher(text).find();
  }
}
