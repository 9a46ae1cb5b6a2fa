package dev.nopol.diagnosis.culprit;

import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;

/** Runs known tests on other classes, in the way that makes the red ones fail on today's. */
public interface Rerun {
  List<TestResult> run(List<TestId> tests, List<Overlay> overlays, Isolation isolation);

  /** Runs tests after these others and no more, all in the suite's order. */
  List<TestResult> runAfter(List<TestId> earlier, List<TestId> tests, List<Overlay> overlays);

  /** The tests that {@link #run} puts before a red one, for it to fail as it did in the suite. */
  List<TestId> preludeOf(TestId test);

  /** The tests of its class that ran before it in the suite. */
  List<TestId> classmatesBefore(TestId test);

  /** Waits until nothing else reads the scratch copy, so that its files may be swapped. */
  void awaitOtherRuns();

  /** Runs tests, and notes the lines that each test executes. */
  List<TestResult> cover(List<TestId> tests, List<Overlay> overlays);
}
