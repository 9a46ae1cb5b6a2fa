package dev.nopol.challenge;

import dev.nopol.worker.challenge.Reaction;
import java.util.regex.Pattern;

/** Tells a crash from a refusal, and which pairs of reactions say anything. */
final class Endings {
  /** What code throws by mistake rather than on purpose. */
  private static final Pattern ACCIDENT =
      Pattern.compile(
          "java\\.(lang|util|nio)\\.(NullPointer|\\w*IndexOutOfBounds|ClassCast|Arithmetic"
              + "|NegativeArraySize|ArrayStore|NoSuchElement|EmptyStack|ConcurrentModification"
              + "|Buffer\\w+flow)Exception|java\\.lang\\.(StackOverflow|OutOfMemory|Assertion)Error");

  private Endings() {}

  static boolean isCrash(Reaction reaction) {
    return reaction.kind == Reaction.Kind.HUNG
        || (reaction.kind == Reaction.Kind.THREW && ACCIDENT.matcher(reaction.text).matches());
  }

  static boolean ran(Reaction reaction) {
    return reaction.kind != Reaction.Kind.NOT_RUN && reaction.kind != Reaction.Kind.STOPPED;
  }

  /** Two crashes say nothing, nor do two refusals. A refusal that becomes a crash does. */
  static boolean areComparable(Reaction one, Reaction other) {
    return ran(one)
        && ran(other)
        && (one.kind == Reaction.Kind.RETURNED
            || other.kind == Reaction.Kind.RETURNED
            || isCrash(one) != isCrash(other));
  }

  static boolean differ(Reaction one, Reaction other) {
    return areComparable(one, other) && !one.isLike(other);
  }
}
