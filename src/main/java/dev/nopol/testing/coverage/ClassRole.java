package dev.nopol.testing.coverage;

/** Whether a metered class is main code or belongs to the tests. */
enum ClassRole {
  MAIN,
  TEST
}
