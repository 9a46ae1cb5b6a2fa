package dev.nopol.evidence;

import static dev.nopol.evidence.FixReasons.when;

import dev.nopol.challenge.ChallengeOutcome;
import dev.nopol.scoring.Assurance;
import dev.nopol.scoring.Doubt;
import dev.nopol.scoring.Reason;
import java.util.List;
import java.util.stream.Stream;

/** What inputs beyond the tests say for and against a patch. */
final class ChallengeReasons {
  /** Fewer ordinary inputs say nothing either way. */
  private static final int TELLING_INPUTS = 5;

  /** A right patch changes little; this share of ordinary inputs is a lot. */
  private static final double MANY = 0.5;

  /** Two versions agree for a reason only if so many inputs show what they change. */
  private static final int TELLING_CHANGES = 3;

  private ChallengeReasons() {}

  /** Whether no input told a patch from the one at this place in its challenge, if that has one. */
  static boolean behavesLike(ChallengeOutcome outcome, int rival) {
    return outcome.inputs().changed() >= TELLING_CHANGES
        && wasChallenged(outcome, rival)
        && outcome.differsFromRival().get(rival) == 0;
  }

  /** Whether some input told a patch from the one at this place in its challenge. */
  static boolean differsFrom(ChallengeOutcome outcome, int rival) {
    return wasChallenged(outcome, rival) && outcome.differsFromRival().get(rival) > 0;
  }

  private static boolean wasChallenged(ChallengeOutcome outcome, int rival) {
    return rival >= 0 && rival < outcome.differsFromRival().size();
  }

  /** A wrong value is wrong for most inputs, so {@code ofValue} allows for a wide change. */
  static List<Reason> of(ChallengeOutcome outcome, boolean ofValue) {
    if (outcome.earlier().restores() && outcome.inputs().changed() >= TELLING_CHANGES) {
      // What the project had before is not blamed for what it did then.
      return List.of(Assurance.BEHAVES_AS_BEFORE.stated());
    }
    boolean telling = outcome.inputs().ordinary() >= TELLING_INPUTS;
    List<Reason> doubts =
        Stream.of(
                when(
                    outcome.mishaps().newCrashes() + outcome.mishaps().newHangs() > 0,
                    Doubt.NEW_CRASH),
                when(outcome.mishaps().liftedRefusals() > 0, Doubt.LIFTS_A_REFUSAL),
                when(outcome.mishaps().sameCrashes() > 0, Doubt.CRASH_REMAINS),
                when(
                    telling
                        && !ofValue
                        && outcome.inputs().ordinaryChanged() > MANY * outcome.inputs().ordinary(),
                    Doubt.CHANGES_ORDINARY_INPUTS),
                when(
                    !ofValue && outcome.inputs().otherConstantsChanged() > 0,
                    Doubt.CHANGES_OTHER_CODES),
                when(outcome.earlier().strays() > 0, Doubt.STRAYS_FROM_BOTH_VERSIONS),
                when(outcome.deadCheck(), Doubt.DEAD_CHECK),
                when(outcome.contradictsThrows(), Doubt.CONTRADICTS_THROWS))
            .flatMap(List::stream)
            .toList();
    return doubts.isEmpty()
        ? when(telling && outcome.inputs().ordinaryChanged() == 0, Assurance.NEW_INPUTS_AGREE)
        : doubts;
  }
}
