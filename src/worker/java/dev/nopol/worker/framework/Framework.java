package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.run.Recorder;

/** Drives one test framework. Its classes are the project's, and may be missing or old. */
interface Framework {
  /** Whether the class holds tests of this framework. */
  boolean accepts(Class<?> type);

  /** Runs the batch's tests, and others of the class only where it cannot leave them out. */
  void run(Class<?> type, Batch batch, Recorder recorder) throws Throwable;
}
