package dev.nopol.challenge;

import java.util.List;
import java.util.OptionalLong;
import org.objectweb.asm.tree.analysis.Value;

/**
 * A value on a path through a method. Symbols of one name are equal.
 *
 * @param constant its value, if it is a whole number or null (0) that the code spells out
 * @param compared the two longs whose comparison it is; else empty
 */
record Symbol(String name, int size, OptionalLong constant, List<Symbol> compared)
    implements Value {
  static Symbol named(String name, int size) {
    return new Symbol(name, size, OptionalLong.empty(), List.of());
  }

  static Symbol of(long constant, int size) {
    return new Symbol("#" + constant, size, OptionalLong.of(constant), List.of());
  }

  @Override
  public int getSize() {
    return size;
  }
}
