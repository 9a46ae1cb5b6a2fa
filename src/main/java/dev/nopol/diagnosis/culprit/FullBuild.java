package dev.nopol.diagnosis.culprit;

import dev.nopol.git.ChangedFile;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Optional;

/** The slow way to a variant: the project's own build, in a copy of its own. */
public interface FullBuild {
  /** The tests' results with each file in its later version; empty if that does not build. */
  Optional<List<TestResult>> run(List<ChangedFile> files, List<TestId> tests);
}
