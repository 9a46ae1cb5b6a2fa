package dev.nopol.diagnosis;

import dev.nopol.result.FlakyTest;
import dev.nopol.result.SetAside;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which red tests have reasons of their own, so that no patch has to turn them green. */
final class SetAsideTests {
  private static final int MOST_LISTED = 1000;
  private static final String RED_BEFORE =
      "It was red before this change. Name it with `--test` to have it repaired.";
  private static final String FLAKY = "It is flaky: it failed, and then passed on the same code.";

  private final Needs needs;
  private final Set<TestId> newlyRed;
  private final Set<TestId> redBefore;

  /** Takes the tests that are shown to pass without a part of the change, and those that do not. */
  SetAsideTests(RedBuild build, Set<TestId> newlyRed, Set<TestId> redBefore) {
    this.needs = build.needs();
    this.newlyRed = newlyRed;
    boolean isAllThereIs =
        build.red().stream()
            .allMatch(
                test ->
                    redBefore.contains(test.id())
                        || (!newlyRed.contains(test.id()) && needs.lacksSomething(test)));
    this.redBefore = build.named() || isAllThereIs ? Set.of() : redBefore;
  }

  List<TestResult> others(List<TestResult> red) {
    return red.stream().filter(test -> reason(test).isEmpty()).toList();
  }

  List<SetAside> among(List<TestResult> red, List<FlakyTest> flaky) {
    Map<String, String> reasons = new LinkedHashMap<>();
    red.forEach(
        test ->
            reason(test).ifPresent(reason -> reasons.putIfAbsent(test.id().fullName(), reason)));
    flaky.forEach(test -> reasons.put(test.name(), FLAKY));
    return reasons.entrySet().stream()
        .limit(MOST_LISTED)
        .map(test -> new SetAside(test.getKey(), test.getValue()))
        .toList();
  }

  /** A test that passes here on the base's code lacks nothing that the change did not ask for. */
  private Optional<String> reason(TestResult test) {
    if (newlyRed.contains(test.id())) {
      return Optional.empty();
    }
    return needs
        .reason(test)
        .or(() -> Optional.of(RED_BEFORE).filter(reason -> redBefore.contains(test.id())));
  }
}
