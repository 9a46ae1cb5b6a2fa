package dev.nopol.scan;

import dev.nopol.baseline.BaselineRunner;
import dev.nopol.repair.Request;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A way to make a test fail again.
 *
 * @param after the tests to run first, named {@code package.Class#method}
 */
public record Replay(Variation variation, List<String> after) {
  /**
   * Reads the options of a printed command.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Replay parse(String variation, List<String> after) {
    return new Replay(Variation.parse(variation), List.copyOf(after));
  }

  /** The command for a POSIX shell in the project's folder. */
  String command(TestId test, Request request) {
    List<String> words =
        new ArrayList<>(
            List.of("nopol", "scan", "--test", test.fullName(), "--replay", variation.toString()));
    after.forEach(name -> words.addAll(List.of("--after", name)));
    request.buildArguments().forEach(argument -> words.add("--build-arg=" + argument));
    request.sources().forEach(path -> words.add("--sources=" + path));
    request.testSources().forEach(path -> words.add("--test-sources=" + path));
    request.classpath().forEach(path -> words.add("--classpath=" + path));
    return words.stream().map(Replay::quoted).collect(Collectors.joining(" "));
  }

  /** Runs the request's tests in a fresh JVM, after those that must come first. */
  List<TestResult> run(ScannedProject scanned) {
    List<TestResult> known =
        BaselineRunner.runNamed(
            scanned.bench,
            Stream.concat(after.stream(), scanned.request.tests().stream()).toList());
    List<TestId> tests = known.stream().map(TestResult::id).toList();
    List<TestResult> results =
        scanned.bench.run(
            new Trial(tests, List.of(), Isolation.FRESH_JVM, new byte[0], false, false), variation);
    return results.subList(Math.min(after.size(), results.size()), results.size());
  }

  private static String quoted(String word) {
    return word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
