package dev.nopol.search.site;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.base.Budget;
import dev.nopol.expression.Printer;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.search.Fix;
import dev.nopol.smt.SmtSynthesizer;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The search at one site, carried out stage by stage. */
public final class SiteWork {
  private static final double GUARD_OVER_CLAUSE =
      dev.nopol.scoring.Scorer.cost(Feature.NEW_GUARD)
          - dev.nopol.scoring.Scorer.cost(Feature.ADDED_CLAUSE);

  private final Site site;
  private final Features place;
  private final Observation unforced;
  private final boolean stateful;
  private @Nullable Stage stage;
  private List<AngelicValue> values = List.of();
  private boolean advances;
  private @Nullable SiteStudy nearStudy;
  private @Nullable SiteStudy study;

  /**
   * Takes the failing test's run with the site only watched.
   *
   * @param stateful whether the site runs differently once static state has been built up
   */
  public SiteWork(Site site, Features place, Observation unforced, boolean stateful) {
    this.site = site;
    this.place = place;
    this.stage = site.isValue() ? Stage.VALUES : Stage.FORCE;
    this.unforced = unforced;
    this.stateful = stateful;
  }

  public SiteWork afresh() {
    return new SiteWork(site, place, unforced, stateful);
  }

  public Site site() {
    return site;
  }

  public Features place() {
    return place;
  }

  /** How often the failing test executes the site on the unchanged code. */
  public int executions() {
    return unforced.at(site).executions();
  }

  public boolean isStateful() {
    return stateful;
  }

  public boolean isDone() {
    return stage == null;
  }

  public boolean awaitsPlainClauses() {
    return stage == Stage.CLAUSES;
  }

  public boolean isAtABestPlace() {
    return place.cost() < Limits.BEST_PLACE;
  }

  /** Whether it is one of the best places, and has yet to get its guards or its near edits. */
  public boolean awaitsALikelyEdit() {
    return isAtABestPlace() && (site.isStatement() ? stage == Stage.FORCE : awaitsASecondLook());
  }

  public boolean awaitsASecondLook() {
    return stage == Stage.SECOND_LOOK;
  }

  /** Whether the next stage brings in a test that the code does not have. */
  public boolean awaitsInventions() {
    return site.isStatement()
        || stage == Stage.CLAUSES
        || stage == Stage.THIRD_LOOK
        || awaitsFarClauses();
  }

  public boolean awaitsFarClauses() {
    return stage == Stage.FAR_CLAUSES;
  }

  /** Whether some outcome here lets the test get further, though none makes it pass. */
  public boolean onlyAdvances() {
    return advances && values.isEmpty();
  }

  public Optional<AngelicValue> angelicValue() {
    return values.stream().findFirst();
  }

  /** The least that a fix from the next stage could cost. */
  public double priority() {
    return floor(Objects.requireNonNull(stage));
  }

  /** The least that any fix here could cost. */
  public double leastCost() {
    return floor(Stage.FORCE);
  }

  private double floor(Stage next) {
    return place.cost()
        + (site.isStatement()
            ? Math.max(next.floor, Stage.CLAUSES.floor)
                + GUARD_OVER_CLAUSE
                + site.jumps().get(0).cost()
            : next.floor);
  }

  /** Finds the angelic values alone. */
  public AngelicSearch.Finding force(SiteCase known, Isolation first) {
    AngelicSearch search =
        new AngelicSearch(known.program(), site, known.goal(), unforced, first, known.allowance());
    AngelicSearch.Finding finding =
        known.context().scope().overlap().deadEnds().force(known, first, search::run);
    values = finding.values();
    advances = finding.progress();
    return finding;
  }

  /** Carries out the next stage, and returns its fixes that cost less than the bound. */
  public List<Fix> step(SiteCase known, Isolation first, double bound) {
    Stage now = Objects.requireNonNull(stage);
    stage = null;
    if (now == Stage.VALUES) {
      List<Fix> fixes = new ValueStudy(known).search(bound);
      values =
          fixes.stream()
              .limit(1)
              .map(fix -> new AngelicValue(Directive.of(fix.change()), fix.angelicValue()))
              .toList();
      return fixes;
    } else if (now == Stage.FORCE) {
      AngelicSearch.Finding finding = force(known, first);
      if (values.isEmpty()) {
        stage = site.isCondition() && !finding.exhaustive() ? Stage.SECOND_LOOK : null;
        return List.of();
      }
    }
    if (now == Stage.SECOND_LOOK) {
      values = NearTrial.at(known, Budget.SECOND_LOOK_RUNS, bound).stream().toList();
      stage =
          values.isEmpty() && advances && known.context().scope().synthesizer().search()
              ? Stage.THIRD_LOOK
              : null;
    } else if (now == Stage.THIRD_LOOK) {
      values = NearTrial.withClausesAt(known, Budget.NEAR_RUNS, bound).stream().toList();
    }
    if (values.isEmpty()) {
      return List.of();
    } else if (!known.context().scope().synthesizer().search()) {
      return solve(known, SmtSynthesizer.Depth.FULL);
    } else if (site.isCondition() && now.floor < Stage.CLAUSES.floor) {
      stage = Stage.CLAUSES;
      // Where each run is long, a trial costs as much as the study that it is to spare.
      boolean promising =
          now == Stage.SECOND_LOOK
              || known.goal().red().failsAfterLongWork()
              || NearTrial.at(known, Budget.NEAR_RUNS, bound).isPresent();
      nearStudy = promising ? new SiteStudy(known, values, false) : null;
      return nearStudy == null ? List.of() : nearStudy.search(bound);
    } else if (now == Stage.FAR_CLAUSES) {
      SiteStudy last = study(known);
      // Its rows take megabytes, and only a few sites go on to the solver.
      study = null;
      return last.search(bound);
    }
    stage = Stage.FAR_CLAUSES;
    return study(known).search(Math.min(bound, priority()));
  }

  /** A quick question makes do with the rows that there are. */
  public List<Fix> solve(SiteCase known, SmtSynthesizer.Depth depth) {
    boolean quick = depth.equals(SmtSynthesizer.Depth.QUICK) && study == null;
    return (quick && nearStudy != null ? nearStudy : study(known)).solve(depth);
  }

  private SiteStudy study(SiteCase known) {
    if (study == null) {
      nearStudy = null;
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
        site.isStatement() ? "statement" : Printer.print(site.original()),
        place.cost(),
        values.stream().map(AngelicValue::description).toList(),
        stage);
  }
}
