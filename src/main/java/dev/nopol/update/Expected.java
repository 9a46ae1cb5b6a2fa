package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import dev.nopol.worker.assertion.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an assertion expected, and what it has to expect now.
 *
 * @param code the one expression that gave the value, or else its {@code elements}
 * @param elements whether the assertion takes a collection's elements as its own arguments
 * @param tolerance by how much a number may be off
 */
record Expected(List<Expression> code, boolean elements, Value was, Value now, double tolerance) {
  Expected(Expression code, Value was, Value now) {
    this(List.of(code), false, was, now, 0);
  }

  Expected within(Value offset) {
    double by =
        Stream.concat(Stream.of(offset), offset.items.stream())
            .filter(value -> value.kind == Value.Kind.NUMBER && !offset.type.contains("Percent"))
            .mapToDouble(value -> Double.parseDouble(value.text))
            .findFirst()
            .orElse(0);
    return new Expected(code, elements, was, now, by);
  }
}
