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
  private final long limit;
  private final BooleanSupplier over;
  private final AtomicLong spent = new AtomicLong();

  private Allowance(@Nullable Allowance whole, long total, long limit, BooleanSupplier over) {
    this.whole = whole;
    this.total = total;
    this.limit = limit;
    this.over = over;
  }

  /** So much work, which also ends at the deadline. */
  public static Allowance of(long work, Deadline deadline) {
    return new Allowance(null, work, work, deadline::passed);
  }

  /** All that is left here, which also ends once nobody waits for its result. */
  public Allowance until(BooleanSupplier calledOff) {
    return new Allowance(
        this, total, limit - spent(), () -> over.getAsBoolean() || calledOff.getAsBoolean());
  }

  /** A share of the total, as far as it is left here. What the part spends is spent here too. */
  public Allowance part(double share) {
    return new Allowance(this, total, Math.min(limit - spent(), workOf(share)), over);
  }

  /** A share of the total, whatever is left here. */
  public Allowance extra(double share) {
    return new Allowance(this, total, workOf(share), over);
  }

  /** All that is left here, or a share of the total if that is more. */
  public Allowance restOr(double share) {
    return new Allowance(this, total, Math.max(limit - spent(), workOf(share)), over);
  }

  /** A share as a total of its own, so that the shares and extras of it shrink too. */
  public Allowance smaller(double share) {
    return new Allowance(this, workOf(share), workOf(share), over);
  }

  /** The work that a share of the total comes to. */
  public long workOf(double share) {
    return (long) (total * share);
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

  /** The total of the whole search. */
  public long workInAll() {
    return whole == null ? total : whole.workInAll();
  }

  /** What the whole search has spent. */
  public long spentInAll() {
    return whole == null ? spent() : whole.spentInAll();
  }

  public boolean isSpent() {
    return spent() >= limit || over.getAsBoolean();
  }

  public boolean affords(long work) {
    return spent() + work < limit;
  }
}
