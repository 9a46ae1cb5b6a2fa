package dev.nopol.worker;

/** What a test JVM says while it works on a job; the recorder writes what follows each. */
public enum JobEvent {
  /** The next batch begins. */
  BATCH,
  STARTED,
  FINISHED,
  /** Tests that had passed are red after all, because their class's tear-down failed. */
  SPOILED,
  /** The lines that a static initializer executed. */
  INITIALIZED,
  /** The last result was fatal; the rest of the job needs another JVM. */
  DYING,
  DONE;

  @SuppressWarnings("EnumOrdinal") // Both ends of the wire run this very class.
  public int code() {
    return ordinal();
  }
}
