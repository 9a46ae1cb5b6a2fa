package dev.nopol.source.sites;

import dev.nopol.base.Budget;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.patch.TextEdit;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Jump;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.StatementSpans;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import spoon.reflect.code.CtAbstractInvocation;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.visitor.filter.TypeFilter;

/** The ways in which a guard before a statement could throw an exception, as the project does. */
record Throws(ParsedFile file, CtStatement statement, Scope scope) {
  private static final Type THROWABLE = new Type("java.lang.Throwable");

  /** {@code messages} are texts that the failing test may compare the exception's with. */
  List<Jump> of(Type exception, List<String> messages) {
    List<CtThrow> siblings =
        file.types.stream()
            .flatMap(type -> type.getElements(new TypeFilter<>(CtThrow.class)).stream())
            .filter(other -> isThrowOf(other, exception))
            .sorted(Comparator.comparingInt(this::distance))
            .toList();
    Features place =
        Features.of(
            siblings.isEmpty()
                ? Feature.THROWN_NOWHERE_NEAR
                : siblings.get(0).hasParent(statement.getParent(CtExecutable.class))
                    ? Feature.THROWN_IN_THE_METHOD
                    : Feature.THROWN_IN_THE_FILE);
    Map<String, Features> ways = new LinkedHashMap<>();
    // The nearest throw shows which arguments the project gives, or which helper it calls.
    siblings.stream()
        .flatMap(other -> withNewMessage(other).stream())
        .findFirst()
        .ifPresent(code -> ways.put(code, place));
    Type thrown =
        siblings.isEmpty()
            ? exception
            : ParsedFile.typeOf(siblings.get(0).getThrownExpression().getType());
    String start = "throw new " + file.spell(thrown) + "(";
    List<List<Type>> constructors = constructors(thrown);
    if (constructors.contains(List.of(Type.STRING))) {
      ways.putIfAbsent(
          start + Jump.MESSAGE + ");", place.andIf(!ways.isEmpty(), Feature.THROW_LIKE_A_SIBLING));
    } else {
      if (constructors.contains(List.<Type>of())) {
        ways.put(start + ");", place.and(Feature.NO_MESSAGE));
      }
      siblings.stream()
          .filter(this::isInScope)
          .map(other -> JavaText.oneLine(file.source.text(StatementSpans.of(file.source, other))))
          .filter(code -> !code.contains("//"))
          .distinct()
          .limit(Budget.COPIED_THROWS)
          .forEach(code -> ways.putIfAbsent(code, place.and(Feature.THROW_LIKE_A_SIBLING)));
    }
    if (ways.isEmpty()) {
      constructors.stream()
          .flatMap(parameters -> arguments(parameters).stream())
          .findFirst()
          .ifPresent(
              arguments ->
                  ways.put(start + arguments + ");", place.and(Feature.GUESSED_ARGUMENTS)));
    }
    ways.keySet().stream()
        .filter(code -> code.contains(Jump.MESSAGE))
        .findFirst()
        .ifPresent(
            code ->
                messages.forEach(
                    message ->
                        ways.put(
                            code.replace(Jump.MESSAGE, JavaText.quoted(message, '"')),
                            place.and(Feature.EXPECTED_MESSAGE))));
    return ways.entrySet().stream()
        .map(way -> new Jump(way.getKey(), 0, way.getValue(), Jump.Origin.EXPECTED_EXCEPTION))
        .toList();
  }

  /** Whether the locals that the code reads are there at the statement too. */
  private boolean isInScope(CtElement code) {
    Set<String> names =
        scope.variables().keySet().stream().map(Expr.Variable::name).collect(Collectors.toSet());
    return code.getElements(new TypeFilter<>(CtVariableRead.class)).stream()
        .allMatch(
            read ->
                read instanceof CtFieldRead || names.contains(read.getVariable().getSimpleName()));
  }

  /** The throw with our message for its first text, and without a cause that is not at hand. */
  private Optional<String> withNewMessage(CtThrow other) {
    CtAbstractInvocation<?> made = (CtAbstractInvocation<?>) other.getThrownExpression();
    List<CtExpression<?>> arguments = made.getArguments();
    Optional<CtExpression<?>> message =
        arguments.stream()
            .filter(argument -> ParsedFile.typeOf(argument.getType()).equals(Type.STRING))
            .findFirst();
    boolean fits =
        message.isPresent()
            && arguments.stream()
                .allMatch(
                    argument ->
                        LocalVariables.isSame(argument, message.get())
                            || (isInScope(argument)
                                && ExprReader.readPure(file, argument).isPresent()
                                && !ParsedFile.typeOf(argument.getType()).equals(Type.STRING)))
            && (!(made instanceof CtInvocation<?> helper)
                || helper.getTarget() == null
                || isInScope(helper.getTarget()));
    return message
        .filter(unused -> fits)
        .flatMap(Positions::of)
        .map(
            span ->
                JavaText.oneLine(
                        TextEdit.apply(
                            file.source,
                            StatementSpans.of(file.source, other),
                            List.of(new TextEdit(span, Jump.MESSAGE))))
                    .replace("( ", "("))
        .filter(code -> !code.contains("//"));
  }

  /** A message for the first text, and for each other parameter the nearest variable that fits. */
  private Optional<String> arguments(List<Type> parameters) {
    List<String> arguments = new ArrayList<>();
    for (Type parameter : parameters) {
      Optional<String> argument =
          parameter.equals(Type.STRING) && !arguments.contains(Jump.MESSAGE)
              ? Optional.of(Jump.MESSAGE)
              : scope.variables().keySet().stream()
                  .filter(
                      variable ->
                          !variable.name().isEmpty()
                              && !arguments.contains(variable.name())
                              && file.library.classes().isAssignable(variable.type(), parameter))
                  .map(Expr.Variable::name)
                  .findFirst();
      if (argument.isEmpty()) {
        return Optional.empty();
      }
      arguments.add(argument.get());
    }
    return Optional.of(String.join(", ", arguments));
  }

  /** The parameters of the constructors that the file may call, shortest first. */
  private List<List<Type>> constructors(Type type) {
    return file.library.classes().constructors(type).stream()
        .filter(each -> file.canAccess(type, each.node().access, false))
        .map(MethodInfo::parameters)
        .filter(parameters -> !parameters.contains(THROWABLE))
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }

  private boolean isThrowOf(CtThrow other, Type exception) {
    CtExpression<?> thrown = other.getThrownExpression();
    return thrown instanceof CtAbstractInvocation
        && file.library.classes().isAssignable(ParsedFile.typeOf(thrown.getType()), exception);
  }

  private int distance(CtThrow other) {
    return Math.abs(
        other.getPosition().getSourceStart() - statement.getPosition().getSourceStart());
  }
}
