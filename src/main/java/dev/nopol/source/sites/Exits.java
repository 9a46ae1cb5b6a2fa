package dev.nopol.source.sites;

import dev.nopol.base.Budget;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Expectation;
import dev.nopol.source.Jump;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.StatementSpans;
import dev.nopol.source.syntax.Usage;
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
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtReturn;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtSwitchExpression;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.visitor.filter.TypeFilter;

/** The early exits that a guard before a statement could take. */
final class Exits {
  /** A larger returned expression counts as computed. */
  private static final int NODES_OF_A_PLAIN_TERM = 3;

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
        exits.add(new Jump("continue;", 0, Features.of(Feature.QUIET_EXIT), Jump.Origin.CODE));
      }
      exits.add(new Jump("break;", 0, Features.of(Feature.BREAKS), Jump.Origin.CODE));
    }
    if (executable instanceof CtMethod && statement.getParent(CtSwitchExpression.class) == null) {
      Type returned = ParsedFile.typeOf(executable.getType());
      if (!returned.equals(Type.VOID)) {
        exits.addAll(returns(returned));
      } else if (!(last && owner instanceof CtMethod)) {
        exits.add(new Jump("return;", 0, Features.of(Feature.QUIET_EXIT), Jump.Origin.CODE));
      }
    }
    Throws thrown = new Throws(file, statement, scope);
    expectation
        .exceptions()
        .forEach(exception -> exits.addAll(thrown.of(exception, expectation.messages())));

    return exits;
  }

  private List<Jump> returns(Type type) {
    Map<String, Jump> byCode = new LinkedHashMap<>();
    Set<Object> values = new HashSet<>();
    BiConsumer<Expr, Features> offer =
        (value, features) -> {
          Object key =
              value instanceof Expr.Literal literal && literal.value() instanceof Number number
                  ? number.doubleValue()
                  : value instanceof Expr.Literal other ? String.valueOf(other.value()) : value;
          if (values.add(key)) {
            String code = "return " + Printer.print(value) + ";";
            Jump.Origin origin =
                features.has(Feature.RETURNS_EXPECTED_VALUE)
                    ? Jump.Origin.EXPECTED_VALUE
                    : Jump.Origin.CODE;
            byCode.putIfAbsent(code, new Jump(code, 0, features, origin));
          }
        };
    for (CtReturn<?> other : executable.getElements(new TypeFilter<>(CtReturn.class))) {
      Optional.ofNullable(other.getReturnedExpression())
          .filter(value -> LocalVariables.isSame(other.getParent(CtExecutable.class), executable))
          .filter(value -> !LocalVariables.isSame(other, statement))
          .flatMap(value -> ExprReader.readPure(file, value))
          .filter(scope::covers)
          .ifPresent(
              value ->
                  offer.accept(
                      value,
                      Features.of(
                          value instanceof Expr.Literal
                              ? Feature.RETURNS_KNOWN_LITERAL
                              : value.nodes().count() <= NODES_OF_A_PLAIN_TERM
                                  ? Feature.RETURNS_KNOWN_TERM
                                  : Feature.RETURNS_COMPUTED_VALUE)));
    }
    ReturnValues.neutral(type, file, scope).forEach(offer);
    // What the method computes anyway may be all that an edge case needs.
    Usage.allIn(file).stream()
        .filter(usage -> scope.member().contains(usage.offset()))
        .map(Usage::expr)
        .filter(
            value ->
                value.type().equals(type)
                    && !type.isBoolean()
                    && !(value instanceof Expr.Literal)
                    && scope.covers(value)
                    && scope.variables().get(value) != Scope.Origin.PARAMETER)
        .forEach(value -> offer.accept(value, Features.of(Feature.RETURNS_COMPUTED_VALUE)));
    scope
        .variables()
        .forEach(
            (variable, origin) -> {
              boolean fits =
                  origin == Scope.Origin.PARAMETER
                      ? variable.type().equals(type) && !type.isBoolean()
                      : variable.name().equals("this") && scope.enclosing().get(0).equals(type);
              if (fits) {
                offer.accept(variable, Features.of(Feature.RETURNS_PARAMETER));
              }
            });
    List<Jump> ordinary =
        byCode.values().stream()
            .sorted(Comparator.comparingDouble(Jump::cost))
            .limit(Budget.RETURNED_VALUES)
            .toList();
    byCode.clear();
    for (String printed : expectation.values()) {
      ReturnValues.parse(type, printed)
          .ifPresent(
              value ->
                  offer.accept(
                      value,
                      Features.of(
                          ReturnValues.isOrdinary(value)
                              ? Feature.RETURNS_EXPECTED_EDGE
                              : Feature.RETURNS_EXPECTED_VALUE)));
    }
    return Stream.concat(ordinary.stream(), byCode.values().stream()).toList();
  }
}
