package dev.nopol.search;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Printer;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.trace.Observation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The search at one site, carried out stage by stage. */
final class SiteWork {
  /** What a guard costs more than a clause. */
  private static final double GUARD = 0.5;

  private static final int NEAR_RUNS = 50;
  private static final int SECOND_LOOK_RUNS = 30;

  private final Site site;
  private final double cost;
  private final Observation unforced;
  private final boolean stateful;
  private @Nullable Stage stage = Stage.FORCE;
  private List<AngelicValue> values = List.of();
  private boolean advances;
  private @Nullable SiteStudy study;

  /**
   * Takes the failing test's run with the site only watched.
   *
   * @param stateful whether the site runs differently once static state has been built up
   */
  SiteWork(Site site, double cost, Observation unforced, boolean stateful) {
    this.site = site;
    this.cost = cost;
    this.unforced = unforced;
    this.stateful = stateful;
  }

  SiteWork afresh() {
    return new SiteWork(site, cost, unforced, stateful);
  }

  Site site() {
    return site;
  }

  double cost() {
    return cost;
  }

  boolean isStateful() {
    return stateful;
  }

  boolean isDone() {
    return stage == null;
  }

  boolean awaitsPlainClauses() {
    return stage == Stage.CLAUSES;
  }

  /** Whether some outcome here lets the test get further, though none makes it pass. */
  boolean onlyAdvances() {
    return advances && values.isEmpty();
  }

  Optional<AngelicValue> angelicValue() {
    return values.stream().findFirst();
  }

  /** The least that a fix from the next stage could cost. */
  double priority() {
    Stage next = Objects.requireNonNull(stage);
    return site.isCondition()
        ? cost + next.floor
        : cost + Math.max(next.floor, Stage.CLAUSES.floor) + GUARD + site.jumps().get(0).cost();
  }

  /** Finds the angelic values alone. */
  AngelicSearch.Finding force(Case known, Isolation first) {
    AngelicSearch.Finding finding =
        new AngelicSearch(known.program(), site, known.goal(), unforced, first, known.until())
            .run();
    values = finding.values();
    advances = finding.progress();
    return finding;
  }

  /** Carries out the next stage, and returns its fixes that cost less than the bound. */
  List<Fix> step(Case known, Isolation first, double bound) {
    Stage now = Objects.requireNonNull(stage);
    stage = null;
    if (now == Stage.FORCE) {
      AngelicSearch.Finding finding = force(known, first);
      if (values.isEmpty()) {
        stage = site.isCondition() && !finding.exhaustive() ? Stage.SECOND_LOOK : null;
        return List.of();
      }
    }
    if (now == Stage.SECOND_LOOK) {
      values = NearTrial.at(known, SECOND_LOOK_RUNS, bound).stream().toList();
      stage =
          values.isEmpty() && advances && known.context().scope().synthesizer().search()
              ? Stage.THIRD_LOOK
              : null;
    } else if (now == Stage.THIRD_LOOK) {
      values = NearTrial.withClausesAt(known, NEAR_RUNS, bound).stream().toList();
    }
    if (values.isEmpty()) {
      return List.of();
    } else if (!known.context().scope().synthesizer().search()) {
      return solve(known, known.context().scope().deadline());
    } else if (site.isCondition() && now.floor < Stage.CLAUSES.floor) {
      stage = Stage.CLAUSES;
      boolean promising =
          now == Stage.SECOND_LOOK || NearTrial.at(known, NEAR_RUNS, bound).isPresent();
      return promising ? new SiteStudy(known, values, false).search(bound) : List.of();
    } else if (now == Stage.FAR_CLAUSES) {
      SiteStudy last = study(known);
      // Its rows take megabytes, and only a few sites go on to the solver.
      study = null;
      return last.search(bound);
    }
    stage = Stage.FAR_CLAUSES;
    return study(known).search(Math.min(bound, priority()));
  }

  List<Fix> solve(Case known, Deadline deadline) {
    return study(known).solve(deadline);
  }

  private SiteStudy study(Case known) {
    if (study == null) {
      study = new SiteStudy(known, values, true);
    }
    return study;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %s, cost %.2f, angelic %s, next %s",
        site,
        site.isCondition() ? Printer.print(site.original()) : "statement",
        cost,
        values.stream().map(AngelicValue::description).toList(),
        stage);
  }
}
