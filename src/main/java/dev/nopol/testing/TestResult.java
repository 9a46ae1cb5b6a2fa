package dev.nopol.testing;

import dev.nopol.worker.ReportedName;
import dev.nopol.worker.effects.RefusedEffect;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of one test, with the set-up that ran for it.
 *
 * @param steps how many loop iterations it took in project code
 * @param lines the main source lines it executed, as ids of the {@link LineIndex}; empty unless the
 *     run asked for coverage
 * @param probeData what the source probes recorded
 */
@SuppressWarnings("ArrayRecordComponent") // Tens of thousands of these; never compared.
public record TestResult(
    TestId id,
    Outcome outcome,
    @Nullable Failure failure,
    long nanos,
    long steps,
    int[] lines,
    byte[] probeData) {
  private static final long MANY_STEPS = 1_000_000;
  private static final Failure GIVEN_UP = new Failure("", "too many tests hang", List.of(), null);

  /** What was thrown, and then its causes; nothing for a test that is not red. */
  public Stream<Failure> causes() {
    return Stream.ofNullable(failure).flatMap(Failure::chain);
  }

  /** Whether it is red because it was refused an effect outside the scratch copy. */
  public boolean wasRefused() {
    return failure != null && failure.type().equals(RefusedEffect.class.getName());
  }

  public boolean hangsWithoutLooping() {
    return outcome == Outcome.TIMED_OUT && steps < MANY_STEPS;
  }

  /** Stands for the tests of a class that were not run, as too many had hung. */
  public static TestResult givenUp(TestClass tests) {
    TestId id = new TestId(tests.module(), tests.name(), ReportedName.WHOLE_CLASS, tests.name());
    return new TestResult(id, Outcome.SKIPPED, GIVEN_UP, 0, 0, new int[0], new byte[0]);
  }

  public boolean wasGivenUp() {
    return GIVEN_UP.equals(failure);
  }

  /** A warm JVM can break a test in a way of its own, which no patch would mend. */
  public boolean failsLike(@Nullable TestResult again) {
    if (again == null || !again.outcome.isRed()) {
      return false;
    }
    return outcome != Outcome.FAILED
        || again.outcome != Outcome.FAILED
        || failure == null
        || again.failure == null
        || failure.type().equals(again.failure.type())
        // The first test to meet a failed initializer gets one error, and the later ones another.
        || failure.type().equals("java.lang.NoClassDefFoundError");
  }

  /** Whether it ends by itself, red, after so many steps that each further run costs much. */
  public boolean failsAfterLongWork() {
    return outcome == Outcome.FAILED && steps >= MANY_STEPS;
  }
}
