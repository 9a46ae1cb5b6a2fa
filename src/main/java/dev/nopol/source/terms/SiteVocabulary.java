package dev.nopol.source.terms;

import dev.nopol.base.Budget;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.expression.Op;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.Idioms;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.Usage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Gathers the terms and constants for a site from its scope, its file and its classes. */
public final class SiteVocabulary implements Vocabulary {
  /** A clause that the project writes once counts half, and one it writes this often in full. */
  private static final double FULLY_FAMILIAR = 20;

  /** Any flag is tested somewhere; that says little about this place. */
  private static final double SHARE_OF_A_FLAG = 0.4;

  private final Site site;
  private final ClassIndex classes;
  private final Relevance relevance;
  private final Callables callables;
  private final SiblingCalls siblings;
  private final Map<Expr, Features> terms;
  private final Map<Expr, Features> numbers = new LinkedHashMap<>();
  private final Map<Expr, Features> constants;
  private final List<Hazard> hazards;

  public SiteVocabulary(Site site) {
    this.site = site;
    this.classes = site.parsed.library.classes();
    this.relevance = new Relevance(site);
    this.hazards = new Hazards(site).ahead();
    this.callables = new Callables(site);
    this.siblings = new SiblingCalls(site, callables);
    Map<Expr, Features> foundTerms = new LinkedHashMap<>();
    Map<Expr, Features> foundConstants = new LinkedHashMap<>();
    site.variables().forEach(variable -> foundTerms.put(variable, relevance.of(variable)));
    new BorrowedTerms(site, relevance)
        .addTo(foundTerms, foundConstants, cheapest(foundTerms, Budget.RELATED_VALUES).keySet());
    derive(foundTerms, foundConstants);
    foundTerms.replaceAll(
        (term, features) ->
            features.andIf(site.wasNullInTheCrash(term), Feature.NULL_IN_THE_CRASH));
    foundTerms.keySet().removeIf(term -> term instanceof Expr.Variable v && v.name().isEmpty());
    // What a local already holds is asked of that local.
    Set<Expr> named = Usage.initializers(site.parsed, site.scope, site.span().start());
    foundTerms.keySet().removeIf(term -> term.nodes().anyMatch(named::contains));
    this.terms = cheapest(foundTerms, Budget.TERMS);
    terms.entrySet().stream()
        .filter(term -> term.getKey().type().isNumeric())
        .limit(Budget.COMPARED_NUMBERS)
        .forEach(term -> numbers.put(term.getKey(), term.getValue()));
    new NamedConstants(site, relevance).addTo(foundConstants, terms.keySet());
    this.constants = cheapest(foundConstants, Budget.CONSTANTS);
  }

  private void derive(Map<Expr, Features> foundTerms, Map<Expr, Features> foundConstants) {
    DerivedTerms derived =
        new DerivedTerms(
            site,
            callables,
            relevance,
            (term, cost) -> foundTerms.merge(term, cost, Features::cheaper));
    Map<Expr, Features> values = new LinkedHashMap<>(foundTerms);
    values
        .keySet()
        .removeIf(
            t ->
                t.type().isBoolean()
                    || t instanceof Expr.Binary
                    || (t instanceof Expr.Variable v && v.name().equals("this")));
    cheapest(values, Budget.SIZED_VALUES).forEach(derived::sizes);
    Map<Expr, Features> asked = cheapest(values, Budget.VALUES_ASKED_ABOUT);
    asked.forEach(derived::queries);
    Map<Expr, Features> arguments = new LinkedHashMap<>(cheapest(values, Budget.RELATED_VALUES));
    arguments.put(Expr.of(0), Features.of(Feature.PLAIN_ARGUMENT));
    cheapest(foundConstants, Budget.RELATED_VALUES)
        .forEach(
            (constant, cost) -> {
              if (constant.type().equals(Type.STRING)) {
                arguments.put(constant, cost);
              }
            });
    // A loop that counts down looks at the element before its index.
    cheapest(values, Budget.RELATED_VALUES)
        .forEach(
            (value, cost) -> {
              if (site.isLoopCondition()
                  && value instanceof Expr.Variable
                  && value.type().equals(Type.INT)) {
                arguments.put(
                    new Expr.Binary(Op.SUB, value, Expr.of(1)), cost.and(Feature.PLAIN_ARGUMENT));
              }
            });
    asked.forEach(
        (value, cost) ->
            arguments.forEach(
                (argument, more) -> derived.relations(value, argument, cost.and(more))));
    askTwice(derived, foundTerms, asked.keySet());
    // A class that the file names may stand above the type of a value.
    foundConstants.forEach(
        (constant, cost) -> {
          if (constant instanceof Expr.Field field && field.isClassLiteral()) {
            asked.forEach(
                (value, more) -> {
                  if (value.type().equals(constant.type())) {
                    derived.relations(constant, value, cost.and(more).and(Feature.SECOND_CALL));
                  }
                });
          }
        });
  }

  /** Asks about what the first questions gave: characters, and what getters return. */
  private static void askTwice(DerivedTerms derived, Map<Expr, Features> found, Set<Expr> asked) {
    Map<Expr, Features> characters = new LinkedHashMap<>(found);
    characters.keySet().removeIf(term -> !term.type().equals(Type.CHAR) || asked.contains(term));
    cheapest(characters, Budget.VALUES_ASKED_TWICE)
        .forEach((character, cost) -> derived.queries(character, cost.and(Feature.SECOND_CALL)));
    Map<Expr, Features> objects = new LinkedHashMap<>(found);
    objects
        .keySet()
        .removeIf(
            term ->
                !(term instanceof Expr.Call) || term.type().isPrimitive() || asked.contains(term));
    cheapest(objects, Budget.VALUES_ASKED_TWICE)
        .forEach(
            (object, cost) -> {
              derived.sizes(object, cost);
              derived.queries(object, cost);
            });
  }

  private static Map<Expr, Features> cheapest(Map<Expr, Features> costs, int count) {
    Map<Expr, Features> kept = new LinkedHashMap<>();
    costs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
    return kept;
  }

  @Override
  public Map<Expr, Features> terms() {
    return terms;
  }

  @Override
  public Map<Expr, Features> numbers() {
    return numbers;
  }

  @Override
  public Map<Expr, Features> constants() {
    return constants;
  }

  @Override
  public List<Hazard> hazards() {
    return hazards;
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
  public List<Expr.Call> otherCalls(Expr.Call call) {
    return siblings.others(call);
  }

  @Override
  public Optional<Expr.Call> overload(Expr.Call call, List<Expr> arguments) {
    return siblings.overload(call, arguments);
  }

  @Override
  public boolean hasLongerOverload(Expr.Call call) {
    return siblings.hasLongerOverload(call);
  }

  @Override
  public boolean ordersBy(Expr constant) {
    return Usage.allIn(site.parsed).stream()
        .anyMatch(
            usage ->
                usage.expr() instanceof Expr.Binary use
                    && use.op() != Op.EQ
                    && use.op() != Op.NE
                    && use.children().contains(constant));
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
  public boolean isOnlyUse(Expr variable) {
    return variable instanceof Expr.Variable named && relevance.isReadOnce(named);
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
            + (site.isStatement() ? idioms.count(Printer.print(Logic.not(clause))) : 0);
    double weight = clause.nodes().count() > 2 || clause instanceof Expr.Call ? 1 : SHARE_OF_A_FLAG;
    return count == 0
        ? 0
        : weight * Math.min(1, (1 + Math.log(count) / Math.log(FULLY_FAMILIAR)) / 2);
  }
}
