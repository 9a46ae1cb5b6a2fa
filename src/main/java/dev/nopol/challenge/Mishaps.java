package dev.nopol.challenge;

/**
 * How many new inputs end badly under a patch.
 *
 * @param newCrashes inputs that used to return or be refused, and now die of a null, an index or
 *     the like
 * @param sameCrashes neighbours of a failing call that still crash where and as that call did
 * @param newHangs inputs that used to end and now do not
 * @param newRefusals inputs that used to return and now throw on purpose, as a right guard does too
 * @param liftedRefusals inputs that used to be refused and now pass, where tests only ask for more
 *     refusals
 */
public record Mishaps(
    int newCrashes, int sameCrashes, int newHangs, int newRefusals, int liftedRefusals) {
  public static final Mishaps NONE = new Mishaps(0, 0, 0, 0, 0);
}
