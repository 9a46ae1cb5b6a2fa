package dev.nopol.source.text;

import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the full name of a JDK class in new code into an import, as people would write it. */
final class JdkImports {
  private static final Pattern FULL_NAME =
      Pattern.compile("\\bjava\\.(?:util[a-z.]*|nio\\.charset)\\.([A-Z]\\w*)");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import (?!static )([\\w.*]+);");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package [\\w.]+;");

  private JdkImports() {}

  static List<Replacement> shorten(Replacement edit) {
    SourceFile file = edit.file();
    Matcher full = FULL_NAME.matcher(edit.edit().text());
    // A file that has the simple name may mean another class by it.
    if (!full.find() || JavaText.names(file.text()).containsKey(full.group(1))) {
      return List.of(edit);
    }
    UnaryOperator<String> shorter = code -> code.replace(full.group(), full.group(1));
    return importOf(file, full.group())
        .map(
            added ->
                List.of(
                    new Replacement(
                        file,
                        new TextEdit(edit.span(), shorter.apply(edit.edit().text())),
                        edit.kind(),
                        edit.before(),
                        shorter.apply(edit.after())),
                    added))
        .orElse(List.of(edit));
  }

  /** Among the JDK's other imports by its name, or else as the first. */
  private static Optional<Replacement> importOf(SourceFile file, String name) {
    String line = "import " + name + ";";
    String end = file.lineEndAt(0);
    List<MatchResult> all = IMPORT.matcher(file.text()).results().toList();
    List<MatchResult> jdk = all.stream().filter(each -> each.group(1).startsWith("java.")).toList();
    return jdk.stream()
        .filter(each -> each.group(1).compareTo(name) < 0)
        .reduce((earlier, later) -> later)
        .map(above -> at(file, above.end(), end + line))
        .or(
            () ->
                Stream.concat(jdk.stream(), all.stream())
                    .findFirst()
                    .map(below -> at(file, below.start(), line + end)))
        .or(
            () ->
                PACKAGE
                    .matcher(file.text())
                    .results()
                    .findFirst()
                    .map(header -> at(file, header.end(), end + end + line)));
  }

  private static Replacement at(SourceFile file, int offset, String text) {
    return Replacement.of(file, new Span(offset, offset), text, Edit.Kind.IMPORT);
  }
}
