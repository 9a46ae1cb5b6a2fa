package dev.nopol.search.site;

import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import dev.nopol.source.syntax.Scope;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** People check arguments as they came in, before anything is computed from them. */
final class ArgumentChecks {
  private ArgumentChecks() {}

  /** The test of a guard, with what speaks for or against it if that guard refuses an argument. */
  static Candidate weighed(Candidate test, Site site, int action) {
    if (!site.isStatement() || !site.jumps().get(action).refusesAnArgument()) {
      return test;
    }
    Set<Scope.Origin> origins =
        test.expr()
            .nodes()
            .map(site.scope.variables()::get)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return test.and(
        Features.NONE
            .andIf(origins.equals(Set.of(Scope.Origin.PARAMETER)), Feature.CHECKS_THE_ARGUMENTS)
            .andIf(origins.contains(Scope.Origin.LOCAL), Feature.BLAMES_AN_ARGUMENT_FOR_A_LOCAL));
  }
}
