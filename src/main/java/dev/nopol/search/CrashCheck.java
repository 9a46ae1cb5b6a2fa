package dev.nopol.search;

import dev.nopol.expression.Expr;
import dev.nopol.rules.Hazard;
import dev.nopol.rules.Move;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Site;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a fix stands to the check that a crash calls for. */
public final class CrashCheck {
  private CrashCheck() {}

  /** Whether the fix adds that check and nothing else. */
  public static boolean isAddedBy(Fix fix) {
    Site site = fix.site();
    return fix.invents()
        && fix.candidate().move() != Move.REPLACED_CLAUSE
        && fix.candidate().move() != Move.REWRITE
        && fix.change().newClauses().stream()
            .allMatch(
                clause ->
                    (Shapes.isNullCheck(clause) && site.wasNullInTheCrash(clause.children().get(0)))
                        || Hazard.isAvertedBy(clause, site.original(), site.vocabulary()));
  }

  /** Whether the fix could see what the test died of, and decides on something else. */
  static boolean isSidesteppedBy(Fix fix) {
    Site site = fix.site();
    if (site.isValue() || fix.undoes()) {
      return false;
    }
    Set<Expr> toBlame =
        Stream.concat(
                site.variables().stream().filter(site::wasNullInTheCrash),
                site.vocabulary().hazards().stream().flatMap(hazard -> hazard.subject().nodes()))
            .filter(Expr.Variable.class::isInstance)
            .collect(Collectors.toSet());
    return !toBlame.isEmpty() && fix.change().decision().nodes().noneMatch(toBlame::contains);
  }
}
