package dev.nopol.testing;

import java.util.List;

/** A bench that can also run tests under a chosen clock, seed, hash order, zone and locale. */
public interface VariedBench extends TestBench {
  /** Runs a trial; project classes are never shared between different variations. */
  List<TestResult> run(Trial trial, Variation variation);
}
