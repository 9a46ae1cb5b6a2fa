package dev.nopol.challenge;

import dev.nopol.worker.challenge.Argument;
import java.util.stream.Stream;

/** A value to put in the place of one that a test passes. */
record NewValue(Argument value, Distance distance) {
  /** How far it lies from the old one. */
  enum Distance {
    /** Another constant of the same kind. */
    CONSTANT,
    /** A small step away, or what another test passes here. */
    NEIGHBOUR,
    /** Null, empty, zero, negative, or a value that the patched method singles out. */
    BOUNDARY,
    /** The end of the type's range, which may exhaust time or memory. */
    EXTREME
  }

  static Stream<NewValue> all(Distance distance, Stream<Argument> values) {
    return values.map(value -> new NewValue(value, distance));
  }
}
