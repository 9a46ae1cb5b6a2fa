package dev.nopol.challenge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What inputs beyond the tests showed of one patch.
 *
 * @param crashes whether it adds a crash or a hang
 * @param crashRemains whether inputs next to the failing one still crash as that did
 * @param strays whether it changes a result that is the same with and without the recent change
 * @param restores whether it gives the results from before the recent change, on enough inputs
 * @param agrees whether it gives them, though it may change no result: so it is with a moved bound
 * @param sentences all this for a reader, with code in backticks
 * @param testToAdd a call that was run, with what each version makes of it
 */
public record ChallengeOutcome(
    boolean crashes,
    boolean crashRemains,
    boolean strays,
    boolean restores,
    boolean agrees,
    List<String> sentences,
    @Nullable String testToAdd) {

  /** The outcome of a patch that was not challenged. */
  public static final ChallengeOutcome NONE = saying(List.of());

  static ChallengeOutcome untried(String fault) {
    return saying(
        List.of(ChallengeWording.untried("Nopol failed with " + ChallengeWording.code(fault))));
  }

  private static ChallengeOutcome saying(List<String> sentences) {
    return new ChallengeOutcome(false, false, false, false, false, sentences, null);
  }
}
