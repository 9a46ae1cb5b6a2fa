package dev.nopol.source;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.rules.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Gathers the terms and constants for a site from its scope, its file and its classes. */
final class SiteVocabulary implements Vocabulary {
  private static final int MOST_TERMS = 220;
  private static final int MOST_CONSTANTS = 90;
  private static final int MOST_ASKED_ABOUT = 16;
  private static final int MOST_RELATED = 8;

  private final Site site;
  private final ClassIndex classes;
  private final Relevance relevance;
  private final Callables callables;
  private final Map<Expr, Double> terms;
  private final Map<Expr, Double> constants;

  SiteVocabulary(Site site) {
    this.site = site;
    this.classes = site.parsed.library.classes();
    this.relevance = new Relevance(site);
    this.callables = new Callables(site);
    Map<Expr, Double> foundTerms = new LinkedHashMap<>();
    Map<Expr, Double> foundConstants = new LinkedHashMap<>();
    site.variables().forEach(variable -> foundTerms.put(variable, relevance.of(variable)));
    new BorrowedTerms(site, relevance)
        .addTo(foundTerms, foundConstants, cheapest(foundTerms, MOST_RELATED).keySet());
    derive(foundTerms, foundConstants);
    foundTerms.keySet().removeIf(term -> term instanceof Expr.Variable v && v.name().isEmpty());
    // What a local already holds is asked of that local.
    Set<Expr> named = site.parsed.initializers(site.scope, site.span().start());
    foundTerms.keySet().removeIf(term -> term.nodes().anyMatch(named::contains));
    this.terms = cheapest(foundTerms, MOST_TERMS);
    new NamedConstants(site, relevance).addTo(foundConstants, terms.keySet());
    this.constants = cheapest(foundConstants, MOST_CONSTANTS);
  }

  private void derive(Map<Expr, Double> foundTerms, Map<Expr, Double> foundConstants) {
    DerivedTerms derived =
        new DerivedTerms(
            site, callables, relevance, (term, cost) -> foundTerms.merge(term, cost, Math::min));
    Map<Expr, Double> values = new LinkedHashMap<>(foundTerms);
    values
        .keySet()
        .removeIf(
            t ->
                t.type().isBoolean()
                    || t instanceof Expr.Binary
                    || (t instanceof Expr.Variable v && v.name().equals("this")));
    cheapest(values, MOST_TERMS / 4).forEach(derived::sizes);
    Map<Expr, Double> asked = cheapest(values, MOST_ASKED_ABOUT);
    asked.forEach(derived::queries);
    Map<Expr, Double> arguments = new LinkedHashMap<>(cheapest(values, MOST_RELATED));
    arguments.put(Expr.of(0), 0.1);
    cheapest(foundConstants, MOST_RELATED)
        .forEach(
            (constant, cost) -> {
              if (constant.type().equals(Type.STRING)) {
                arguments.put(constant, cost);
              }
            });
    // A loop that counts down looks at the element before its index.
    cheapest(values, MOST_RELATED)
        .forEach(
            (value, cost) -> {
              if (site.isLoopCondition()
                  && value instanceof Expr.Variable
                  && value.type().equals(Type.INT)) {
                arguments.put(new Expr.Binary(Op.SUB, value, Expr.of(1)), cost + 0.1);
              }
            });
    asked.forEach(
        (value, cost) ->
            arguments.forEach((argument, more) -> derived.relations(value, argument, cost + more)));
    Map<Expr, Double> characters = new LinkedHashMap<>(foundTerms);
    characters.keySet().removeIf(term -> !term.type().equals(Type.CHAR) || asked.containsKey(term));
    cheapest(characters, MOST_RELATED / 2)
        .forEach((character, cost) -> derived.queries(character, cost - 0.2));
  }

  private static Map<Expr, Double> cheapest(Map<Expr, Double> costs, int count) {
    Map<Expr, Double> kept = new LinkedHashMap<>();
    costs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
    return kept;
  }

  @Override
  public Map<Expr, Double> terms() {
    return terms;
  }

  @Override
  public Map<Expr, Double> constants() {
    return constants;
  }

  @Override
  public List<Expr.Field> fieldsOfPeers() {
    Type own = site.scope.enclosing().get(0);
    List<Expr.Field> fields = new ArrayList<>();
    for (Expr.Variable peer : site.variables()) {
      if (peer.type().equals(own)
          && site.scope.variables().get(peer) != Scope.Origin.RECEIVER
          && relevance.isMentioned(peer.name())) {
        classes.fields(own).stream()
            .filter(
                field ->
                    !field.isStatic()
                        && site.parsed.canAccess(field.owner(), field.node().access, false))
            .filter(
                field ->
                    site.scope.variables().get(new Expr.Variable(field.name(), field.type()))
                        == Scope.Origin.FIELD)
            .forEach(field -> fields.add((Expr.Field) field.read(peer, "")));
      }
    }
    return fields;
  }

  @Override
  public List<Expr> otherCalls(Expr.Call call) {
    Predicate<MethodInfo> sameShape =
        method ->
            method.returnType().equals(call.type())
                && !method.name().equals(call.member().name())
                && !method.name().equals(site.methodName())
                && !method.name().matches("hashCode|isBlank|strip.*");
    Expr target = call.target();
    List<Expr> others = new ArrayList<>();
    if (target != null) {
      others.addAll(callables.calls(target, sameShape, call.arguments()));
    } else {
      others.addAll(
          callables.statics(
              call.member().owner(),
              m -> sameShape.test(m) && m.parameters().equals(call.member().parameters()),
              call.arguments()));
      others.addAll(
          callables.projectUtilities(
              m -> sameShape.test(m) && m.parameters().equals(call.member().parameters()),
              call.arguments()));
    }
    if (target == null && !call.arguments().isEmpty()) {
      site.variables().stream()
          .filter(variable -> variable.name().isEmpty())
          .forEach(self -> others.addAll(callables.calls(self, sameShape, call.arguments())));
    }
    return others;
  }

  @Override
  public List<Expr> staticCalls(String name, List<Expr> arguments) {
    Predicate<MethodInfo> named = method -> method.name().equals(name);
    List<Expr> calls = new ArrayList<>(callables.projectUtilities(named, arguments));
    for (String owner : List.of("java.lang.Math", "java.util.Objects", "java.lang.Double")) {
      calls.addAll(callables.statics(new Type(owner), named, arguments));
    }
    return calls;
  }

  @Override
  public Optional<Expr> call(Expr receiver, String name, List<Expr> arguments) {
    return callables.calls(receiver, method -> method.name().equals(name), arguments).stream()
        .map(Expr.class::cast)
        .findFirst();
  }

  @Override
  public boolean isAssignable(Type from, Type to) {
    return classes.isAssignable(from, to);
  }

  @Override
  public double familiarity(Expr clause) {
    Idioms idioms = site.parsed.library.idioms();
    // A guard that skips a statement is written the other way round.
    int count =
        idioms.count(Printer.print(clause))
            + (site.isCondition() ? 0 : idioms.count(Printer.print(Logic.not(clause))));
    // Any flag is tested somewhere; that says little about this place.
    double weight = clause.nodes().count() > 2 || clause instanceof Expr.Call ? 1 : 0.4;
    return count == 0 ? 0 : weight * Math.min(1, 0.5 + Math.log(count) / 6);
  }
}
