package dev.nopol.source;

import dev.nopol.expression.Expr;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtAssignment;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtVariableWrite;
import spoon.reflect.declaration.CtElement;

/** Says how far-fetched a variable is in a condition at one site. */
final class Relevance {
  private final Site site;
  private final Set<String> inCondition;
  private final Set<String> inFocus;
  private final Set<String> justBefore;
  private final Map<String, Long> inMember;
  private final String justAssigned;

  Relevance(Site site) {
    SourceFile file = site.file();
    this.site = site;
    this.inMember = JavaText.names(file.text(site.scope.member()));
    this.inCondition = site.isCondition() ? names(file, site.span()) : Set.of();
    CtElement statement =
        site.isCondition() ? site.element.getParent(CtStatement.class) : site.element;
    Span whole = Optional.ofNullable(statement).flatMap(Span::of).orElse(site.span());
    int lastLine = Math.min(file.lineOf(whole.end() - 1), site.line() + 4);
    this.inFocus =
        names(file, new Span(whole.start(), Math.max(whole.start(), file.line(lastLine).end())));
    int from =
        Math.max(site.scope.member().start(), file.line(Math.max(1, site.line() - 3)).start());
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
    if (previous instanceof CtAssignment<?, ?> assignment
        && assignment.getAssigned() instanceof CtVariableWrite<?> written) {
      return written.getVariable().getSimpleName();
    }
    return previous instanceof CtLocalVariable<?> local ? local.getSimpleName() : "";
  }

  private static Set<String> names(SourceFile file, Span span) {
    return JavaText.names(file.text(span)).keySet();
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

  double of(Expr.Variable variable) {
    String name = variable.name();
    Scope.Origin origin = site.scope.variables().get(variable);
    if (origin == Scope.Origin.RECEIVER) {
      return name.isEmpty() ? 0.25 : 0.5;
    } else if (origin != Scope.Origin.FIELD && inMember.getOrDefault(name, 0L) == 1) {
      // Declared and never used: something is missing that would use it.
      return origin == Scope.Origin.LOCAL ? -0.2 : -0.1;
    } else if (inCondition.contains(name)) {
      return 0;
    } else if (name.equals(justAssigned)) {
      // What has just been fetched is what people check.
      return 0.02;
    }
    double cost =
        origin == Scope.Origin.PARAMETER
            ? 0.2
            : origin == Scope.Origin.LOCAL ? 0.3 : isMentioned(name) ? 0.35 : 0.7;
    return cost
        - (inFocus.contains(name) && !variable.type().isBoolean() ? 0.15 : 0)
        - (justBefore.contains(name) ? 0.08 : 0);
  }

  /** The cost of its most far-fetched variable, and a little for each further one. */
  double of(Expr expr) {
    double[] costs =
        expr.nodes()
            .distinct()
            .filter(Expr.Variable.class::isInstance)
            .mapToDouble(node -> of((Expr.Variable) node))
            .toArray();
    return Arrays.stream(costs).max().orElse(0.5) + 0.05 * Math.max(0, costs.length - 1);
  }
}
