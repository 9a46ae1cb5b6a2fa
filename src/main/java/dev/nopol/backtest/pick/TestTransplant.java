package dev.nopol.backtest.pick;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Carries the tests that a commit wrote back to an older version of their file. Only the members
 * that it added or changed go, as the rest of the newer file may need code that came in between.
 */
final class TestTransplant {
  private TestTransplant() {}

  /** The older file with the edit's tests; the edit's own result if they cannot be told apart. */
  static Optional<byte[]> into(Optional<byte[]> older, FileEdit edit) {
    if (older.isEmpty() || edit.after().isEmpty() || edit.before().isEmpty()) {
      return edit.after().or(() -> older);
    }
    Optional<CompilationUnit> target = SyntaxTrees.parse(older.get());
    Optional<CompilationUnit> before = edit.before().flatMap(SyntaxTrees::parse);
    Optional<CompilationUnit> after = edit.after().flatMap(SyntaxTrees::parse);
    if (Arrays.equals(older.get(), edit.before().get())
        || List.of(target, before, after).stream()
            .anyMatch(unit -> unit.isEmpty() || unit.get().getTypes().isEmpty())) {
      return edit.after();
    }
    List<BodyDeclaration<?>> known = before.orElseThrow().getType(0).getMembers();
    List<BodyDeclaration<?>> written =
        after.orElseThrow().getType(0).getMembers().stream()
            .filter(member -> !known.contains(member))
            .toList();
    return Optional.of(
        splice(
            older.get(), target.orElseThrow(), edit.after().get(), after.orElseThrow(), written));
  }

  private static byte[] splice(
      byte[] older,
      CompilationUnit target,
      byte[] newer,
      CompilationUnit donor,
      List<BodyDeclaration<?>> members) {
    List<String> lines = lines(older);
    List<String> donorLines = lines(newer);
    List<String> added = new ArrayList<>();
    members.forEach(member -> added.addAll(donorLines.subList(first(member), last(member) + 1)));
    TypeDeclaration<?> type = target.getType(0);
    // From the bottom up, so that the positions above stay true.
    String closing = lines.remove(last(type));
    int brace = closing.lastIndexOf('}');
    added.add(0, closing.substring(0, brace));
    added.add(closing.substring(brace));
    lines.addAll(last(type), added);
    Set<String> replaced =
        members.stream().map(TestTransplant::identity).collect(Collectors.toSet());
    for (int i = type.getMembers().size() - 1; i >= 0; i--) {
      BodyDeclaration<?> member = type.getMember(i);
      if (replaced.contains(identity(member))) {
        lines.subList(first(member), last(member) + 1).clear();
      }
    }
    lines.addAll(
        target.getPackageDeclaration().map(declared -> last(declared) + 1).orElse(0),
        missingImports(target, donor, CodeLines.names(String.join("\n", added))));
    return String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1);
  }

  private static List<String> missingImports(
      CompilationUnit target, CompilationUnit donor, Set<String> used) {
    Set<String> taken =
        target.getImports().stream().map(TestTransplant::imported).collect(Collectors.toSet());
    return donor.getImports().stream()
        .filter(each -> each.isAsterisk() || used.contains(imported(each)))
        .filter(each -> !taken.contains(imported(each)))
        .map(each -> each.toString().strip())
        .toList();
  }

  private static String imported(ImportDeclaration declaration) {
    return declaration.isAsterisk()
        ? declaration.getNameAsString() + ".*"
        : declaration.getName().getIdentifier();
  }

  private static String identity(BodyDeclaration<?> member) {
    if (member instanceof CallableDeclaration<?> callable) {
      return callable.getSignature().asString();
    } else if (member instanceof FieldDeclaration field) {
      return "field " + field.getVariable(0).getNameAsString();
    }
    return member instanceof TypeDeclaration<?> type ? "type " + type.getName() : member.toString();
  }

  private static List<String> lines(byte[] file) {
    return new ArrayList<>(new String(file, StandardCharsets.ISO_8859_1).lines().toList());
  }

  private static int first(Node node) {
    return node.getRange().orElseThrow().begin.line - 1;
  }

  private static int last(Node node) {
    return node.getRange().orElseThrow().end.line - 1;
  }
}
