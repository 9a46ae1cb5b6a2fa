package dev.nopol.repair;

import dev.nopol.git.OutsideDiff;

/** Where a run ends. */
public sealed interface Aim {
  /** With a patch of our own. */
  record ToRepair() implements Aim {}

  /** With the ranking and the angelic values. */
  record ToLocalize() implements Aim {}

  /** With new expected values for the red tests. */
  record ToUpdateTests() implements Aim {}

  /** With a verdict on someone else's patch. */
  record ToCheck(OutsideDiff diff) implements Aim {}
}
