package dev.nopol.cli;

import dev.nopol.base.Progress;
import dev.nopol.base.Shutdown;
import dev.nopol.report.PlainText;
import java.io.PrintWriter;
import java.util.Locale;

/** Prints each phase with the time since the start, and below it what the phase found. */
final class ProgressLog implements Progress {
  private final PrintWriter log;
  private final long start = System.nanoTime();

  ProgressLog(PrintWriter log) {
    this.log = log;
  }

  @Override
  public void phase(String name) {
    double seconds = (System.nanoTime() - start) / 1e9;
    print(String.format(Locale.ROOT, "%6.1fs  %s", seconds, name));
  }

  @Override
  public void note(String text) {
    print(" ".repeat(11) + text);
  }

  /** A signal kills the test JVMs, so what a phase counts after it is wrong. */
  private void print(String line) {
    if (!Shutdown.hasBegun()) {
      log.println(PlainText.line(line));
    }
  }
}
