package dev.nopol.worker.factors;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** A clock that shows the chosen instant when a test first reads it, and runs on from there. */
@SuppressWarnings("JavaUtilDate") // The project's choice.
public final class VirtualClock {
  private static volatile @Nullable Instant start;
  private static boolean running;
  private static long firstRead;

  private VirtualClock() {}

  static void set(@Nullable String localTime) {
    start =
        localTime == null
            ? null
            : LocalDateTime.parse(localTime).atZone(ZoneId.systemDefault()).toInstant();
    rewind();
  }

  static synchronized void rewind() {
    running = false;
  }

  public static long of(long realMillis) {
    Instant chosen = start;
    return chosen == null ? realMillis : chosen.toEpochMilli() + elapsedMillis();
  }

  public static Date of(Date real) {
    if (start != null) {
      real.setTime(of(real.getTime()));
    }
    return real;
  }

  public static Calendar of(Calendar real) {
    if (start != null) {
      real.setTimeInMillis(of(real.getTimeInMillis()));
    }
    return real;
  }

  public static Clock of(Clock real) {
    return start == null ? real : new ChosenClock(real.getZone());
  }

  /** Takes the result of some {@code now()} of {@code java.time}. */
  public static Object now(Object real) {
    return start == null ? real : now(ZoneId.systemDefault(), real);
  }

  public static Object now(ZoneId zone, Object real) {
    try {
      return start == null
          ? real
          : real.getClass().getMethod("now", Clock.class).invoke(null, new ChosenClock(zone));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * The second reading is always later, so that two readings can be made to straddle a boundary.
   */
  private static synchronized long elapsedMillis() {
    if (running) {
      return 1 + (System.nanoTime() - firstRead) / 1_000_000;
    }
    running = true;
    firstRead = System.nanoTime();
    return 0;
  }

  private static final class ChosenClock extends Clock {
    private final ZoneId zone;

    ChosenClock(ZoneId zone) {
      this.zone = zone;
    }

    @Override
    public ZoneId getZone() {
      return zone;
    }

    @Override
    public Clock withZone(ZoneId other) {
      return new ChosenClock(other);
    }

    @Override
    public Instant instant() {
      return Instant.ofEpochMilli(of(System.currentTimeMillis()));
    }
  }
}
