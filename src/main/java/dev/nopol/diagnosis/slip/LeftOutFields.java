package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Repeats for a new field what a member does for an old one: a copy, a builder, {@code equals},
 * {@code hashCode}.
 */
final class LeftOutFields {
  private static final List<String> ACCESSORS = List.of("get", "set", "is", "with");
  private static final Set<String> PRIMITIVES =
      Set.of("boolean", "byte", "char", "short", "int", "long", "float", "double");

  private final SyntaxNode field;
  private final List<SyntaxNode> models;

  private LeftOutFields(SyntaxNode field, List<SyntaxNode> models) {
    this.field = field;
    this.models = models;
  }

  static List<TreeEdit> of(ChangedMembers change, Predicate<SyntaxNode> executed) {
    List<SyntaxNode> fields =
        change.members.stream()
            .filter(
                member -> member.ast instanceof FieldDeclaration declared && !declared.isStatic())
            .toList();
    List<TreeEdit> edits = new ArrayList<>();
    for (SyntaxNode field : fields.stream().filter(change::isNewName).toList()) {
      List<SyntaxNode> models =
          new ArrayList<>(
              fields.stream()
                  .filter(other -> isBeside(other, field) && !other.equals(field))
                  .toList());
      // The last field of the same type is the best model: the new one goes behind it.
      Collections.reverse(models);
      models.sort(
          Comparator.comparing((SyntaxNode model) -> !typeOf(model).equals(typeOf(field)))
              .thenComparing(model -> isPrimitive(model) != isPrimitive(field)));
      LeftOutFields found = new LeftOutFields(field, models);
      change.members.stream()
          .filter(executed)
          .forEach(member -> edits.addAll(found.in(member, change.members)));
    }
    return edits;
  }

  /** Objects that are equal must hash alike, and should not hash alike more often than that. */
  private List<TreeEdit> in(SyntaxNode member, List<SyntaxNode> members) {
    Set<String> pair = Set.of("equals", "hashCode");
    List<Part> partner =
        members.stream()
            .filter(
                other ->
                    pair.contains(member.name())
                        && pair.contains(other.name())
                        && !other.equals(member)
                        && isBeside(/* member= */ other, /* other= */ member))
            .flatMap(other -> completions(other).stream().limit(1))
            .toList();
    return completions(member).stream()
        .map(
            part ->
                new TreeEdit(
                    TreeEdit.Kind.COMPLETES,
                    Stream.concat(Stream.of(part), partner.stream()).toList()))
        .toList();
  }

  private List<Part> completions(SyntaxNode member) {
    List<SyntaxNode> mentioned = models.stream().filter(model -> mentions(member, model)).toList();
    boolean handlesAll =
        mentioned.size() > 1
            || (mentioned.size() == models.size()
                && member
                    .name()
                    .matches(
                        "equals|hashCode|toString|clone|copy\\w*|build|"
                            + ChangedMembers.typeOf(field)));
    if (mentions(member, field) || mentioned.isEmpty() || !handlesAll) {
      return List.of();
    }
    // A copy may pass some fields to a constructor and assign the rest.
    return mentioned.stream()
        .flatMap(
            model ->
                member.all().stream()
                    .filter(node -> mentions(node, model))
                    .flatMap(node -> repeated(node, model).stream()))
        .map(
            edit -> Part.of(member.file, edit.span().start(), edit.span().end(), edit.text(), null))
        .toList();
  }

  /** A statement, a clause, an argument or a call in a chain, if it is about the model alone. */
  private Optional<TextEdit> repeated(SyntaxNode node, SyntaxNode model) {
    SyntaxNode parent = node.parent().orElse(node);
    String source = node.source.text();
    if (node.isInList() && isOnlyAbout(node.tokens(), model)) {
      return Optional.of(StatementText.after(node, renamed(StatementText.of(node, node), model)));
    } else if (Expressions.operator(parent).matches("&&|\\|\\||\\+")
        && parent.children.size() == 2
        && isOnlyAbout(node.tokens(), model)) {
      return insertion(
          node,
          source.substring(parent.children.get(0).end, parent.children.get(1).start)
              + renamed(node.text(), model));
    } else if (parent.arguments().contains(node) && isOnlyAbout(node.tokens(), model)) {
      SyntaxNode last = parent.arguments().get(parent.arguments().size() - 1);
      return insertion(
          last,
          (StatementText.startsLine(last.source, last.start)
                  ? ",\n" + StatementText.indent(last)
                  : ", ")
              + renamed(node.text(), model));
    } else if (node.ast instanceof MethodCallExpr call
        && call.hasScope()
        && !call.getArguments().isEmpty()) {
      String link = source.substring(node.children.get(0).end, node.end);
      return isOnlyAbout(FileText.ofJava(link).tokens(), model)
              && !mentions(node.children.get(0), model)
          ? insertion(node, renamed(link, model))
          : Optional.empty();
    }
    return Optional.empty();
  }

  private static Optional<TextEdit> insertion(SyntaxNode after, String text) {
    return Optional.of(new TextEdit(new Span(after.end, after.end), text));
  }

  private boolean isOnlyAbout(List<Token> tokens, SyntaxNode model) {
    return models.stream()
        .allMatch(
            other ->
                Collections.disjoint(Token.texts(tokens), names(other)) != other.equals(model));
  }

  private String renamed(String code, SyntaxNode model) {
    Map<String, String> names = new HashMap<>();
    IntStream.range(0, names(model).size())
        .forEach(i -> names.put(names(model).get(i), names(field).get(i)));
    boolean isFlag =
        typeOf(field).equals("boolean")
            && field.source.text().contains("is" + capitalized(field) + "(");
    Stream.of("get", "is")
        .forEach(
            getter ->
                names.put(
                    getter + capitalized(model), (isFlag ? "is" : "get") + capitalized(field)));
    return new Renames(names).apply(code);
  }

  private static boolean mentions(SyntaxNode code, SyntaxNode field) {
    return !Collections.disjoint(code.words(), names(field));
  }

  private static List<String> names(SyntaxNode field) {
    return Stream.concat(
            Stream.of(field.name()), ACCESSORS.stream().map(prefix -> prefix + capitalized(field)))
        .toList();
  }

  private static String capitalized(SyntaxNode field) {
    return Character.toUpperCase(field.name().charAt(0)) + field.name().substring(1);
  }

  private static String typeOf(SyntaxNode field) {
    return field.children.get(0).type();
  }

  private static boolean isPrimitive(SyntaxNode field) {
    return PRIMITIVES.contains(typeOf(field));
  }

  private static boolean isBeside(SyntaxNode member, SyntaxNode other) {
    return member.file.equals(other.file)
        && ChangedMembers.typeOf(member).equals(ChangedMembers.typeOf(other));
  }
}
