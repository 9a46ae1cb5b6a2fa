package dev.nopol.worker.factors;

import java.security.SecureRandom;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One seeded stream behind every generator that the project did not seed itself. */
public final class Randomness {
  private static volatile boolean controlled;
  private static long seed;
  private static SplittableRandom stream = new SplittableRandom();

  private Randomness() {}

  static synchronized void set(@Nullable String value) {
    controlled = value != null;
    seed = value == null ? System.nanoTime() : Long.parseLong(value);
    reseed("");
  }

  static synchronized void reseed(String selector) {
    stream = new SplittableRandom(new SplittableRandom(seed).nextLong() + selector.hashCode());
  }

  public static synchronized double of(double real) {
    return controlled ? stream.nextDouble() : real;
  }

  public static synchronized UUID of(UUID real) {
    // Only the bits for version and variant stay.
    return controlled
        ? new UUID(
            (stream.nextLong() & ~0xF000L) | 0x4000L, (stream.nextLong() >>> 2) | Long.MIN_VALUE)
        : real;
  }

  public static Random of(Random real) {
    return controlled ? new Drawing() : real;
  }

  public static SecureRandom of(SecureRandom real) {
    return controlled ? new SecureDrawing() : real;
  }

  public static synchronized SplittableRandom of(SplittableRandom real) {
    return controlled ? stream.split() : real;
  }

  public static void shuffle(List<?> list) {
    Collections.shuffle(list, new Drawing());
  }

  // ThreadLocalRandom can be neither seeded nor extended, so its methods are replaced.

  public static synchronized boolean nextBoolean(ThreadLocalRandom unused) {
    return stream.nextBoolean();
  }

  public static synchronized int nextInt(ThreadLocalRandom unused) {
    return stream.nextInt();
  }

  public static synchronized int nextInt(ThreadLocalRandom unused, int bound) {
    return stream.nextInt(bound);
  }

  public static synchronized int nextInt(ThreadLocalRandom unused, int origin, int bound) {
    return stream.nextInt(origin, bound);
  }

  public static synchronized long nextLong(ThreadLocalRandom unused) {
    return stream.nextLong();
  }

  public static synchronized long nextLong(ThreadLocalRandom unused, long bound) {
    return stream.nextLong(bound);
  }

  public static synchronized long nextLong(ThreadLocalRandom unused, long origin, long bound) {
    return stream.nextLong(origin, bound);
  }

  public static synchronized double nextDouble(ThreadLocalRandom unused) {
    return stream.nextDouble();
  }

  public static synchronized double nextDouble(ThreadLocalRandom unused, double bound) {
    return stream.nextDouble(bound);
  }

  public static synchronized double nextDouble(
      ThreadLocalRandom unused, double origin, double bound) {
    return stream.nextDouble(origin, bound);
  }

  private static synchronized int draw() {
    return stream.nextInt();
  }

  /** Draws from the stream until the project gives it a seed of its own. */
  private static final class Drawing extends Random {
    private static final long serialVersionUID = 1;
    private boolean seeded;

    Drawing() {
      // Random's constructor has just called setSeed.
      seeded = false;
    }

    @Override
    public synchronized void setSeed(long own) {
      seeded = true;
      super.setSeed(own);
    }

    @Override
    protected int next(int bits) {
      return seeded ? super.next(bits) : draw() >>> (Integer.SIZE - bits);
    }
  }

  private static final class SecureDrawing extends SecureRandom {
    private static final long serialVersionUID = 1;

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Each draw is.
    public void nextBytes(byte[] bytes) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) draw();
      }
    }
  }
}
