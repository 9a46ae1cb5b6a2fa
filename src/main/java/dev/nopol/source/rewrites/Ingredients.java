package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Type;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values that new code at a statement can be made of. */
final class Ingredients {
  /** So many of the nearest variables lend their fields and getters. */
  private static final int ASKED_VARIABLES = 12;

  private static final int MOST_OF_A_TYPE = 70;
  private static final Pattern WRITES = Pattern.compile("\\+\\+|--|[^=!<>]=[^=]|<<=|>>=");
  private static final Type CHARSETS = new Type("java.nio.charset.StandardCharsets");
  private static final List<Code> PLAIN_LITERALS =
      List.of(
          literal("0", Type.INT),
          literal("1", Type.INT),
          literal("-1", Type.INT),
          literal("true", Type.BOOLEAN),
          literal("false", Type.BOOLEAN),
          literal("\"\"", Type.STRING),
          literal("null", Type.NULL));

  private final UsableMembers members;
  private final List<Code> variables = new ArrayList<>();

  /** The nearest first. */
  private final Map<String, Code> byText = new LinkedHashMap<>();

  private final Map<Type, List<Code>> byType = new HashMap<>();

  Ingredients(UsableMembers members, FileCode code, int offset) {
    this.members = members;
    Scope scope = members.scope();
    scope
        .variables()
        .forEach(
            (variable, origin) -> {
              if (!variable.name().isEmpty()) {
                variables.add(
                    Code.primary(
                        variable.name(), variable.type(), origin.name().toLowerCase(Locale.ROOT)));
              }
            });
    variables.forEach(this::add);
    PLAIN_LITERALS.forEach(this::add);
    hiddenFields().forEach(this::add);
    List<Subexpression> borrowed =
        code.pieces.stream()
            .filter(
                piece ->
                    piece.operand().isValue()
                        && !WRITES.matcher(JavaText.blanked(piece.operand().text())).find()
                        && piece.worksIn(scope))
            .map(FileCode.Piece::operand)
            .sorted(Comparator.comparingInt(operand -> Math.abs(operand.span().start() - offset)))
            .toList();
    borrowed.stream()
        .filter(each -> scope.member().contains(each.span().start()))
        .forEach(each -> borrow(each, "in-method"));
    scope.constants().forEach(each -> add(Code.primary(each.text(), each.type(), "constant")));
    scope.enclosing().forEach(type -> members.constants(type, "constant").forEach(this::add));
    members
        .ownMethods()
        .filter(Ingredients::isGetter)
        .forEach(
            method -> add(Code.primary(method.name() + "()", method.returnType(), "own-getter")));
    variables.stream()
        .filter(each -> !each.text().equals("this"))
        .limit(ASKED_VARIABLES)
        .flatMap(variable -> partsOf(variable).filter(part -> !isADetour(variable, part)))
        .forEach(this::add);
    borrowed.forEach(each -> borrow(each, "in-file"));
  }

  /** Locals, innermost first, then parameters, fields and {@code this}. */
  List<Code> variables() {
    return variables;
  }

  /** What may stand where the type is wanted, the nearest first. */
  List<Code> of(Type wanted) {
    return byType.computeIfAbsent(wanted, this::find);
  }

  private List<Code> find(Type wanted) {
    Type holder = wanted.name().equals("java.nio.charset.Charset") ? CHARSETS : wanted;
    Stream<Code> ofTheType =
        Stream.concat(
            members.constants(holder, "of-the-type"),
            members
                .constructors(wanted)
                .filter(
                    each -> each.parameters().isEmpty() && !wanted.name().startsWith("java.lang."))
                .map(
                    each ->
                        Code.primary("new " + members.file().spell(wanted) + "()", wanted, "new")));
    return Stream.concat(
            byText.values().stream()
                .filter(each -> members.fits(each.type(), wanted))
                .limit(MOST_OF_A_TYPE),
            ofTheType.filter(each -> members.fits(each.type(), wanted)).limit(MOST_OF_A_TYPE))
        .toList();
  }

  /** The fields and getters of a value. */
  Stream<Code> partsOf(Code value) {
    if (value.type().isArray()) {
      return Stream.of(value.dot("length", Type.INT, "size"));
    }
    return Stream.concat(
        members
            .fields(value.type())
            .filter(field -> !field.isStatic())
            .map(field -> value.dot(field.name(), field.type(), "its-field")),
        members
            .methods(value.type())
            .filter(method -> isGetter(method) && !method.isStatic())
            .map(
                method ->
                    value.dot(
                        method.name() + "()",
                        method.returnType(),
                        method.name().matches("size|length") ? "size" : "its-getter")));
  }

  /** Fields that a local or parameter of the same name hides. */
  Stream<Code> hiddenFields() {
    return variables.stream()
        .filter(self -> self.text().equals("this"))
        .flatMap(
            self ->
                members
                    .fields(self.type())
                    .filter(
                        field ->
                            variables.stream()
                                .anyMatch(
                                    each ->
                                        each.text().equals(field.name())
                                            && !each.origin().equals("field")))
                    .map(field -> self.dot(field.name(), field.type(), "hidden-field")));
  }

  /** The variable itself would fit, and the file never asks anything for that part. */
  private boolean isADetour(Code variable, Code part) {
    return part.type().equals(variable.type())
        && !members.file().names().keySet().containsAll(JavaText.names(part.text()).keySet());
  }

  private void borrow(Subexpression operand, String where) {
    Code code = operand.code();
    add(
        new Code(
            code.text(),
            code.type(),
            code.precedence(),
            (operand.isLiteral() ? "literal-" : "code-") + where));
  }

  private void add(Code code) {
    byText.putIfAbsent(code.text(), code);
  }

  private static boolean isGetter(MethodInfo method) {
    return method.parameters().isEmpty()
        && !method.returnType().equals(Type.VOID)
        && !method.name().equals("hashCode");
  }

  private static Code literal(String text, Type type) {
    return Code.primary(text, type, "literal");
  }
}
