package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import spoon.reflect.code.CtConstructorCall;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtSwitchExpression;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;

/** The early exits that a guard before a statement could take. */
final class Exits {
  private static final int MOST_RETURNS = 7;
  private static final int MOST_COPIED_THROWS = 2;

  private final ParsedFile file;
  private final CtStatement statement;
  private final Scope scope;
  private final Expectation expectation;
  private final CtExecutable<?> executable;

  Exits(ParsedFile file, CtStatement statement, Scope scope, Expectation expectation) {
    this.file = file;
    this.statement = statement;
    this.scope = scope;
    this.expectation = expectation;
    this.executable = statement.getParent(CtExecutable.class);
  }

  List<Jump> all() {
    List<Jump> exits = new ArrayList<>();
    if (executable == null) {
      return exits;
    }
    // Before the last statement, leaving is the same as skipping it.
    boolean last = StatementSpans.isLast(statement) && Flow.isSkippable(statement);
    CtElement owner = statement.getParent().getParent();
    if (Flow.loopAround(statement).isPresent()) {
      if (!(last && owner instanceof CtLoop)) {
        exits.add(new Jump("continue;", 0, 0.1, Jump.Origin.CODE));
      }
      exits.add(new Jump("break;", 0, 0.25, Jump.Origin.CODE));
    }
    if (executable instanceof CtMethod && statement.getParent(CtSwitchExpression.class) == null) {
      Type returned = ParsedFile.typeOf(executable.getType());
      if (!returned.equals(Type.VOID)) {
        exits.addAll(returns(returned));
      } else if (!(last && owner instanceof CtMethod)) {
        exits.add(new Jump("return;", 0, 0.1, Jump.Origin.CODE));
      }
    }
    expectation.exceptions().forEach(exception -> exits.addAll(throwsOf(exception)));
    for (Jump lost : file.earlier.exitsAt(statement, this::isInScope)) {
      exits.removeIf(exit -> exit.code().equals(lost.code()));
      exits.add(lost);
    }
    return exits;
  }

  private List<Jump> returns(Type type) {
    Map<String, Jump> byCode = new LinkedHashMap<>();
    Set<Object> values = new HashSet<>();
    BiConsumer<Expr, Double> offer =
        (value, cost) -> {
          Object key =
              value instanceof Expr.Literal literal && literal.value() instanceof Number number
                  ? number.doubleValue()
                  : value instanceof Expr.Literal other ? String.valueOf(other.value()) : value;
          if (values.add(key)) {
            String code = "return " + Printer.print(value) + ";";
            Jump.Origin origin = cost > 0.9 ? Jump.Origin.EXPECTED_VALUE : Jump.Origin.CODE;
            byCode.putIfAbsent(code, new Jump(code, 0, cost, origin));
          }
        };
    for (CtReturn<?> other : within(executable, CtReturn.class)) {
      Optional.ofNullable(other.getReturnedExpression())
          .filter(value -> LocalVariables.isSame(other.getParent(CtExecutable.class), executable))
          .filter(value -> !LocalVariables.isSame(other, statement))
          .flatMap(value -> ExprReader.readPure(file, value))
          .filter(value -> scope.covers(value) && value.nodes().count() <= 3)
          .ifPresent(value -> offer.accept(value, value instanceof Expr.Literal ? 0.05 : 0.15));
    }
    ReturnValues.neutral(type, file, scope).forEach(offer);
    scope
        .variables()
        .forEach(
            (variable, origin) -> {
              boolean fits =
                  origin == Scope.Origin.PARAMETER
                      ? variable.type().equals(type) && !type.isBoolean()
                      : variable.name().equals("this") && scope.enclosing().get(0).equals(type);
              if (fits) {
                offer.accept(variable, 0.25);
              }
            });
    List<Jump> ordinary =
        byCode.values().stream()
            .sorted(Comparator.comparingDouble(Jump::cost))
            .limit(MOST_RETURNS)
            .toList();
    byCode.clear();
    for (String printed : expectation.values()) {
      ReturnValues.parse(type, printed)
          .ifPresent(value -> offer.accept(value, ReturnValues.isOrdinary(value) ? 0.4 : 1.0));
    }
    return Stream.concat(ordinary.stream(), byCode.values().stream()).toList();
  }

  private List<Jump> throwsOf(Type exception) {
    List<Jump> exits = new ArrayList<>();
    Jump.Origin origin = Jump.Origin.EXPECTED_EXCEPTION;
    List<CtThrow> siblings =
        file.types.stream()
            .flatMap(type -> within(type, CtThrow.class).stream())
            .filter(other -> isThrowOf(other, exception))
            .sorted(Comparator.comparingInt(this::distance))
            .toList();
    double cost = siblings.isEmpty() ? 0.2 : siblings.get(0).hasParent(executable) ? 0 : 0.1;
    Type thrown =
        siblings.isEmpty()
            ? exception
            : ParsedFile.typeOf(siblings.get(0).getThrownExpression().getType());
    String start = "throw new " + file.spell(thrown) + "(";
    if (hasConstructor(thrown, "(Ljava/lang/String;)V")) {
      exits.add(new Jump(start + Jump.MESSAGE + ");", 0, cost, origin));
      for (String message : expectation.messages()) {
        exits.add(new Jump(start + JavaText.quoted(message, '"') + ");", 0, cost + 0.2, origin));
      }
      return exits;
    } else if (hasConstructor(thrown, "()V")) {
      exits.add(new Jump(start + ");", 0, cost + 0.05, origin));
    }
    siblings.stream()
        .filter(this::isInScope)
        .map(other -> JavaText.oneLine(file.source.text(StatementSpans.of(file.source, other))))
        .filter(code -> !code.contains("//"))
        .distinct()
        .limit(MOST_COPIED_THROWS)
        .forEach(code -> exits.add(new Jump(code, 0, cost + 0.1, origin)));
    return exits;
  }

  private boolean isThrowOf(CtThrow other, Type exception) {
    return other.getThrownExpression() instanceof CtConstructorCall<?> created
        && file.library.classes().isAssignable(ParsedFile.typeOf(created.getType()), exception);
  }

  private boolean isInScope(CtStatement other) {
    Set<String> names = new HashSet<>();
    scope.variables().keySet().forEach(variable -> names.add(variable.name()));
    return within(other, CtVariableRead.class).stream()
        .allMatch(
            read ->
                read instanceof CtFieldRead || names.contains(read.getVariable().getSimpleName()));
  }

  private int distance(CtThrow other) {
    return Math.abs(
        other.getPosition().getSourceStart() - statement.getPosition().getSourceStart());
  }

  private boolean hasConstructor(Type type, String descriptor) {
    return file.library
        .classes()
        .method(type, "<init>", descriptor)
        .filter(
            found -> found.owner().equals(type) && file.canAccess(type, found.node().access, false))
        .isPresent();
  }

  private static <T extends CtElement> List<T> within(CtElement root, Class<T> kind) {
    return root.getElements(new spoon.reflect.visitor.filter.TypeFilter<>(kind));
  }
}
