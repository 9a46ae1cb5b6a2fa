package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Odds;
import dev.nopol.scoring.Places;
import dev.nopol.scoring.Rating;
import dev.nopol.search.site.SiteWork;
import dev.nopol.source.Jump;
import dev.nopol.testing.TestResult;
import java.util.EnumSet;
import java.util.Set;

/**
 * Tells work that could still give a patch above {@code low} from work that could not.
 *
 * @param red the test that is to turn green
 * @param alone whether no other test is red
 * @param places how many lines have an angelic value so far
 */
record Prospects(TestResult red, boolean alone, int places) {
  /** Whether the next stage at a site can only give a {@code low} patch. */
  boolean areLow(SiteWork work) {
    return areLow(work, work.awaitsInventions(), work.awaitsFarClauses());
  }

  /** The same for what the solver finds in depth, where no plain clause has passed. */
  boolean areLowInDepth(SiteWork work) {
    return areLow(work, true, true);
  }

  private boolean areLow(SiteWork work, boolean invents, boolean farFetched) {
    if (work.place().has(Feature.RECENTLY_CHANGED)) {
      // What the project had before is spared most doubts.
      return false;
    }
    boolean crashes = Goal.crashes(red);
    boolean guard = work.site().isStatement();
    boolean mayThrow =
        guard
            && work.site().jumps().stream()
                .anyMatch(jump -> jump.origin() == Jump.Origin.EXPECTED_EXCEPTION);
    Set<Doubt> certain = EnumSet.allOf(Doubt.class);
    certain.removeIf(
        doubt ->
            !switch (doubt) {
              case UNLIKELY_PLACE -> Places.isUnlikely(work.place());
              case MANY_PLACES -> Places.areMany(places) && !mayThrow && !(crashes && invents);
              case STEERS_ROUND -> guard && !crashes && !mayThrow;
              case UNSUGGESTED_VALUES -> farFetched;
              default -> false;
            });
    Set<Assurance> possible = EnumSet.allOf(Assurance.class);
    possible.removeIf(
        assurance ->
            switch (assurance) {
              // Rivals that agree only make up for being rivals.
              case RIVALS_AGREE -> true;
              // These belong to recently changed places.
              case WAS_THERE_BEFORE, BEHAVES_AS_BEFORE -> true;
              // Few patches have one of these, so it is no reason to go on.
              case JOINS_NAMESAKES, USES_THE_UNUSED, NAMED_BY_THE_TEST -> true;
              case SMALL_EDIT, MOVES_A_BOUNDARY -> invents;
              case PREVENTS_THE_CRASH -> !crashes || !invents;
              case THROWS_AS_EXPECTED -> !mayThrow;
              case MENDS_SEVERAL_TESTS -> alone;
              case FEW_PLACES -> !Places.areFew(places);
              default -> false;
            });
    return Odds.FITTED.ceiling(certain, possible) < Rating.MEDIUM;
  }
}
