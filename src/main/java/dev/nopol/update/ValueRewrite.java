package dev.nopol.update;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.result.Edit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Collects the replacements for one assertion, each in its file's own style. */
final class ValueRewrite {
  final List<Replacement> replacements = new ArrayList<>();

  /** A file that escapes all but ASCII, and a literal that escapes some, go on doing so. */
  static JavaStrings stringsAt(Node place) {
    SourceFile file = TestCode.fileOf(place);
    boolean escapes =
        TestCode.text(place).contains("\\u") || file.text().chars().allMatch(c -> c < 0x80);
    return new JavaStrings(escapes ? StandardCharsets.US_ASCII : file.charset());
  }

  void replace(Node node, String text) {
    replace(TestCode.fileOf(node), TestCode.span(node), text);
  }

  void replace(SourceFile file, Span span, String text) {
    if (!file.text(span).equals(text)) {
      replacements.add(Replacement.of(file, span, text, Edit.Kind.VALUE));
    }
  }

  /** Only the lines that differ, so that other tests can change other rows of a text block. */
  void replaceString(Expression literal, String value) {
    SourceFile file = TestCode.fileOf(literal);
    String old = TestCode.text(literal);
    List<String> before = TextAlignment.lines(old);
    List<String> after = TextAlignment.lines(stringsAt(literal).rewritten(old, value));
    int start = TestCode.span(literal).start();
    for (var run : dev.nopol.git.Diffs.fewestBetween(before, after)) {
      replace(
          file,
          new Span(
              start + String.join("", before.subList(0, run.oldStart())).length(),
              start + String.join("", before.subList(0, run.oldEnd())).length()),
          String.join("", after.subList(run.start(), run.end())));
    }
  }

  /** The simple name of a class, which is imported if need be. */
  String nameOf(String binaryName, Node place) {
    String name = binaryName.replace('$', '.');
    String simple = name.replaceFirst(".*\\.", "");
    String own =
        unit(place).getPackageDeclaration().map(it -> it.getNameAsString() + ".").orElse("");
    boolean isVisible = name.equals("java.lang." + simple) || name.equals(own + simple);
    return isVisible || imported(name, false, place) ? simple : name;
  }

  /** Makes a name visible by its last part; false if that already means something else. */
  boolean imported(String name, boolean isStatic, Node place) {
    List<ImportDeclaration> imports = unit(place).getImports();
    String owner = name.replaceFirst("\\.[^.]*$", "");
    if (imports.stream()
        .anyMatch(it -> it.getNameAsString().equals(it.isAsterisk() ? owner : name))) {
      return true;
    } else if (imports.isEmpty()
        || imports.stream().anyMatch(it -> name.endsWith("." + it.getName().getIdentifier()))) {
      return false;
    }
    List<ImportDeclaration> alike =
        imports.stream().filter(it -> it.isStatic() == isStatic).toList();
    Optional<ImportDeclaration> above =
        alike.stream()
            .filter(it -> it.getNameAsString().compareTo(name) < 0)
            .max(Comparator.comparing(ImportDeclaration::getNameAsString));
    SourceFile file = TestCode.fileOf(place);
    Span beside = TestCode.span(above.orElse((alike.isEmpty() ? imports : alike).get(0)));
    int at = file.line(file.lineOf(beside.start()) + (above.isPresent() ? 1 : 0)).start();
    String line = "import " + (isStatic ? "static " : "") + name + ";" + file.lineEndAt(at);
    replacements.add(Replacement.of(file, new Span(at, at), line, Edit.Kind.IMPORT));
    return true;
  }

  /** Imports another static member from where the file has one. */
  void importBeside(String member, String other, Node place) {
    unit(place).getImports().stream()
        .filter(it -> it.isStatic() && it.getName().getIdentifier().equals(member))
        .findFirst()
        .ifPresent(
            it -> imported(it.getName().getQualifier().orElseThrow() + "." + other, true, place));
  }

  private static CompilationUnit unit(Node place) {
    return place.findCompilationUnit().orElseThrow();
  }
}
