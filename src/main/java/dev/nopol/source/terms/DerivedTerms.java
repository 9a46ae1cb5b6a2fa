package dev.nopol.source.terms;

import dev.nopol.base.Budget;
import dev.nopol.bytecode.FieldInfo;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ParsedFile;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The questions that one can ask about a value: its size, its getters, what helpers say of it. */
final class DerivedTerms {
  private static final Set<String> SIZES = Set.of("size", "length", "isEmpty");
  private static final Pattern JDK_QUERY =
      Pattern.compile("(is|has)[A-Z]\\w*|remaining|get(Error)?Index|signum|exists");
  private static final Pattern JDK_RELATION =
      Pattern.compile(
          "contains(Key)?|(starts|ends)With|equals(IgnoreCase)?|is(After|Before|AssignableFrom|Instance)|after|before");
  private static final Set<String> CHARACTER_TESTS =
      Set.of(
          "isDigit", "isLetter", "isLetterOrDigit", "isWhitespace", "isUpperCase", "isLowerCase");

  private final ParsedFile file;
  private final Site site;
  private final Callables callables;
  private final Relevance relevance;
  private final BiConsumer<Expr, Features> offer;

  DerivedTerms(
      Site site, Callables callables, Relevance relevance, BiConsumer<Expr, Features> offer) {
    this.file = site.parsed;
    this.site = site;
    this.callables = callables;
    this.relevance = relevance;
    this.offer = offer;
  }

  /** Offers the size and emptiness of an array, string or collection. */
  void sizes(Expr value, Features features) {
    if (value.type().isArray()) {
      offer.accept(new Expr.Length(value), features.and(Feature.SIZE));
    } else if (!value.type().isPrimitive()) {
      for (Expr call : callables.calls(value, m -> SIZES.contains(m.name()), List.of())) {
        offer.accept(
            call, features.and(call.type().isBoolean() ? Feature.EMPTINESS : Feature.SIZE));
      }
    }
  }

  /** Offers what can be asked of the value alone. */
  void queries(Expr value, Features features) {
    Type type = value.type();
    if (type.isFloating()) {
      Type box =
          new Type(type.unboxed().equals(Type.FLOAT) ? "java.lang.Float" : "java.lang.Double");
      callables
          .statics(box, m -> m.name().matches("isNaN|isInfinite|isFinite"), List.of(value))
          .forEach(call -> offer.accept(call, features.and(Feature.KIND_OF_NUMBER)));
    } else if (type.equals(Type.CHAR)) {
      callables
          .statics(
              new Type("java.lang.Character"),
              m -> CHARACTER_TESTS.contains(m.name()) && m.parameters().contains(Type.CHAR),
              List.of(value))
          .forEach(call -> offer.accept(call, features.and(Feature.KIND_OF_CHARACTER)));
    } else if (type.equals(Type.STRING)) {
      for (Expr trimmed : callables.calls(value, m -> m.name().equals("trim"), List.of())) {
        sizes(trimmed, features.and(Feature.TRIMMED));
      }
    }
    if (!type.isPrimitive() && !type.isArray()) {
      getters(value, features);
      modifiers(value, features);
    }
    if (!isImplicit(value)) {
      for (Expr.Call call :
          callables.projectUtilities(m -> isPredicateOver(m, type), List.of(value))) {
        offer.accept(
            call,
            features.and(
                relevance.isUncalled(call)
                    ? Feature.UNCALLED_HELPER
                    : call.member().qualifier().isEmpty()
                        ? Feature.OWN_HELPER
                        : Feature.OTHER_HELPER));
      }
    }
  }

  /** Offers what can be asked of {@code value} about {@code argument}. */
  void relations(Expr value, Expr argument, Features features) {
    Type type = value.type();
    if (value.equals(argument) || type.isPrimitive() || isImplicit(argument)) {
      return;
    } else if (argument.type().equals(Type.INT) && type.isArray()) {
      offer.accept(
          new Expr.Element(value, argument, type.component()), features.and(Feature.ELEMENT));
      return;
    }
    for (Expr.Call call :
        callables.calls(value, m -> isRelation(m, value, argument), List.of(argument))) {
      Feature asking =
          call.member().name().matches("equals|contains.*") ? Feature.MEMBERSHIP : Feature.RELATION;
      offer.accept(
          call, features.and(relevance.isUncalled(call) ? Feature.UNCALLED_HELPER : asking));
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
        || (JDK_RELATION.matcher(name).matches() && !argument.type().isBoolean());
  }

  /** Leaves out the method being repaired, and conversions that only happen to compile. */
  private boolean isPredicateOver(MethodInfo method, Type argument) {
    return method.returnType().isBoolean()
        && method.parameters().size() == 1
        && !method.name().equals(site.methodName())
        && (!argument.isPrimitive() || method.parameters().get(0).equals(argument));
  }

  /** Modifiers are bits, which only {@code Modifier} makes sense of. */
  private void modifiers(Expr member, Features features) {
    for (Expr.Call bits :
        callables.calls(member, m -> m.name().equals("getModifiers") && !isOwn(m), List.of())) {
      callables
          .statics(
              new Type("java.lang.reflect.Modifier"), m -> m.name().startsWith("is"), List.of(bits))
          .forEach(test -> offer.accept(test, features.and(Feature.BOOLEAN_GETTER)));
    }
  }

  private void getters(Expr value, Features features) {
    callables
        .on(
            value,
            m ->
                m.parameters().isEmpty()
                    && (isOwn(m) ? isGetter(m) : JDK_QUERY.matcher(m.name()).matches()))
        .stream()
        .sorted(Comparator.comparing(m -> !m.returnType().isBoolean()))
        .limit(Budget.GETTERS)
        .forEach(
            m ->
                offer.accept(
                    m.call(value, "", List.of()), features.and(reading(m.name(), m.returnType()))));
    if (!isImplicit(value) && file.library.classes().isProjectClass(value.type())) {
      for (FieldInfo field : file.library.classes().fields(value.type())) {
        if (!field.isStatic() && file.canAccess(field.owner(), field.node().access, false)) {
          offer.accept(
              field.read(value, ""),
              features.and(reading(field.name(), field.type())).and(Feature.PLAIN_FIELD));
        }
      }
    }
  }

  private Features reading(String name, Type type) {
    return Features.of(type.isBoolean() ? Feature.BOOLEAN_GETTER : Feature.GETTER)
        .andIf(relevance.isMentioned(name), Feature.MENTIONED_MEMBER);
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
