package dev.nopol.testing.confinement;

import dev.nopol.worker.effects.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The permits of one run of tests, and what its JVMs were refused. */
public final class ConfinedRun {
  private final List<String> permits;
  private final Consumer<Effect> allowed;
  private final List<Effect> refused = new ArrayList<>();

  /** {@code allowed} hears of each effect that took place. */
  ConfinedRun(List<String> permits, Consumer<Effect> allowed) {
    this.permits = permits;
    this.allowed = allowed;
  }

  public List<String> permits() {
    return permits;
  }

  /** Takes in what a JVM of this run has logged since it was last asked. */
  public void read(EffectLog log) {
    for (EffectLog.Entry entry : log.readNew()) {
      if (entry.refused()) {
        refused.add(entry.effect());
      } else {
        allowed.accept(entry.effect());
      }
    }
  }

  public List<Effect> refused() {
    return List.copyOf(refused);
  }
}
