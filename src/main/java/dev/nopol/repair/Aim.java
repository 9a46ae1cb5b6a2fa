package dev.nopol.repair;

/** Where a run ends. */
public enum Aim {
  PATCH,
  EVIDENCE,
  TEST_UPDATE,
  CHECK
}
