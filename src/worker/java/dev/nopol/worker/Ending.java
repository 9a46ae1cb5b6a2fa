package dev.nopol.worker;

/** How a test ended; sent by name. */
public enum Ending {
  PASSED,
  FAILED,
  SKIPPED,
  TIMED_OUT,
  CRASHED;

  public boolean isRed() {
    return this != PASSED && this != SKIPPED;
  }
}
