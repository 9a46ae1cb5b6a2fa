package dev.nopol.source;

import dev.nopol.bytecode.FieldInfo;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** The questions that one can ask about a value: its size, its getters, what helpers say of it. */
final class DerivedTerms {
  private static final Set<String> SIZES = Set.of("size", "length", "isEmpty");
  private static final Set<String> JDK_QUERIES =
      Set.of(
          "isPresent",
          "hasRemaining",
          "remaining",
          "getIndex",
          "getErrorIndex",
          "isNaN",
          "isInfinite",
          "signum",
          "isArray",
          "isPrimitive",
          "isInterface",
          "isDirectory",
          "exists");
  private static final Set<String> JDK_PREDICATES =
      Set.of("contains", "containsKey", "startsWith", "endsWith", "equals", "equalsIgnoreCase");
  private static final Set<String> CHARACTER_TESTS =
      Set.of(
          "isDigit", "isLetter", "isLetterOrDigit", "isWhitespace", "isUpperCase", "isLowerCase");
  private static final int MOST_GETTERS = 30;

  /** A private helper that nothing calls is waiting for the code that is missing. */
  private static final double UNCALLED = -0.1;

  private final ParsedFile file;
  private final Site site;
  private final Callables callables;
  private final Relevance relevance;
  private final BiConsumer<Expr, Double> offer;

  DerivedTerms(
      Site site, Callables callables, Relevance relevance, BiConsumer<Expr, Double> offer) {
    this.file = site.parsed;
    this.site = site;
    this.callables = callables;
    this.relevance = relevance;
    this.offer = offer;
  }

  /** Offers the size and emptiness of an array, string or collection. */
  void sizes(Expr value, double cost) {
    if (value.type().isArray()) {
      offer.accept(new Expr.Length(value), cost + 0.15);
    } else if (!value.type().isPrimitive()) {
      for (Expr call : callables.calls(value, m -> SIZES.contains(m.name()), List.of())) {
        offer.accept(call, cost + (call.type().isBoolean() ? 0.1 : 0.15));
      }
    }
  }

  /** Offers what can be asked of the value alone. */
  void queries(Expr value, double cost) {
    Type type = value.type();
    if (type.isFloating()) {
      Type box =
          new Type(type.unboxed().equals(Type.FLOAT) ? "java.lang.Float" : "java.lang.Double");
      callables
          .statics(box, m -> m.name().matches("isNaN|isInfinite|isFinite"), List.of(value))
          .forEach(call -> offer.accept(call, cost + 0.3));
    } else if (type.equals(Type.CHAR)) {
      callables
          .statics(
              new Type("java.lang.Character"),
              m -> CHARACTER_TESTS.contains(m.name()) && m.parameters().contains(Type.CHAR),
              List.of(value))
          .forEach(call -> offer.accept(call, cost + 0.45));
    } else if (type.equals(Type.STRING)) {
      for (Expr trimmed : callables.calls(value, m -> m.name().equals("trim"), List.of())) {
        sizes(trimmed, cost + 0.5);
      }
    }
    if (!type.isPrimitive() && !type.isArray()) {
      getters(value, cost);
    }
    if (!isImplicit(value)) {
      for (Expr.Call call :
          callables.projectUtilities(m -> isPredicateOver(m, type), List.of(value))) {
        offer.accept(
            call,
            cost
                + (relevance.isUncalled(call)
                    ? UNCALLED
                    : call.member().qualifier().isEmpty() ? 0.45 : 0.65));
      }
    }
  }

  /** Offers what can be asked of {@code value} about {@code argument}. */
  void relations(Expr value, Expr argument, double cost) {
    Type type = value.type();
    if (value.equals(argument) || type.isPrimitive() || isImplicit(argument)) {
      return;
    } else if (argument.type().equals(Type.INT) && type.isArray()) {
      offer.accept(new Expr.Element(value, argument, type.component()), cost + 0.45);
      return;
    }
    for (Expr.Call call :
        callables.calls(value, m -> isRelation(m, value, argument), List.of(argument))) {
      double asking = call.member().name().matches("equals|contains.*") ? 0.35 : 0.5;
      offer.accept(call, cost + (relevance.isUncalled(call) ? UNCALLED : asking));
    }
  }

  private boolean isRelation(MethodInfo method, Expr value, Expr argument) {
    String name = method.name();
    if (name.equals("equals")) {
      return value.type().equals(argument.type()) && !isImplicit(value);
    } else if (isOwn(method)) {
      return isPredicateOver(method, argument.type());
    }
    return (name.equals("charAt") && argument.type().equals(Type.INT))
        || (JDK_PREDICATES.contains(name) && !argument.type().isBoolean());
  }

  /** Leaves out the method being repaired, and conversions that only happen to compile. */
  private boolean isPredicateOver(MethodInfo method, Type argument) {
    return method.returnType().isBoolean()
        && method.parameters().size() == 1
        && !method.name().equals(site.methodName())
        && (!argument.isPrimitive() || method.parameters().get(0).equals(argument));
  }

  private void getters(Expr value, double cost) {
    callables
        .on(
            value,
            m ->
                m.parameters().isEmpty()
                    && (isOwn(m) ? isGetter(m) : JDK_QUERIES.contains(m.name())))
        .stream()
        .sorted(Comparator.comparing(m -> !m.returnType().isBoolean()))
        .limit(MOST_GETTERS)
        .forEach(
            m ->
                offer.accept(m.call(value, "", List.of()), cost + price(m.name(), m.returnType())));
    if (!isImplicit(value) && file.library.classes().isProjectClass(value.type())) {
      for (FieldInfo field : file.library.classes().fields(value.type())) {
        if (!field.isStatic() && file.canAccess(field.owner(), field.node().access, false)) {
          offer.accept(field.read(value, ""), cost + price(field.name(), field.type()) + 0.02);
        }
      }
    }
  }

  private double price(String name, Type type) {
    return (type.isBoolean() ? 0.35 : 0.5) - (relevance.isMentioned(name) ? 0.1 : 0);
  }

  private boolean isGetter(MethodInfo method) {
    return !method.name().matches("hashCode|toString|clone|iterator|ordinal")
        && !method.name().equals(site.methodName());
  }

  /** The JDK's classes offer too much that no condition would ask. */
  private static boolean isOwn(MethodInfo method) {
    return !method.owner().name().startsWith("java.");
  }

  private static boolean isImplicit(Expr value) {
    return value instanceof Expr.Variable variable && variable.name().isEmpty();
  }
}
