package dev.nopol.challenge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What inputs beyond the tests showed of one patch. These are facts; weighing them is for others.
 *
 * @param tried the inputs that ran on the old and the patched code
 * @param reached those that came to a patched line and can be compared: an input says nothing if
 *     both versions crash, if both refuse it, or if its result differs from run to run
 * @param changed those of the reached on which the patch gives another result
 * @param ordinary those of the reached that lie next to a call which the old code gets right, and
 *     hold no boundary value and none that is special to the failing call
 * @param ordinaryChanged the ordinary inputs that changed
 * @param otherConstantsChanged how many named constants change the result, although no failing call
 *     passes them
 * @param newCrashes inputs that used to return or be refused, and now die of a null, an index or
 *     the like
 * @param sameCrashes neighbours of a failing call that still crash where and as that call did
 * @param newHangs inputs that used to end and now do not
 * @param newRefusals inputs that used to return and now throw on purpose, as a right guard does too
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
    int tried,
    int reached,
    int changed,
    int ordinary,
    int ordinaryChanged,
    int otherConstantsChanged,
    int newCrashes,
    int sameCrashes,
    int newHangs,
    int newRefusals,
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
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        false,
        false,
        AgainstEarlierCode.UNKNOWN,
        List.of(),
        sentences,
        null);
  }
}
