package dev.nopol.worker.challenge;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A challenge's part in one trial: to log what the tests do, or to replay scripts. */
public final class ChallengeControl {
  private final ClassLoader loader;
  private final @Nullable CallLog log;
  private List<List<Step>> scripts;

  private ChallengeControl(byte[] plan, ClassLoader loader) {
    this.loader = loader;
    log = Messages.asksForLog(plan) ? new CallLog() : null;
    scripts = log == null ? Messages.readScripts(plan) : Collections.emptyList();
  }

  /** Starts on the plan if it is a challenge's, and ends the last challenge in any case. */
  public static @Nullable ChallengeControl install(byte[] plan, ClassLoader loader) {
    ChallengeControl control =
        Messages.asksForLog(plan) || Messages.asksForReplay(plan)
            ? new ChallengeControl(plan, loader)
            : null;
    Hooks.logTo(control == null ? null : control.log);
    return control;
  }

  /** The data for a test that has just ended. */
  public byte[] drain() {
    if (log != null) {
      return ListCodec.encode(log.drain(), LoggedStep::write);
    }
    List<Reaction> reactions = Replayer.run(scripts, loader);
    scripts = Collections.emptyList();
    return ListCodec.encode(reactions, Reaction::write);
  }
}
