package dev.nopol.report;

import dev.nopol.result.FailingTest;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Suspect;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a report shows of a result's long lists: each cause once, and no suspects that all tie. */
final class Digest {
  private Digest() {}

  /** The first test of some that are red for one cause, and how many they are. */
  record Group<T>(T first, int size) {
    String others() {
      return size == 1 ? "" : " and " + (size - 1) + " more";
    }
  }

  /** Without those that are set aside. */
  static List<Group<FailingTest>> failing(Result result) {
    Set<String> aside = result.setAside().stream().map(SetAside::name).collect(Collectors.toSet());
    return by(
        result.failingTests().stream().filter(test -> !aside.contains(test.name())),
        FailingTest::rootCause);
  }

  static List<Group<SetAside>> setAside(Result result) {
    return by(result.setAside().stream(), SetAside::reason);
  }

  /** The test that the diagnosis speaks of first, if its line is known. */
  static Optional<FailingTest> leading(Result result) {
    return Stream.ofNullable(result.diagnosis())
        .flatMap(diagnosis -> diagnosis.tests().stream().limit(1))
        .flatMap(name -> result.failingTests().stream().filter(test -> test.name().equals(name)))
        .filter(test -> test.file() != null && test.line() != null)
        .findFirst();
  }

  /** Empty if they all tie: their order would then suggest what the ranking does not say. */
  static List<Suspect> suspects(Result result) {
    List<Suspect> all = result.suspects();
    boolean tie =
        all.size() > 1
            && !result.command().equals("localize")
            && all.stream().allMatch(each -> each.score() == all.get(0).score());
    return tie ? all.stream().filter(each -> each.angelicValue() != null).toList() : all;
  }

  private static <T> List<Group<T>> by(Stream<T> tests, Function<T, String> cause) {
    return tests
        .collect(Collectors.groupingBy(cause, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(alike -> new Group<>(alike.get(0), alike.size()))
        .toList();
  }
}
