package dev.nopol.challenge;

/**
 * How a patch compares with the code as it is without the culprit. Those tests were green there, so
 * it is the best witness of what a slip's patch should do.
 *
 * @param strays inputs on which the code agrees with and without the culprit, and the patch differs
 * @param restores whether the patch gives the earlier result for every input that reaches it
 */
public record AgainstEarlierCode(int strays, boolean restores) {
  /** Without a culprit, or where the code cannot run without it. */
  public static final AgainstEarlierCode UNKNOWN = new AgainstEarlierCode(0, false);
}
