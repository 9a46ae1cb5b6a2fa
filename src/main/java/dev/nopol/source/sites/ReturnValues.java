package dev.nopol.source.sites;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.text.JavaText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Values that an early return could give. */
final class ReturnValues {
  private static final Map<String, String> EMPTY_CONTAINERS =
      Map.of(
          "java.util.List", "emptyList",
          "java.util.Collection", "emptyList",
          "java.util.Set", "emptySet",
          "java.util.Map", "emptyMap",
          "java.util.Optional", "empty");

  private ReturnValues() {}

  /** The values that say "nothing" or "no", with their features. */
  static Map<Expr, Features> neutral(Type type, ParsedFile file, Scope scope) {
    Map<Expr, Features> values = new LinkedHashMap<>();
    if (type.isBoolean()) {
      values.put(Expr.Literal.FALSE, Features.of(Feature.RETURNS_FALSE));
      values.put(Expr.Literal.TRUE, Features.of(Feature.RETURNS_NOTHING_MUCH));
    } else if (type.isNumeric()) {
      for (String number : List.of("0", "-1", "1")) {
        parse(type, number)
            .ifPresent(
                value ->
                    values.put(
                        value,
                        Features.of(
                            number.equals("0")
                                ? Feature.RETURNS_NOTHING_MUCH
                                : Feature.RETURNS_A_SIGN)));
      }
    } else if (type.equals(Type.STRING)) {
      values.put(
          scope.constants().stream()
              .filter(constant -> "".equals(constant.value()))
              .findFirst()
              .orElse(new Expr.Literal("", type, "\"\"")),
          Features.of(Feature.RETURNS_NOTHING_MUCH));
    } else if (type.isArray() && !type.component().isArray()) {
      String component =
          type.component().isPrimitive() ? type.component().name() : file.spell(type.component());
      values.put(
          new Expr.Opaque(0, "new " + component + "[0]", Op.PRIMARY, type),
          Features.of(Feature.RETURNS_NOTHING_MUCH));
    } else if (EMPTY_CONTAINERS.containsKey(type.name())) {
      String factory = EMPTY_CONTAINERS.get(type.name());
      Type owner = factory.equals("empty") ? type : new Type("java.util.Collections");
      Expr.Member member = new Expr.Member(owner, file.spell(owner), factory, List.of());
      values.put(
          new Expr.Call(null, member, List.of(), type), Features.of(Feature.RETURNS_NOTHING_MUCH));
    }
    if (!type.isPrimitive()) {
      values.put(Expr.Literal.NULL, Features.of(Feature.RETURNS_NULL));
    }
    return values;
  }

  /** The literal of this type that an assertion would print as {@code printed}. */
  static Optional<Expr.Literal> parse(Type type, String printed) {
    Type primitive = type.unboxed();
    try {
      if (type.equals(Type.STRING) && !printed.equals("null")) {
        return Optional.of(new Expr.Literal(printed, type, JavaText.quoted(printed, '"')));
      } else if (primitive.equals(Type.CHAR)) {
        return Optional.of(printed)
            .filter(text -> text.length() == 1 && !Character.isDigit(text.charAt(0)))
            .map(text -> new Expr.Literal(text.charAt(0), primitive, JavaText.quoted(text, '\'')));
      } else if (type.isIntegral()) {
        long value = Long.parseLong(printed);
        boolean wide = primitive.equals(Type.LONG) && (!type.isPrimitive() || value != (int) value);
        return Optional.of(new Expr.Literal(value, primitive, value + (wide ? "L" : "")));
      } else if (type.isFloating()) {
        double value = Double.parseDouble(printed);
        boolean single = primitive.equals(Type.FLOAT);
        String name =
            Double.isNaN(value) ? "NaN" : value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
        String text =
            Double.isFinite(value)
                ? value + (single ? "f" : "")
                : (single ? "Float." : "Double.") + name;
        return Optional.of(new Expr.Literal(value, primitive, text));
      }
    } catch (NumberFormatException otherType) {
      // The assertion was about something that this method does not return.
    }
    return Optional.empty();
  }

  /** Whether code could return the value without knowing any test. */
  static boolean isOrdinary(Expr.Literal value) {
    return value.value() instanceof Double number && !Double.isFinite(number);
  }
}
