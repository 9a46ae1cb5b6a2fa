package dev.nopol.worker.challenge;

import java.util.Arrays;
import java.util.List;

/** A challenge's probe plans and probe data. */
public final class Messages {
  /** A plan for probes starts with a length, which is never negative. */
  private static final byte LOG = -1;

  private static final byte REPLAY = -2;

  private Messages() {}

  /** The plan to log what tests do. */
  public static byte[] logPlan() {
    return new byte[] {LOG};
  }

  /** The plan to run the scripts once the first test has ended. */
  public static byte[] replayPlan(List<List<Step>> scripts) {
    byte[] body =
        ListCodec.encode(scripts, (script, out) -> ListCodec.writeAll(out, script, Step::write));
    byte[] plan = new byte[body.length + 1];
    plan[0] = REPLAY;
    System.arraycopy(body, 0, plan, 1, body.length);
    return plan;
  }

  public static List<LoggedStep> readLog(byte[] data) {
    return ListCodec.decode(data, LoggedStep::read);
  }

  public static List<Reaction> readReactions(byte[] data) {
    return ListCodec.decode(data, Reaction::read);
  }

  static boolean asksForLog(byte[] plan) {
    return plan.length > 0 && plan[0] == LOG;
  }

  static boolean asksForReplay(byte[] plan) {
    return plan.length > 0 && plan[0] == REPLAY;
  }

  static List<List<Step>> readScripts(byte[] plan) {
    return ListCodec.decode(
        Arrays.copyOfRange(plan, 1, plan.length), in -> ListCodec.readAll(in, Step::read));
  }
}
