package dev.nopol.worker.challenge;

import org.jspecify.annotations.Nullable;

/**
 * The calls that watched tests and patched lines make. A test method asks {@link #isNested} as it
 * begins and hands the answer to every other hook: what a callback does is part of the step that
 * called it.
 */
public final class Hooks {
  private static volatile @Nullable CallLog log;

  private Hooks() {}

  static void logTo(@Nullable CallLog next) {
    log = next;
  }

  /** A patched line is about to run. */
  public static void arrived() {
    CallLog.arrivals++;
  }

  public static boolean isNested() {
    CallLog current = log;
    return current == null || current.isInStep();
  }

  /** The member is given as a step's kind, owner, descriptor and name, joined by spaces. */
  public static void before(@Nullable Object[] arguments, String member, boolean nested) {
    CallLog current = log;
    if (!nested && current != null) {
      current.begin(member, arguments);
    }
  }

  public static void after(@Nullable Object result, boolean nested) {
    CallLog current = log;
    if (!nested && current != null) {
      current.end(result);
    }
  }

  /** The test goes on in a handler or after a framework's call, so a step still open has thrown. */
  public static void resumed(boolean nested) {
    CallLog current = log;
    if (!nested && current != null) {
      current.abandon();
    }
  }

  public static void read(@Nullable Object value, String owner, String field, boolean nested) {
    CallLog current = log;
    if (!nested && current != null && value != null) {
      current.name(value, owner, field);
    }
  }
}
