package dev.nopol.worker.effects;

/** Thrown in place of an effect. The test is red even if it catches this. */
public final class RefusedEffect extends SecurityException {
  private static final long serialVersionUID = 1;

  RefusedEffect(Effect effect) {
    super(effect.refusal());
  }
}
