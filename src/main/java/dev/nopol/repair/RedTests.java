package dev.nopol.repair;

import dev.nopol.baseline.Baseline;
import dev.nopol.baseline.Reproduction;
import dev.nopol.diagnosis.Triage;
import dev.nopol.result.SetAside;
import dev.nopol.testing.TestResult;
import java.util.List;

/** The red tests of a baseline, how each can be made to fail again, and what is known of why. */
record RedTests(Baseline baseline, Reproduction reproduction, Triage triage) {
  /** Those that the search gets. */
  List<TestResult> toRepair() {
    return triage.toRepair();
  }

  /**
   * Those that a full repair must turn green. The build may have shown more since the search began.
   */
  List<TestResult> owed() {
    return triage.owed(
        baseline.failing().stream().filter(test -> !reproduction.isFlaky(test.id())).toList());
  }

  List<SetAside> setAside() {
    return triage.setAside(baseline.failing(), reproduction.flaky());
  }
}
