package dev.nopol.source;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.source.rewrites.Editable;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtStatement;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtTypeMember;

/**
 * A place where a repair can go: a condition to change, or a statement to put a guard before. Both
 * come down to one boolean decision, which is the old condition or, for a statement, false. A
 * statement is also a value site, whose decision is whether one of its variants runs in its place.
 */
public final class Site {
  public final ParsedFile parsed;
  public final CtElement element;
  public final Scope scope;
  private final int id;
  private final Span span;
  private final @Nullable Condition condition;
  private final List<Jump> jumps;
  private final @Nullable Editable editable;
  private final List<Variant> variants;
  private final Expectation expectation;

  /** A condition, or without one a statement before which a guard could take the jumps. */
  public Site(
      int id,
      ParsedFile parsed,
      CtElement element,
      Span span,
      Scope scope,
      @Nullable Condition condition,
      List<Jump> jumps,
      Expectation expectation) {
    this(id, parsed, element, span, scope, condition, jumps, null, List.of(), expectation);
  }

  /** A statement to write differently. It has no variants until {@link #withVariants}. */
  public Site(int id, Editable editable, Expectation expectation) {
    this(
        id,
        editable.file(),
        editable.element,
        editable.span(),
        editable.scope(),
        null,
        List.of(),
        editable,
        List.of(),
        expectation);
  }

  private Site(
      int id,
      ParsedFile parsed,
      CtElement element,
      Span span,
      Scope scope,
      @Nullable Condition condition,
      List<Jump> jumps,
      @Nullable Editable editable,
      List<Variant> variants,
      Expectation expectation) {
    this.id = id;
    this.parsed = parsed;
    this.element = element;
    this.span = span;
    this.scope = scope;
    this.condition = condition;
    this.jumps = jumps;
    this.editable = editable;
    this.variants = variants;
    this.expectation = expectation;
  }

  public int id() {
    return id;
  }

  public SourceFile file() {
    return parsed.source;
  }

  public Span span() {
    return span;
  }

  public int line() {
    return file().lineOf(span.start());
  }

  public SiteKind kind() {
    return editable != null
        ? SiteKind.VALUE
        : condition != null ? SiteKind.CONDITION : SiteKind.STATEMENT;
  }

  public boolean isCondition() {
    return kind() == SiteKind.CONDITION;
  }

  public boolean isStatement() {
    return kind() == SiteKind.STATEMENT;
  }

  public boolean isValue() {
    return kind() == SiteKind.VALUE;
  }

  public boolean isLoopCondition() {
    return isCondition() && element.getParent() instanceof CtLoop;
  }

  public boolean isInLoop() {
    return Flow.loopAround(element).isPresent();
  }

  public Condition condition() {
    return Objects.requireNonNull(condition);
  }

  /** What the unchanged program decides here. */
  public Expr original() {
    return condition == null ? Expr.Literal.FALSE : condition.expr();
  }

  /** The actions of a guard here, cheapest first; empty for a condition. */
  public List<Jump> jumps() {
    return jumps;
  }

  public Editable editable() {
    return Objects.requireNonNull(editable);
  }

  /** What the probe of a value can run in its place, cheapest first. */
  public List<Variant> variants() {
    return variants;
  }

  /** The variables that the probe captures, in the order of their slots. */
  public List<Expr.Variable> variables() {
    return List.copyOf(scope.variables().keySet());
  }

  /** Whether the expression may be this site's decision. */
  public boolean admits(Expr decision) {
    return scope.covers(decision)
        && (condition == null
            ? decision.nodes().noneMatch(Expr::hasEffects)
            : condition.admits(decision));
  }

  /** Whether a failing test died because this term, as the JVM names it, was null. */
  public boolean wasNullInTheCrash(Expr term) {
    String name = Terms.nameOf(term) + (term instanceof Expr.Call ? "()" : "");
    return !term.type().isPrimitive()
        && (expectation.nulls().contains(name)
            || (term instanceof Expr.Variable
                && expectation.nulls().contains(Expectation.UNNAMED)));
  }

  public List<Expectation.Crash> crashesInItsMethod() {
    return expectation.crashes().stream()
        .filter(crash -> file().path().endsWith(String.valueOf(crash.frame().getFileName())))
        .filter(crash -> isInMethodWithLine(crash.frame().getLineNumber()))
        .toList();
  }

  /** The lines that bytecode may credit with reaching the site, the likeliest first. */
  public IntStream lines() {
    if (editable != null) {
      return editable.lines();
    }
    CtElement statement = element.getParent(CtStatement.class);
    int last = file().lineOf(span.end() - 1);
    int first = condition == null || statement == null ? line() : lineOf(statement).orElse(line());
    return IntStream.concat(IntStream.rangeClosed(line(), last), IntStream.range(first, line()));
  }

  /** The name of the method around the site. */
  public String methodName() {
    return element.getParent(CtTypeMember.class).getSimpleName();
  }

  public boolean isInMethodWithLine(int line) {
    return file().lineOf(scope.member().start()) <= line
        && line <= file().lineOf(scope.member().end());
  }

  /** Whether the site's class has static fields that a forced run could leave in a bad state. */
  public boolean isBesideStaticState() {
    return parsed.library.classes().fields(scope.enclosing().get(0)).stream()
        .anyMatch(
            field ->
                field.isStatic()
                    && (!field.has(Opcodes.ACC_FINAL)
                        || field.type().name().matches("java\\..*(Map|ThreadLocal|Atomic\\w+)")));
  }

  /** Whether the probe has the variables that the expression reads. */
  public boolean canRead(Expr expr) {
    return scope.covers(expr);
  }

  public boolean readsOnlyLocals(Expr expr) {
    return expr.nodes()
        .map(scope.variables()::get)
        .noneMatch(origin -> origin == Scope.Origin.FIELD || origin == Scope.Origin.RECEIVER);
  }

  public boolean isInSameMethodAs(Site other) {
    return file().equals(other.file()) && scope.member().equals(other.scope.member());
  }

  public Site withScope(Scope narrower) {
    return new Site(
        id, parsed, element, span, narrower, condition, jumps, editable, variants, expectation);
  }

  public Site withVariants(List<Variant> chosen) {
    return new Site(
        id, parsed, element, span, scope, condition, jumps, editable, chosen, expectation);
  }

  public Site withoutJumps(Predicate<Jump> dropped) {
    return new Site(
        id,
        parsed,
        element,
        span,
        scope,
        condition,
        jumps.stream().filter(dropped.negate()).toList(),
        editable,
        variants,
        expectation);
  }

  public Optional<Integer> lineOf(CtElement target) {
    return Positions.of(target).map(found -> file().lineOf(found.start()));
  }

  @Override
  public String toString() {
    return file().name() + ":" + line();
  }
}
