package dev.nopol.evidence;

import static dev.nopol.evidence.FixReasons.when;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Reason;
import dev.nopol.search.Fix;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.Scope;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names in and around a fix say of it. What the project had before needs none of this. */
record NameReasons(Fix fix) {
  /** Words that many a test's name and many a condition share by chance. */
  private static final Set<String> COMMON =
      Set.of(
          "to",
          "of",
          "in",
          "for",
          "equal",
          "value",
          "string",
          "type",
          "return",
          "throw",
          "new",
          "exception");

  List<Reason> all() {
    Features features = fix.undoes() ? Features.NONE : fix.candidate().features();
    return Stream.of(
            when(features.has(Feature.PARTS_NAMESAKES), Doubt.PARTS_NAMESAKES),
            when(replacesAName(), Doubt.ANOTHER_NAME),
            when(
                features.has(Feature.LEAVES_A_VARIABLE_UNUSED) && dropsALocal(),
                Doubt.WASTES_A_VALUE),
            when(features.has(Feature.JOINS_NAMESAKES), Assurance.JOINS_NAMESAKES),
            when(
                Stream.of(Feature.UNUSED_LOCAL, Feature.UNUSED_PARAMETER, Feature.UNCALLED_HELPER)
                    .anyMatch(features::has),
                Assurance.USES_THE_UNUSED),
            when(!fix.undoes() && isNamedByATest(), Assurance.NAMED_BY_THE_TEST))
        .flatMap(List::stream)
        .toList();
  }

  /** To wrap an operand in a call, or to pass one more, overrules nobody's choice. */
  private boolean replacesAName() {
    Move move = fix.candidate().move();
    return !fix.undoes()
        && (move == Move.VARIABLE
            || (move == Move.CALL
                && !namesIn(fix.change().decision()).containsAll(namesIn(fix.site().original()))));
  }

  private static Set<String> namesIn(Expr expr) {
    return expr.nodes()
        .filter(node -> node instanceof Expr.Call || node.children().isEmpty())
        .map(node -> node instanceof Expr.Call call ? call.member().name() : Printer.print(node))
        .collect(Collectors.toSet());
  }

  /** A parameter may be there only because the method overrides another. */
  private boolean dropsALocal() {
    Site site = fix.site();
    return site.original()
        .nodes()
        .filter(node -> site.scope.variables().get(node) == Scope.Origin.LOCAL)
        .anyMatch(local -> fix.change().decision().nodes().noneMatch(local::equals));
  }

  /** A test is named after its method and class anyway, so their words do not count. */
  private boolean isNamedByATest() {
    Site site = fix.site();
    Set<String> brought = new HashSet<>(Names.words(fix.change().after()));
    brought.removeAll(COMMON);
    brought.removeAll(
        Names.words(
            fix.change().before()
                + " "
                + site.methodName()
                + " "
                + site.file().path().getFileName()));
    return fix.fixed().stream()
        .anyMatch(test -> !Collections.disjoint(Names.words(test.methodName()), brought));
  }
}
