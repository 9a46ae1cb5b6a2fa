package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.text.JavaText;
import java.util.List;
import java.util.Optional;
import spoon.reflect.code.CtAbstractInvocation;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtNewClass;

/**
 * A call of a method or constructor, cut into its parts.
 *
 * @param owner the class in which other methods or constructors are looked for
 * @param name where the method's name stands; for a constructor, an empty span
 * @param list what stands between the brackets
 */
record WrittenCall(
    Subexpression whole,
    Type owner,
    MethodInfo method,
    Span name,
    Span list,
    List<Subexpression> arguments) {

  /** Empty unless the operand is a call of a known method, without a cast or a class body. */
  static Optional<WrittenCall> of(Subexpression operand) {
    CtExpression<?> expression = operand.expression();
    if (!(expression instanceof CtAbstractInvocation<?> call)
        || expression instanceof CtNewClass
        || !expression.getTypeCasts().isEmpty()
        || !operand.text().endsWith(")")) {
      return Optional.empty();
    }
    ParsedFile file = operand.file();
    List<Subexpression> arguments =
        call.getArguments().stream()
            .flatMap(each -> Subexpression.of(file, each).stream())
            .toList();
    int open = operand.span().start() + openingBracket(JavaText.blanked(operand.text()));
    int nameEnd =
        operand.span().start()
            + file.source.text(new Span(operand.span().start(), open)).stripTrailing().length();
    int nameLength =
        call.getExecutable().isConstructor() ? 0 : call.getExecutable().getSimpleName().length();
    return UsableMembers.called(file, call)
        .filter(method -> arguments.size() == call.getArguments().size())
        .map(
            method ->
                new WrittenCall(
                    operand,
                    UsableMembers.receiverOf(call),
                    method,
                    new Span(nameEnd - nameLength, nameEnd),
                    new Span(open + 1, operand.span().end() - 1),
                    arguments));
  }

  private static int openingBracket(String code) {
    int at = code.length();
    for (int depth = 0; at == code.length() || depth > 0; ) {
      char c = code.charAt(--at);
      depth += c == ')' ? 1 : c == '(' ? -1 : 0;
    }
    return at;
  }

  boolean isConstructor() {
    return name.start() == name.end();
  }

  List<Type> argumentTypes() {
    return arguments.stream().map(Subexpression::type).toList();
  }

  /** The value that it is called on, if one is written. */
  Optional<Subexpression> target() {
    return whole.expression() instanceof CtInvocation<?> call
        ? Subexpression.of(whole.file(), call.getTarget())
        : Optional.empty();
  }

  /** Whether it is called on a class, or where there is no object. */
  boolean needsAStatic() {
    return method.isStatic() && !isConstructor();
  }

  TextEdit inserting(int index, String argument) {
    int at =
        index < arguments.size()
            ? arguments.get(index).outer().start()
            : arguments.isEmpty() ? list.start() : arguments.get(index - 1).outer().end();
    return new TextEdit(
        new Span(at, at),
        arguments.isEmpty()
            ? argument
            : index < arguments.size() ? argument + ", " : ", " + argument);
  }

  TextEdit removing(int index) {
    Span gone = arguments.get(index).outer();
    return new TextEdit(
        index > 0
            ? new Span(arguments.get(index - 1).outer().end(), gone.end())
            : new Span(
                gone.start(), arguments.size() > 1 ? arguments.get(1).outer().start() : gone.end()),
        "");
  }
}
