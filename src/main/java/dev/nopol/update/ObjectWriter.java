package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.nopol.worker.assertion.Value;
import dev.nopol.worker.assertion.Value.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Changes the arguments from which a constructor, a factory or a builder makes an expected object.
 * They are known by their old values: as the object's text, as its fields, or as the numbers in its
 * text.
 */
record ObjectWriter(ValueWriter writer) {
  private static final Pattern NUMBER = Pattern.compile("(?<!\\w)-?\\d+(\\.\\d+)?|\\d+");

  boolean write(Expression code, Value was, Value now) {
    List<Expression> arguments = argumentsOf(code, was);
    if (arguments.isEmpty()) {
      return false;
    } else if (was.kind != Kind.OBJECT) {
      // Such as Integer.valueOf(3).
      return arguments.size() == 1 && align(arguments, List.of(was), List.of(now));
    }
    return (!was.text.equals(now.text)
            && align(arguments, List.of(Value.text(was.text)), List.of(Value.text(now.text))))
        || (!was.items.isEmpty() && align(arguments, was.items, now.items))
        || align(arguments, numbers(was), numbers(now));
  }

  /** None unless the code names the object's class or is a helper, and so is not under test. */
  private List<Expression> argumentsOf(Expression code, Value was) {
    if (code instanceof ObjectCreationExpr made) {
      return made.getArguments();
    } else if (code instanceof MethodCallExpr call) {
      List<MethodCallExpr> chain = new ArrayList<>(AssertionSyntax.chain(call).toList());
      Collections.reverse(chain);
      MethodCallExpr first = chain.get(0);
      String owner =
          first.getScope().map(TestCode::text).orElse("").replaceAll("^new |Builder.*|\\..*", "");
      if ((!owner.isEmpty() && was.type.replaceFirst(".*\\.", "").contains(owner))
          || (first.getScope().isEmpty() && first.getNameAsString().matches("of\\w*|valueOf"))
          || !writer.origins().declarations().helpers(first).isEmpty()) {
        return chain.stream().flatMap(each -> each.getArguments().stream()).toList();
      }
    }
    return List.of();
  }

  /** Writes each part that differs into its argument; false if one has none. */
  private boolean align(List<Expression> arguments, List<Value> was, List<Value> now) {
    if (was.size() != now.size()) {
      return false;
    }
    boolean inOrder =
        arguments.size() <= was.size()
            && IntStream.range(0, arguments.size())
                .allMatch(
                    i ->
                        gives(arguments.get(i), was.get(i))
                            .orElse(
                                was.get(i).kind != Kind.NUMBER || arguments.size() == was.size()));
    List<Runnable> changes = new ArrayList<>();
    for (int i = 0; i < was.size(); i++) {
      Value before = was.get(i);
      Value after = now.get(i);
      List<Expression> fitting =
          inOrder && i < arguments.size() && (arguments.size() > 1 || before.kind != Kind.TEXT)
              ? List.of(arguments.get(i))
              : arguments.stream().filter(it -> gives(it, before).orElse(false)).toList();
      // A field that no argument gives may follow from the others, as a cached hash does.
      if (!before.key().equals(after.key()) && fitting.size() == 1) {
        changes.add(() -> writer.write(fitting.get(0), before, after));
      }
    }
    changes.forEach(Runnable::run);
    return !changes.isEmpty();
  }

  /** Empty where the argument is no constant. */
  private Optional<Boolean> gives(Expression argument, Value value) {
    ValueOrigin origin = writer.origins().of(argument, value);
    Optional<Value> constant =
        origin.cell() == null ? Constants.of(origin.code()) : Optional.of(origin.cell().value());
    return constant
        .filter(it -> it.kind != Kind.ENUM || value.kind == Kind.ENUM)
        .map(it -> Constants.gives(it, value));
  }

  private static List<Value> numbers(Value object) {
    return NUMBER
        .matcher(object.text)
        .results()
        .map(number -> new java.math.BigDecimal(number.group()))
        .map(
            number ->
                Value.of(
                    Kind.NUMBER,
                    number.scale() > 0 || number.precision() > 18 ? "Double" : "Long",
                    number.toString()))
        .toList();
  }
}
