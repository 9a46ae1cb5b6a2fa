package dev.nopol.backtest.judge;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * A source file as javac sees it, so that a verdict shares no model with the repair that it judges.
 * Types from other libraries stay unresolved.
 */
public record TypedSource(String text, CompilationUnitTree unit, Trees trees) {

  /** Parses and types the texts, which stand in for their files below {@code sourceRoot}. */
  public static List<TypedSource> of(Map<Path, String> texts, Path sourceRoot, Charset charset)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    List<String> options =
        List.of(
            "-proc:none",
            "-implicit:none",
            "--should-stop=ifError=FLOW",
            "-Xmaxerrs",
            "100000",
            "-sourcepath",
            sourceRoot.toString(),
            "-classpath",
            sourceRoot.toString());
    List<JavaFileObject> sources = new ArrayList<>();
    texts.forEach((file, text) -> sources.add(source(file.toUri(), text)));
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(problem -> {}, null, charset)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(null, withoutModules(files), problem -> {}, options, null, sources);
      List<TypedSource> parsed = new ArrayList<>();
      for (CompilationUnitTree unit : task.parse()) {
        parsed.add(
            new TypedSource(
                unit.getSourceFile().getCharContent(true).toString(), unit, Trees.instance(task)));
      }
      task.analyze();
      return parsed;
    }
  }

  public Path file() {
    return Path.of(unit.getSourceFile().toUri());
  }

  public int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree);
  }

  /** The offset after the tree; negative for code that javac made up. */
  public int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree);
  }

  public int line(int offset) {
    return (int) unit.getLineMap().getLineNumber(offset);
  }

  public @Nullable Element element(Tree tree) {
    return trees.getElement(pathTo(tree));
  }

  public TypeKind typeKind(Tree tree) {
    TypeMirror type = trees.getTypeMirror(pathTo(tree));
    return type == null ? TypeKind.ERROR : type.getKind();
  }

  public boolean isIntegral(Tree tree) {
    return Set.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR, TypeKind.INT, TypeKind.LONG)
        .contains(typeKind(tree));
  }

  /** Javac reads symbols and types off the last node alone. */
  private TreePath pathTo(Tree tree) {
    return new TreePath(new TreePath(unit), tree);
  }

  /** In a named module, javac wants every source to be a file, and ours are texts. */
  private static JavaFileManager withoutModules(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public @Nullable JavaFileObject getJavaFileForInput(
          Location location, String className, JavaFileObject.Kind kind) throws IOException {
        return className.equals("module-info") && kind == JavaFileObject.Kind.SOURCE
            ? null
            : super.getJavaFileForInput(location, className, kind);
      }
    };
  }

  private static JavaFileObject source(URI uri, String text) {
    return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }
}
