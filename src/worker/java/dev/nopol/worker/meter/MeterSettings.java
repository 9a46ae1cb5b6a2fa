package dev.nopol.worker.meter;

import dev.nopol.worker.Setup;

/** What the {@link Meter} must know before it is first used. */
public final class MeterSettings {
  static int lineCount;
  static boolean trapsExit;

  private MeterSettings() {}

  public static void take(Setup setup) {
    lineCount = setup.lineCount;
    trapsExit = setup.trapsExit;
  }
}
