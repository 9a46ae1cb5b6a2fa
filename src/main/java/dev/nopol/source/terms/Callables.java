package dev.nopol.source.terms;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.bytecode.Purity;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.Usage;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the pure methods that a site may call. */
final class Callables {
  private static final Type UNCHECKED = new Type("java.lang.RuntimeException");

  private final ParsedFile file;
  private final Scope scope;
  private final ClassIndex classes;

  /** Classes whose static methods the file calls, with the way it names them. */
  private final Map<Type, String> utilities = new LinkedHashMap<>();

  Callables(Site site) {
    this.file = site.parsed;
    this.scope = site.scope;
    this.classes = file.library.classes();
    scope.enclosing().forEach(type -> utilities.put(type, ""));
    for (Usage usage : Usage.allIn(file)) {
      if (usage.expr() instanceof Expr.Call call && !call.member().qualifier().isEmpty()) {
        utilities.putIfAbsent(call.member().owner(), call.member().qualifier());
      }
    }
  }

  /** Instance methods of the receiver that pass the filter. */
  List<MethodInfo> on(Expr receiver, Predicate<MethodInfo> wanted) {
    boolean self = scope.variables().get(receiver) == Scope.Origin.RECEIVER;
    return usable(receiver.type(), self, method -> !method.isStatic() && wanted.test(method));
  }

  /** Calls with these arguments to static methods of the project's classes that the file uses. */
  List<Expr.Call> projectUtilities(Predicate<MethodInfo> wanted, List<Expr> arguments) {
    return utilities.keySet().stream()
        .filter(classes::isProjectClass)
        .flatMap(owner -> statics(owner, wanted, arguments).stream())
        .toList();
  }

  /** Calls with these arguments to static methods of one class; the closest overload of each. */
  List<Expr.Call> statics(Type owner, Predicate<MethodInfo> wanted, List<Expr> arguments) {
    String qualifier = utilities.containsKey(owner) ? utilities.get(owner) : file.spell(owner);
    List<MethodInfo> methods =
        usable(
            owner, qualifier.isEmpty(), m -> m.isStatic() && wanted.test(m) && takes(m, arguments));
    return mostSpecific(methods).stream().map(m -> m.call(null, qualifier, arguments)).toList();
  }

  /** Calls with these arguments to methods of the receiver; the closest overload of each. */
  List<Expr.Call> calls(Expr receiver, Predicate<MethodInfo> wanted, List<Expr> arguments) {
    return mostSpecific(on(receiver, method -> wanted.test(method) && takes(method, arguments)))
        .stream()
        .map(method -> method.call(receiver, "", arguments))
        .toList();
  }

  private List<MethodInfo> usable(Type type, boolean inherited, Predicate<MethodInfo> wanted) {
    return classes.methods(type).stream()
        .filter(
            method ->
                method.isPlainCall()
                    && !method.returnType().equals(Type.VOID)
                    && wanted.test(method))
        .filter(method -> needsNoHandler(method, List.of()))
        .filter(method -> file.canAccess(method.owner(), method.node().access, inherited))
        .filter(
            method ->
                !Purity.loops(method)
                    || !classes.isProjectClass(method.owner())
                    || method.parameters().stream()
                        .noneMatch(p -> p.isNumeric() && !p.equals(Type.CHAR)))
        .filter(file.library.purity()::isPure)
        .toList();
  }

  /** Whether all that it declares is unchecked, or among what the place has {@code handled}. */
  boolean needsNoHandler(MethodInfo method, List<Type> handled) {
    return method.exceptions().stream()
        .allMatch(thrown -> handled.contains(thrown) || classes.isAssignable(thrown, UNCHECKED));
  }

  boolean takes(MethodInfo method, List<Expr> arguments) {
    return accepts(method.parameters(), arguments.stream().map(Expr::type).toList());
  }

  private boolean accepts(List<Type> parameters, List<Type> given) {
    return parameters.size() == given.size()
        && IntStream.range(0, given.size())
            .allMatch(i -> classes.isAssignable(given.get(i), parameters.get(i)));
  }

  private Collection<MethodInfo> mostSpecific(List<MethodInfo> overloads) {
    Map<String, MethodInfo> byName = new LinkedHashMap<>();
    for (MethodInfo method : overloads) {
      byName.merge(
          method.name(), method, (a, b) -> accepts(a.parameters(), b.parameters()) ? b : a);
    }
    return byName.values();
  }
}
