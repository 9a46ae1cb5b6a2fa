package dev.nopol.challenge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What inputs beyond the tests showed of one patch.
 *
 * @param crashes whether it adds a crash or a hang
 * @param crashRemains whether inputs next to the failing one still crash as that did
 * @param strays whether it changes a result that is the same with and without the recent change
 * @param agreement how its results stand to those from before the recent change
 * @param sentences all this for a reader, with code in backticks
 * @param testToAdd a call that was run, with what each version makes of it
 */
public record ChallengeOutcome(
    boolean crashes,
    boolean crashRemains,
    boolean strays,
    Agreement agreement,
    List<String> sentences,
    @Nullable String testToAdd) {

  /** Each says all that those before it say. */
  public enum Agreement {
    NONE,
    /** It gives the earlier results, though it may change none: so it is with a moved bound. */
    AGREES,
    /** It gives them, and changes enough of today's for that to be no chance. */
    RESTORES
  }

  /** The outcome of a patch that was not challenged. */
  public static final ChallengeOutcome NONE = saying(List.of());

  public boolean agrees() {
    return agreement != Agreement.NONE;
  }

  public boolean restores() {
    return agreement == Agreement.RESTORES;
  }

  static ChallengeOutcome untried(String fault) {
    return saying(
        List.of(ChallengeWording.untried("Nopol failed with " + ChallengeWording.code(fault))));
  }

  private static ChallengeOutcome saying(List<String> sentences) {
    return new ChallengeOutcome(false, false, false, Agreement.NONE, sentences, null);
  }
}
