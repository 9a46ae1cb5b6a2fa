package dev.nopol.scan;

import dev.nopol.testing.Factor;
import dev.nopol.testing.TestId;
import dev.nopol.testing.Variation;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The factors that turn a test red.
 *
 * @param red a red variation that differs from {@code green} in just these factors
 */
record Blame(Set<Factor> factors, Variation red, Variation green) {
  private static final int REPEATS = 5;

  /** Moves a red variation towards a green one for as long as the test stays red. */
  static Optional<Blame> find(
      ScannedProject scanned, TestId test, Variation someRed, Variation green) {
    Variation red = someRed;
    Set<Factor> factors = EnumSet.noneOf(Factor.class);
    for (Factor factor : Factor.values()) {
      Variation closer = red.with(factor, green.values().get(factor));
      if (closer.equals(red) || scanned.failsAlone(test, closer)) {
        red = closer;
      } else {
        factors.add(factor);
      }
    }
    Blame blame = new Blame(factors, red, green);
    // Threads or timing could have faked all of that.
    boolean repeatable =
        IntStream.range(0, REPEATS)
            .allMatch(i -> scanned.failsAlone(test, blame.red) && !scanned.failsAlone(test, green));
    return repeatable && !factors.isEmpty() ? Optional.of(blame) : Optional.empty();
  }

  /**
   * A factor whose mere control breaks the test, such as a clock that a file's time contradicts.
   */
  Optional<Factor> artefact(ScannedProject scanned, TestId test) {
    return factors.stream()
        .filter(factor -> !harmlessValues(factor).isEmpty())
        .filter(
            factor ->
                harmlessValues(factor).stream()
                    .allMatch(value -> scanned.failsAlone(test, red.with(factor, value))))
        .findFirst();
  }

  /** The shortest variation that is known to make the test fail every time. */
  Variation toReplay(ScannedProject scanned, TestId test) {
    Variation brief = red.only(factors);
    return IntStream.range(0, REPEATS).allMatch(i -> scanned.failsAlone(test, brief)) ? brief : red;
  }

  String describe() {
    return factors.stream().map(Factor::description).collect(Collectors.joining(" and "));
  }

  private List<String> harmlessValues(Factor factor) {
    String value = red.values().get(factor);
    if (value == null) {
      return List.of();
    }
    return switch (factor) {
      case CLOCK -> Variations.ordinaryMomentsNear(value);
      case HASH -> List.of("0");
      // A test that passes with some seed does not mind seeded generators.
      case RANDOM -> green.values().containsKey(factor) ? List.of() : List.of("0", "1", "2");
      case ZONE, LOCALE -> List.of();
    };
  }
}
