package dev.nopol.challenge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What inputs beyond the tests showed of one patch. These are facts; weighing them is for others.
 *
 * @param deadCheck whether the patch makes a statement of its method unreachable; this is proved
 *     from the code, so it is known even if no input ran
 * @param contradictsThrows whether the method now returns where its Javadoc promises to throw
 * @param earlier how it compares with the code before the recent change
 * @param differsFromRival for each patch of the challenge, this one included, the inputs on which
 *     the two give different results
 * @param sentences all this for a reader, with code in backticks
 * @param testToAdd a call that was run, with what each version makes of it
 */
public record ChallengeOutcome(
    InputCounts inputs,
    Mishaps mishaps,
    boolean deadCheck,
    boolean contradictsThrows,
    AgainstEarlierCode earlier,
    List<Integer> differsFromRival,
    List<String> sentences,
    @Nullable String testToAdd) {
  /** The outcome of a patch that was not challenged. */
  public static final ChallengeOutcome NONE = saying(List.of());

  static ChallengeOutcome untried(String fault) {
    return saying(
        List.of(ChallengeWording.untried("Nopol failed with " + ChallengeWording.code(fault))));
  }

  private static ChallengeOutcome saying(List<String> sentences) {
    return new ChallengeOutcome(
        new InputCounts(0, 0, 0, 0, 0, 0),
        Mishaps.NONE,
        false,
        false,
        AgainstEarlierCode.UNKNOWN,
        List.of(),
        sentences,
        null);
  }
}
