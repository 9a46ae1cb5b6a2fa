package dev.nopol.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.challenge.PathFacts.Range;
import dev.nopol.challenge.PathFacts.Relation;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

class FeasiblePathsTest {
  /** Methods whose names say whether a line of theirs is dead. */
  @SuppressWarnings("unused")
  private static final class Methods {
    private int count;

    int deadBehindAWiderGuard(long size) {
      if (size <= 0) {
        return 0;
      }
      if (size < 0) {
        throw new IllegalArgumentException();
      }
      return 1;
    }

    int deadBehindTheMirroredGuard(String text, int from) {
      if (text.length() <= from) {
        return 0;
      }
      if (from > text.length()) {
        throw new IllegalArgumentException();
      }
      return 1;
    }

    int liveAtOneValue(int size) {
      if (size < 0) {
        return 0;
      }
      if (size <= 0) {
        throw new IllegalArgumentException();
      }
      return 1;
    }

    int liveAfterACallThatMayWrite(Runnable work) {
      if (count > 0) {
        return 0;
      }
      work.run();
      if (count > 0) {
        throw new IllegalStateException();
      }
      return 1;
    }

    int liveInALaterRound(double limit) {
      boolean seen = false;
      for (int i = 0; i < limit; i++) {
        if (seen && i == 3) {
          return i;
        }
        seen = true;
      }
      return 1;
    }

    int liveInOneCopyOfFinally(Runnable work) {
      boolean done = false;
      try {
        work.run();
        done = true;
      } finally {
        if (!done) {
          count = 0;
        }
      }
      return 1;
    }
  }

  @Test
  void findsTheDeadLinesAndNoOthers() throws IOException {
    ClassNode type = new ClassNode();
    try (InputStream in = Methods.class.getResourceAsStream("FeasiblePathsTest$Methods.class")) {
      new ClassReader(Objects.requireNonNull(in)).accept(type, 0);
    }

    assertThat(type.methods)
        .hasSizeGreaterThan(6)
        .allSatisfy(
            method ->
                assertThat(FeasiblePaths.deadLines(method).orElseThrow())
                    .as(method.name)
                    .hasSize(method.name.startsWith("dead") ? 1 : 0));
  }

  @Property(seed = "14", tries = 300)
  void aRangeIsEmptyExactlyIfNoValueMeetsItsConditions(
      @ForAll @Size(4) List<Relation> relations,
      @ForAll @Size(4) List<@IntRange(min = -2, max = 2) Integer> bounds) {
    Range range = Range.ALL;
    IntStream values = IntStream.rangeClosed(-3, 3);
    for (int i = 0; i < relations.size(); i++) {
      Relation relation = relations.get(i);
      int bound = bounds.get(i);
      range = range.where(relation, bound);
      values = values.filter(value -> holds(value, relation, bound));
    }

    assertThat(range.isEmpty()).isEqualTo(values.findAny().isEmpty());
  }

  private static boolean holds(int value, Relation relation, int bound) {
    return switch (relation) {
      case EQUAL -> value == bound;
      case UNEQUAL -> value != bound;
      case LESS -> value < bound;
      case AT_LEAST -> value >= bound;
      case GREATER -> value > bound;
      case AT_MOST -> value <= bound;
    };
  }
}
