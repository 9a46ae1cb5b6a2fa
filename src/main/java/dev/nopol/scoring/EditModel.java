package dev.nopol.scoring;

import java.util.List;
import java.util.Map;

/** How much likelier or rarer real fixes show an edit to be than its features alone say. */
public final class EditModel {
  /** A unit of cost is so many units of log-odds. */
  public static final double LOG_ODDS_PER_COST = 3;

  /**
   * Shifts the fitted odds onto the scale of {@link Limits}, where the likeliest edits cost about
   * 1.
   */
  private static final double COST_OF_EVEN_ODDS = 0.6;

  /**
   * However usual an edit is, it takes tests to trust it. So little of its cost below the least
   * counts.
   */
  private static final double KEPT_OF_A_LEAD = 0.15;

  /** Each line is a trait, a tab, and what it adds to the log-odds for an edit. */
  public static final String FILE = "edits.tsv";

  private static final Map<String, Double> WEIGHTS = ModelFile.read(FILE);

  private EditModel() {}

  /** What is to be added to the features of an edit with these traits. */
  public static Features of(List<String> traits) {
    double logOdds = 0;
    for (String trait : traits) {
      logOdds += WEIGHTS.getOrDefault(trait, 0.0);
    }
    return Features.NONE.and(
        Feature.RARE_IN_REAL_FIXES, COST_OF_EVEN_ODDS - logOdds / LOG_ODDS_PER_COST);
  }

  /**
   * A whole edit's features and the model's. The likeliest keep their order, but gain little more.
   */
  public static Features of(Features edit, List<String> traits) {
    Features scored = edit.and(of(traits));
    return scored.and(
        Feature.RARE_IN_REAL_FIXES,
        (1 - KEPT_OF_A_LEAD) * Math.max(0, Limits.LEAST_EDIT - scored.cost()));
  }
}
