package dev.nopol.source.terms;

import dev.nopol.expression.Expr;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.text.JavaText;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtArrayWrite;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtFieldWrite;
import spoon.reflect.code.CtInvocation;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtVariableRead;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.path.CtRole;
import spoon.reflect.visitor.filter.TypeFilter;

/** Says how far-fetched a variable is in a condition at one site. */
final class Relevance {
  private static final int LINES_IN_FOCUS = 4;
  private static final int LINES_JUST_BEFORE = 3;

  private final Site site;
  private final Set<String> inCondition;
  private final Set<String> inFocus;
  private final Set<String> justBefore;
  private final Map<String, Long> inMember;
  private final String justAssigned;
  private final Map<String, Long> usesOfLocals = new ConcurrentHashMap<>();

  Relevance(Site site) {
    SourceFile file = site.file();
    this.site = site;
    this.inMember = JavaText.names(file.text(site.scope.member()));
    this.inCondition = site.isStatement() ? Set.of() : names(file, site.span());
    CtElement statement =
        site.element.getParent() instanceof CtStatementList
            ? site.element
            : site.element.getParent(CtStatement.class);
    Span whole = Optional.ofNullable(statement).flatMap(Positions::of).orElse(site.span());
    int lastLine = Math.min(file.lineOf(whole.end() - 1), site.line() + LINES_IN_FOCUS);
    this.inFocus =
        names(file, new Span(whole.start(), Math.max(whole.start(), file.line(lastLine).end())));
    int from =
        Math.max(
            site.scope.member().start(),
            file.line(Math.max(1, site.line() - LINES_JUST_BEFORE)).start());
    this.justBefore = names(file, new Span(Math.min(from, whole.start()), whole.start()));
    this.justAssigned = statement instanceof CtStatement own ? assignedBefore(own) : "";
  }

  /** The variable that the preceding statement gives a value; empty if there is none. */
  private static String assignedBefore(CtStatement statement) {
    if (!(statement.getParent() instanceof CtStatementList block)) {
      return "";
    }
    CtStatement previous =
        block.getStatements().stream()
            .takeWhile(s -> !LocalVariables.isSame(s, statement))
            .reduce((a, b) -> b)
            .orElse(null);
    return LocalVariables.assignedBy(previous);
  }

  private static Set<String> names(SourceFile file, Span span) {
    return JavaText.names(file.text(span)).keySet();
  }

  /** Whether nothing else takes the variable's value. To fill a local is not to use it. */
  boolean isReadOnce(Expr.Variable variable) {
    Scope.Origin origin = site.scope.variables().get(variable);
    if (origin != Scope.Origin.LOCAL) {
      return origin == Scope.Origin.PARAMETER && inMember.getOrDefault(variable.name(), 0L) == 2;
    }
    return usesOfLocals.computeIfAbsent(variable.name(), this::countUses) == 1;
  }

  private long countUses(String local) {
    return site
        .element
        .getParent(CtTypeMember.class)
        .getElements(new TypeFilter<>(CtVariableRead.class))
        .stream()
        .filter(
            read ->
                !(read instanceof CtFieldRead) && read.getVariable().getSimpleName().equals(local))
        .filter(read -> !isOnlyFilled(read) || read.hasParent(site.element))
        .count();
  }

  private static boolean isOnlyFilled(CtElement read) {
    CtElement parent = read.getParent();
    return read.getRoleInParent() == CtRole.TARGET
        && (parent instanceof CtFieldWrite
            || parent instanceof CtArrayWrite
            || (parent instanceof CtInvocation && parent.getRoleInParent() == CtRole.STATEMENT));
  }

  boolean isMentioned(String name) {
    return inMember.containsKey(name);
  }

  /** Whether the call is to a private method that its file declares and never uses. */
  boolean isUncalled(Expr.Call call) {
    Expr.Member called = call.member();
    return site.parsed.names().getOrDefault(called.name(), 0L) == 1
        && site.parsed.library.classes().methods(called.owner()).stream()
            .anyMatch(
                method -> method.name().equals(called.name()) && method.has(Opcodes.ACC_PRIVATE));
  }

  Features of(Expr.Variable variable) {
    String name = variable.name();
    Scope.Origin origin = site.scope.variables().get(variable);
    if (origin == Scope.Origin.RECEIVER) {
      return Features.of(name.isEmpty() ? Feature.IMPLICIT_RECEIVER : Feature.THIS);
    } else if (origin != Scope.Origin.FIELD && inMember.getOrDefault(name, 0L) == 1) {
      // Declared and never used: something is missing that would use it.
      return Features.of(
          origin == Scope.Origin.LOCAL ? Feature.UNUSED_LOCAL : Feature.UNUSED_PARAMETER);
    } else if (inCondition.contains(name)) {
      return Features.of(Feature.IN_THE_CONDITION);
    } else if (name.equals(justAssigned)) {
      // What has just been fetched is what people check.
      return Features.of(Feature.JUST_ASSIGNED);
    }
    Feature kind =
        origin == Scope.Origin.PARAMETER
            ? Feature.PARAMETER
            : origin == Scope.Origin.LOCAL
                ? Feature.LOCAL
                : isMentioned(name) ? Feature.FIELD_OF_THE_METHOD : Feature.OTHER_FIELD;
    return Features.of(kind)
        .andIf(inFocus.contains(name) && !variable.type().isBoolean(), Feature.IN_THE_STATEMENT)
        .andIf(justBefore.contains(name), Feature.USED_JUST_BEFORE);
  }

  /** Those of its most far-fetched variable, and a little for each further one. */
  Features of(Expr expr) {
    List<Features> variables =
        expr.nodes()
            .distinct()
            .filter(Expr.Variable.class::isInstance)
            .map(node -> of((Expr.Variable) node))
            .toList();
    return variables.isEmpty()
        ? Features.of(Feature.NO_VARIABLE)
        : Collections.max(variables).and(Feature.FURTHER_VARIABLE, variables.size() - 1);
  }

  /** Whether the site is about this value: it tests it, has just fetched it, or nothing uses it. */
  boolean isAtHand(Expr value) {
    Features features = of(value);
    return Stream.of(
                Feature.IN_THE_CONDITION,
                Feature.JUST_ASSIGNED,
                Feature.UNUSED_LOCAL,
                Feature.UNUSED_PARAMETER)
            .anyMatch(features::has)
        && !features.has(Feature.FURTHER_VARIABLE);
  }
}
