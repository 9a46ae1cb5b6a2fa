package dev.nopol.diagnosis.culprit;

import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;

/** Runs known tests on other classes, in the way that makes the red ones fail on today's. */
public interface Rerun {
  List<TestResult> run(List<TestId> tests, List<Overlay> overlays, Isolation isolation);

  /** Waits until nothing else reads the scratch copy, so that its files may be swapped. */
  void awaitOtherRuns();

  /** Runs tests, and notes the lines that each test executes. */
  List<TestResult> cover(List<TestId> tests, List<Overlay> overlays);
}
