package dev.nopol.testing;

import dev.nopol.worker.effects.RefusedEffect;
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

  /** What was thrown, and then its causes; nothing for a test that is not red. */
  public Stream<Failure> causes() {
    return Stream.ofNullable(failure).flatMap(Failure::chain);
  }

  /** Whether it is red because it was refused an effect outside the scratch copy. */
  public boolean wasRefused() {
    return failure != null && failure.type().equals(RefusedEffect.class.getName());
  }

  /** Whether it ends by itself, red, after so many steps that each further run costs much. */
  public boolean failsAfterLongWork() {
    return outcome == Outcome.FAILED && steps >= MANY_STEPS;
  }
}
