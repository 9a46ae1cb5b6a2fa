package dev.nopol.search;

import dev.nopol.testing.TestId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What running tests under changes has taught about them.
 *
 * @param objectors passing tests that have refuted a fix
 * @param unreliable tests that are red in our runs even without a change
 * @param warmWork how much work tests are in a warm JVM, failing ones once they pass
 */
public record TestFacts(Set<TestId> objectors, Set<TestId> unreliable, Map<TestId, Long> warmWork) {
  public static final TestFacts NONE = new TestFacts(Set.of(), Set.of(), Map.of());

  public TestFacts withObjectors(List<TestId> more) {
    Set<TestId> all = new HashSet<>(objectors);
    all.addAll(more);
    return new TestFacts(Set.copyOf(all), unreliable, warmWork);
  }
}
