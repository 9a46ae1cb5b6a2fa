package dev.nopol.challenge;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the branches taken so far say about each symbol: a range, less some values. */
record PathFacts(Map<String, Range> ranges) {
  static final PathFacts NONE = new PathFacts(Map.of());

  /** A comparison, in the order of the JVM's instructions. */
  enum Relation {
    EQUAL,
    UNEQUAL,
    LESS,
    AT_LEAST,
    GREATER,
    AT_MOST;

    Relation negated() {
      return switch (this) {
        case EQUAL -> UNEQUAL;
        case UNEQUAL -> EQUAL;
        case LESS -> AT_LEAST;
        case AT_LEAST -> LESS;
        case GREATER -> AT_MOST;
        case AT_MOST -> GREATER;
      };
    }

    Relation mirrored() {
      return switch (this) {
        case LESS -> GREATER;
        case GREATER -> LESS;
        case AT_LEAST -> AT_MOST;
        case AT_MOST -> AT_LEAST;
        default -> this;
      };
    }
  }

  /** The values from {@code low} to {@code high}, but for the {@code holes}. */
  record Range(long low, long high, Set<Long> holes) {
    static final Range ALL = new Range(Long.MIN_VALUE, Long.MAX_VALUE, Set.of());

    Range where(Relation relation, long value) {
      return switch (relation) {
        case EQUAL -> new Range(Math.max(low, value), Math.min(high, value), holes);
        case UNEQUAL ->
            new Range(
                low,
                high,
                Stream.concat(holes.stream(), Stream.of(value)).collect(Collectors.toSet()));
        case AT_LEAST -> new Range(Math.max(low, value), high, holes);
        case AT_MOST -> new Range(low, Math.min(high, value), holes);
        case LESS -> where(Relation.AT_MOST, value).where(Relation.UNEQUAL, value);
        case GREATER -> where(Relation.AT_LEAST, value).where(Relation.UNEQUAL, value);
      };
    }

    boolean isEmpty() {
      long first = low;
      while (first < high && holes.contains(first)) {
        first++;
      }
      return low > high || holes.contains(first);
    }
  }

  /** These facts and one more; empty if that cannot be. */
  Optional<PathFacts> and(Symbol left, Relation relation, Symbol right) {
    if (!left.compared().isEmpty() && right.constant().equals(OptionalLong.of(0))) {
      return and(left.compared().get(0), relation, left.compared().get(1));
    } else if (right.constant().isPresent()) {
      Range start =
          left.constant().isPresent()
              ? Range.ALL.where(Relation.EQUAL, left.constant().getAsLong())
              : Range.ALL;
      return narrowed(left.name(), start, relation, right.constant().getAsLong());
    } else if (left.constant().isPresent() || left.name().compareTo(right.name()) > 0) {
      return and(right, relation.mirrored(), left);
    }
    // Of two unknowns only the sign of their difference is kept.
    return narrowed(left.name() + " - " + right.name(), Range.ALL, relation, 0);
  }

  private Optional<PathFacts> narrowed(String name, Range start, Relation relation, long value) {
    Range range = ranges.getOrDefault(name, start).where(relation, value);
    if (range.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Range> next = new HashMap<>(ranges);
    next.put(name, range);
    return Optional.of(new PathFacts(next));
  }
}
