package dev.nopol.testing.jvm;

import dev.nopol.testing.TestResult;
import java.util.Collection;

/** Hears of each test class as it ends, on the thread that runs the job. */
public interface ClassListener {
  void ended(String className, Collection<TestResult> results);
}
