package dev.nopol.scan;

import dev.nopol.project.Module;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import dev.nopol.testing.VariedBench;
import dev.nopol.testing.confinement.Confinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A bench on which a test under one variation is a test of its own. That turns a flaky test into
 * some that always fail and some that always pass, which is what the repair pipeline works on.
 */
final class PinnedBench implements TestBench {
  private record Pin(TestId test, Variation variation) {}

  private final VariedBench bench;
  private final Map<TestId, Pin> pins = new ConcurrentHashMap<>();

  PinnedBench(VariedBench bench) {
    this.bench = bench;
  }

  /** The sample's result, under an id that stands for its test and its variation. */
  TestResult pin(Sample sample) {
    TestId test = sample.test();
    if (sample.variation().equals(Variation.NONE)) {
      return as(test, sample.result());
    }
    TestId pinned =
        new TestId(
            test.module(),
            test.className(),
            test.name(),
            test.selector() + " under " + sample.variation());
    pins.put(pinned, new Pin(test, sample.variation()));
    return as(pinned, sample.result());
  }

  @Override
  public List<TestResult> run(Trial trial) {
    List<TestResult> results = new ArrayList<>();
    List<TestId> tests = trial.tests();
    for (int from = 0, to = 0; from < tests.size(); from = to) {
      Variation variation = pinOf(tests.get(from)).variation;
      Map<TestId, TestId> asked = new LinkedHashMap<>();
      for (; to < tests.size() && pinOf(tests.get(to)).variation.equals(variation); to++) {
        asked.put(pinOf(tests.get(to)).test, tests.get(to));
      }
      // A JVM for each of many variations would prove no more than one for the first.
      boolean spared =
          trial.isolation() == Isolation.FRESH_JVM && from > 0 && !variation.equals(Variation.NONE);
      Trial part =
          new Trial(
              List.copyOf(asked.keySet()),
              trial.overlays(),
              spared ? Isolation.FRESH_LOADER : trial.isolation(),
              trial.probePlan(),
              trial.coverage(),
              trial.stopAtRed());
      bench
          .run(part, variation)
          .forEach(
              result -> results.add(as(Objects.requireNonNull(asked.get(result.id())), result)));
      if (trial.stopAtRed() && results.stream().anyMatch(result -> result.outcome().isRed())) {
        break;
      }
    }
    return results;
  }

  @Override
  public List<TestResult> runClasses(List<TestClass> classes) {
    return bench.runClasses(classes).stream().map(result -> as(result.id(), result)).toList();
  }

  @Override
  public List<TestClass> testClasses() {
    return bench.testClasses();
  }

  @Override
  public LineIndex lineIndex() {
    return bench.lineIndex();
  }

  @Override
  public Compilation compile(Module module, Map<Path, String> sources) {
    return bench.compile(module, sources);
  }

  @Override
  public Confinement confinement() {
    return bench.confinement();
  }

  @Override
  public void rest() {
    bench.rest();
  }

  /** The bench below belongs to the scan. */
  @Override
  public void close() {}

  private Pin pinOf(TestId test) {
    return pins.getOrDefault(test, new Pin(test, Variation.NONE));
  }

  private static TestResult as(TestId id, TestResult result) {
    int[] lines =
        Arrays.stream(result.lines()).filter(line -> line != LineIndex.USES_CHANCE).toArray();
    return new TestResult(
        id,
        result.outcome(),
        result.failure(),
        result.nanos(),
        result.steps(),
        lines,
        result.probeData());
  }
}
