package dev.nopol.source.terms;

import dev.nopol.base.PowerfulNames;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.rules.Names;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The methods that a call could have been meant for. */
record SiblingCalls(Site site, Callables callables) {
  /** Methods that every object has, or that would only fit by chance. */
  private static final String NEVER_MEANT = "hashCode|isBlank|strip.*|wait|notify.*";

  /** The same operands handed to other methods with the same result. */
  List<Expr.Call> others(Expr.Call call) {
    Predicate<MethodInfo> sibling =
        method ->
            method.returnType().equals(call.type())
                && !method.name().equals(call.member().name())
                && !method.name().equals(site.methodName())
                && !method.name().matches(NEVER_MEANT);
    Predicate<MethodInfo> sameShape =
        sibling.and(method -> method.parameters().equals(call.member().parameters()));
    List<Expr> arguments = call.arguments();
    Expr target = call.target();
    List<Expr.Call> others = new ArrayList<>();
    if (target != null) {
      others.addAll(callables.calls(target, sibling, arguments));
    } else {
      others.addAll(callables.statics(call.member().owner(), sameShape, arguments));
      others.addAll(callables.projectUtilities(sameShape, arguments));
      site.variables().stream()
          .filter(variable -> variable.name().isEmpty() && !arguments.isEmpty())
          .forEach(self -> others.addAll(callables.calls(self, sibling, arguments)));
    }
    // With effects, only a method that is named like the old one is tried: it may do anything.
    if (call.hasEffects()) {
      methodsBeside(call)
          .filter(sameShape)
          .filter(method -> Names.likeness(method.name(), call.member().name()) > 0)
          .map(method -> like(call, method, arguments))
          .forEach(others::add);
    }
    return others;
  }

  Optional<Expr.Call> overload(Expr.Call call, List<Expr> arguments) {
    return overloads(call)
        .filter(method -> callables.takes(method, arguments))
        .map(method -> like(call, method, arguments))
        .findFirst();
  }

  boolean hasLongerOverload(Expr.Call call) {
    return overloads(call)
        .anyMatch(method -> method.parameters().size() == call.arguments().size() + 1);
  }

  private Stream<MethodInfo> overloads(Expr.Call call) {
    return methodsBeside(call)
        .filter(
            method ->
                method.name().equals(call.member().name())
                    && method.returnType().equals(call.type()));
  }

  private Stream<MethodInfo> methodsBeside(Expr.Call call) {
    Expr target = call.target();
    boolean self = site.scope.variables().get(target) == Scope.Origin.RECEIVER;
    List<MethodInfo> all =
        site.parsed
            .library
            .classes()
            .methods(target == null ? call.member().owner() : target.type());
    List<Type> handled =
        all.stream()
            .filter(
                old ->
                    old.name().equals(call.member().name())
                        && old.parameters().equals(call.member().parameters()))
            .flatMap(old -> old.exceptions().stream())
            .toList();
    return all.stream()
        .filter(
            method ->
                method.isStatic() == (target == null)
                    && method.isPlainCall()
                    && callables.needsNoHandler(method, handled)
                    && !PowerfulNames.METHODS.contains(method.name()))
        .filter(method -> site.parsed.canAccess(method.owner(), method.node().access, self));
  }

  private Expr.Call like(Expr.Call call, MethodInfo method, List<Expr> arguments) {
    boolean effects = !site.parsed.library.purity().isPure(method);
    Expr.Member member =
        new Expr.Member(
            method.owner(), call.member().qualifier(), method.name(), method.parameters(), effects);
    return new Expr.Call(call.target(), member, arguments, call.type());
  }
}
