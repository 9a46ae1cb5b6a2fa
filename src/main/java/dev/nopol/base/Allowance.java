package dev.nopol.base;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An amount of work that may be spent. Each thread spends from a part of its own, so whether a part
 * is spent never depends on how threads were scheduled.
 */
public final class Allowance {
  private final @Nullable Allowance whole;
  private final long total;
  private final BooleanSupplier over;
  private final AtomicLong spent = new AtomicLong();

  private Allowance(@Nullable Allowance whole, long total, BooleanSupplier over) {
    this.whole = whole;
    this.total = total;
    this.over = over;
  }

  /** So much work, which also ends once {@code over} says so. */
  public static Allowance of(long work, BooleanSupplier over) {
    return new Allowance(null, work, over);
  }

  /** A share of this total, whatever is left of it. What the part spends is spent here too. */
  public Allowance part(double share) {
    return new Allowance(this, (long) (total * share), over);
  }

  public void spend(long work) {
    spent.addAndGet(work);
    if (whole != null) {
      whole.spend(work);
    }
  }

  public long spent() {
    return spent.get();
  }

  public long total() {
    return total;
  }

  /** Below zero once more than the total has been spent. */
  public double shareLeft() {
    return 1 - (double) spent() / total;
  }

  /** The total of the whole search. */
  public long workInAll() {
    return whole == null ? total : whole.workInAll();
  }

  public boolean isSpent() {
    return spent() >= total || isOver();
  }

  /** Whether it has ended for a reason other than the work. */
  public boolean isOver() {
    return over.getAsBoolean();
  }
}
