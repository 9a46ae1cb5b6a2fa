package dev.nopol.testing;

import dev.nopol.base.Deadline;
import dev.nopol.project.Project;
import dev.nopol.testing.trials.ChildJvmBench;
import java.nio.file.Path;
import java.util.List;

/** A bench that can also run tests under a chosen clock, seed, hash order, zone and locale. */
public interface VariedBench extends TestBench {
  /** Like {@link TestBench#open}, and rewrites the calls by which the project meets the factors. */
  static VariedBench open(Project project, Path scratch, int jobs, Deadline deadline) {
    return ChildJvmBench.open(project, scratch, jobs, deadline, true);
  }

  /** Runs a trial; project classes are never shared between different variations. */
  List<TestResult> run(Trial trial, Variation variation);
}
