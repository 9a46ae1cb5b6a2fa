package dev.nopol.challenge;

import dev.nopol.testing.TestId;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.LoggedStep;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The calls of the tests that can be varied.
 *
 * @param tested every script that a test runs already
 * @param seen how many calls came to a patched line, whether or not they can be repeated
 * @param reachOut whether some were left alone because they use files or the network, or wait
 */
record TestCalls(List<TestCall> calls, Set<List<Step>> tested, int seen, boolean reachOut) {
  /** One way to repeat a logged call. */
  private record Attempt(TestId test, boolean inRedTest, LoggedStep call, List<Step> script) {}

  /** An attempt that has run on its own. */
  private record Repeat(Attempt attempt, Reaction patched, Reaction old) {
    boolean showsFault() {
      return attempt.inRedTest && !old.isLike(patched);
    }

    boolean givesLoggedResult() {
      return patched.isLike(attempt.call.reaction);
    }
  }

  /** Logs the tests, and keeps the calls that do the same again when they run on their own. */
  static TestCalls find(
      ScriptBench bench, List<PatchedVersion> versions, WatchedTests watched, NamedCodes codes) {
    List<Attempt> attempts = new ArrayList<>();
    List<Reaction> patched = new ArrayList<>();
    Set<Set<String>> places = new HashSet<>();
    int seen = 0;
    for (PatchedVersion version : versions) {
      if (places.add(version.members())) {
        Map<TestId, List<LoggedStep>> logs = bench.log(version);
        seen += logs.values().stream().mapToInt(steps -> reaching(steps).size()).sum();
        List<Attempt> more = attempts(logs, bench.tests(), watched, codes);
        attempts.addAll(more);
        patched.addAll(bench.on(version, more.stream().map(Attempt::script).toList()));
      }
    }
    int[] alike =
        IntStream.range(0, attempts.size())
            .filter(i -> patched.get(i).reached)
            .filter(i -> patched.get(i).kind == attempts.get(i).call.reaction.kind)
            .toArray();
    List<Reaction> old =
        bench.onOld(IntStream.of(alike).mapToObj(i -> attempts.get(i).script).toList());
    List<Repeat> repeats =
        IntStream.range(0, alike.length)
            .mapToObj(i -> new Repeat(attempts.get(alike[i]), patched.get(alike[i]), old.get(i)))
            .filter(repeat -> repeat.old.kind != Reaction.Kind.NOT_RUN)
            .toList();
    return new TestCalls(
        classified(bestOfEachCall(repeats)),
        attempts.stream().map(Attempt::script).collect(Collectors.toSet()),
        seen,
        patched.stream().anyMatch(reaction -> reaction.kind == Reaction.Kind.STOPPED));
  }

  Stream<TestCall> failing() {
    return calls.stream().filter(TestCall::failing);
  }

  private static List<LoggedStep> reaching(List<LoggedStep> steps) {
    return steps.stream().filter(step -> step.reaction.reached).toList();
  }

  private static List<Attempt> attempts(
      Map<TestId, List<LoggedStep>> logs,
      ChosenTests tests,
      WatchedTests watched,
      NamedCodes codes) {
    Slices slices = new Slices(watched::isSuite);
    List<Attempt> attempts = new ArrayList<>();
    logs.forEach(
        (test, steps) -> {
          slices.add(steps);
          List<LoggedStep> calls = reaching(steps);
          boolean red = tests.failing().contains(test);
          // Any call of a failing test may be the wrong one; of a passing test a sample will do.
          int most = ChallengeLimits.CALLS_CHECKED_PER_PASSING_TEST;
          int stride = red ? 1 : (calls.size() + most - 1) / most;
          for (int i = 0; i < calls.size(); i += stride) {
            for (List<Step> script : slices.scriptsFor(calls.get(i))) {
              attempts.add(new Attempt(test, red, calls.get(i), codes.named(script, test)));
            }
          }
        });
    return attempts;
  }

  /** The shorter script, unless the longer one is truer to the test. */
  private static List<Repeat> bestOfEachCall(List<Repeat> repeats) {
    Comparator<Repeat> truth =
        Comparator.comparing(Repeat::givesLoggedResult).thenComparing(Repeat::showsFault);
    Map<LoggedStep, Repeat> best = new LinkedHashMap<>();
    for (Repeat repeat : repeats) {
      best.merge(
          repeat.attempt.call,
          repeat,
          (first, next) -> truth.compare(next, first) > 0 ? next : first);
    }
    Set<List<Step>> scripts = new HashSet<>();
    return best.values().stream().filter(repeat -> scripts.add(repeat.attempt.script)).toList();
  }

  private static List<TestCall> classified(List<Repeat> repeats) {
    // Where the fault shows only later in the test, any of its calls may be the wrong one.
    Predicate<Repeat> failing =
        repeats.stream().anyMatch(Repeat::showsFault)
            ? Repeat::showsFault
            : repeat -> repeat.attempt.inRedTest;
    return repeats.stream()
        // A passing test accepts both results, so they differ by chance or in what does not count.
        .filter(repeat -> failing.test(repeat) || repeat.old.isLike(repeat.patched))
        .map(
            repeat ->
                new TestCall(
                    repeat.attempt.test,
                    repeat.attempt.script,
                    failing.test(repeat),
                    repeat.old,
                    repeat.patched))
        .toList();
  }
}
