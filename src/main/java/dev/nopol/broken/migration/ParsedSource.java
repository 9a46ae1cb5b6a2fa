package dev.nopol.broken.migration;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import dev.nopol.patch.Span;
import java.util.Objects;

/** A file's text with javac's tree of it. */
record ParsedSource(String name, String text, CompilationUnitTree unit, SourcePositions positions) {
  /** Ends at -1 for a tree that javac made up. */
  Span span(Tree tree) {
    return new Span(
        (int) positions.getStartPosition(unit, tree), (int) positions.getEndPosition(unit, tree));
  }

  boolean isWritten(Tree tree) {
    return span(tree).end() > span(tree).start();
  }

  String text(Tree tree) {
    Span span = span(tree);
    return isWritten(tree) ? text.substring(span.start(), span.end()) : tree.toString();
  }

  String packageName() {
    return Objects.toString(unit.getPackageName(), "");
  }
}
