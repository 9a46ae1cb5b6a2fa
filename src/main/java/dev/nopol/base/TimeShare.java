package dev.nopol.base;

import java.time.Duration;
import java.util.function.Consumer;

/** A phase's share of the time limit. It also keeps a long phase from being silent. */
public final class TimeShare {
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

  private final Deadline end;
  private final Consumer<String> progress;
  private Deadline nextWord = Deadline.after(LONGEST_SILENCE);

  /** Takes a share, from 0 to 1, of the time that is left until the run's deadline. */
  public TimeShare(Deadline run, double share, Consumer<String> progress) {
    this.end = Deadline.after(Duration.ofNanos((long) (share * run.remaining().toNanos())));
    this.progress = progress;
  }

  public boolean isOver() {
    return end.passed();
  }

  /** Says what is about to take long. */
  public void announce(String work) {
    progress.accept(work);
    nextWord = Deadline.after(LONGEST_SILENCE);
  }

  /** Says what goes on, if nothing was said for a while. */
  public void stillAt(String work) {
    if (nextWord.passed()) {
      announce(work);
    }
  }
}
