package dev.nopol.testing.confinement;

import dev.nopol.worker.effects.Effect;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Words the refused effects for the report. */
final class RefusalNotes {
  private static final int MOST_NAMED = 5;

  private final Set<String> named = new HashSet<>();
  private Consumer<String> reader = note -> {};

  synchronized void sendTo(Consumer<String> newReader) {
    reader = newReader;
  }

  synchronized void add(Effect refused) {
    if (named.size() <= MOST_NAMED && named.add(refused.toString())) {
      reader.accept(
          named.size() > MOST_NAMED
              ? "Further effects of trials were refused too."
              : "A trial " + refused.refusal() + ". That was refused, so the trial did not pass.");
    }
  }
}
