package dev.nopol.source.traits;

/** Turns amounts into a few steps, so that each step can have a weight of its own. */
public final class Buckets {
  private static final int LAST = 7;
  private static final int STEPS_OF_A_SHARE = 3;

  private Buckets() {}

  /** 0 for none, and one more with each doubling. */
  public static int of(long count) {
    return Math.min(LAST, Long.SIZE - Long.numberOfLeadingZeros(count));
  }

  /** 0 for nothing, and the last step only for the whole. */
  static int ofShare(double share) {
    return share <= 0 ? 0 : share >= 1 ? STEPS_OF_A_SHARE : share < 0.5 ? 1 : 2;
  }
}
