package dev.nopol.repair;

/** How far a diagnosis looks into the recent change. */
enum Inquiry {
  NOT_AT_ALL,
  TO_THE_CULPRITS,
  TO_THEIR_FIXES
}
