package dev.nopol.worker.meter;

import dev.nopol.worker.Ending;

/** Ends a test that must not go on. The test is red even if it catches this. */
public final class Abort extends Error {
  private static final long serialVersionUID = 1;

  public final Ending ending;

  Abort(Ending ending, String why) {
    super(why, null, false, true);
    this.ending = ending;
  }

  /** An abort that shows where another thread is. */
  public static Abort of(Thread thread, Ending ending, String why) {
    Abort abort = new Abort(ending, why);
    abort.setStackTrace(thread.getStackTrace());
    return abort;
  }
}
