package dev.nopol.report;

import dev.nopol.base.Shard;
import dev.nopol.base.UserException;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the results of one run's shards into the result that a single run would have had. */
public final class Shards {
  /** One shard's findings outweigh another's lack of them, and a failure outweighs a clean bill. */
  private static final List<Status> PRECEDENCE =
      List.of(
          Status.FLAKY,
          Status.REPAIRED,
          Status.ERROR,
          Status.BUILD_FAILED,
          Status.NO_PATCH,
          Status.GREEN);

  private Shards() {}

  /** Merges at least one result; a shard that is missing or failed is named in the notes. */
  public static Result merge(List<Result> unordered) {
    List<Result> shards =
        unordered.stream().sorted(Comparator.comparingInt(r -> r.shard().index())).toList();
    Result first = shards.get(0);
    if (shards.stream().map(Result::shard).distinct().count() < shards.size()
        || shards.stream()
            .anyMatch(
                r ->
                    r.shard().count() != first.shard().count()
                        || !r.command().equals(first.command()))) {
      throw new UserException(
          "The results are not the shards of one run. Give each job its own `shard: I/N` with the same N.");
    }
    if (first.shard().count() == 1) {
      return first;
    }
    List<Patch> patches = patches(shards);
    Result leading =
        Collections.min(
            shards,
            Comparator.<Result>comparingInt(r -> PRECEDENCE.indexOf(r.status()))
                .thenComparing(r -> patches.isEmpty() || !r.patches().contains(patches.get(0))));
    List<String> gaps = gaps(shards);
    Status status =
        leading.status() == Status.GREEN && !gaps.isEmpty() ? Status.ERROR : leading.status();
    List<FlakyTest> flaky =
        firstOfEach(
            all(shards, Result::flakyTests).sorted(Comparator.comparing(FlakyTest::name)),
            FlakyTest::name);
    // A scan's shards split the tests; a repair's all run the same ones.
    IntStream counts = shards.stream().mapToInt(Result::testCount);
    Map<String, Double> timings = new LinkedHashMap<>();
    shards.forEach(
        r -> r.timings().forEach((phase, seconds) -> timings.merge(phase, seconds, Math::max)));
    return new Result(
        first.command(),
        status,
        status == Status.REPAIRED ? null : reason(leading, gaps, flaky),
        shards.stream().map(Result::commit).filter(Objects::nonNull).findFirst().orElse(null),
        shards.stream().map(Result::since).filter(Objects::nonNull).findFirst().orElse(null),
        Shard.WHOLE,
        first.command().equals("scan") ? counts.sum() : counts.max().orElse(0),
        firstOfEach(all(shards, Result::failingTests), FailingTest::name),
        suspects(shards),
        patches,
        flaky,
        Stream.concat(gaps.stream(), all(shards, Result::notes)).distinct().toList(),
        timings,
        diagnosis(shards, leading, patches),
        firstOfEach(all(shards, Result::setAside), SetAside::name));
  }

  /** The shard that found the best patch knows most: its diagnosis is the one that fits it. */
  private static @Nullable Diagnosis diagnosis(
      List<Result> shards, Result leading, List<Patch> patches) {
    Stream<Result> finders =
        shards.stream().filter(r -> !patches.isEmpty() && r.patches().contains(patches.get(0)));
    return Stream.concat(finders, Stream.concat(Stream.of(leading), shards.stream()))
        .map(Result::diagnosis)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** A sentence for each shard that left no result or could not do its part. */
  public static List<String> gaps(List<Result> shards) {
    int count = shards.get(0).shard().count();
    List<String> gaps = new ArrayList<>();
    for (int index = 1; count > 1 && index <= count; index++) {
      Shard shard = new Shard(index, count);
      Optional<Status> status =
          shards.stream().filter(r -> r.shard().equals(shard)).map(Result::status).findAny();
      if (status.isEmpty() || status.get() == Status.ERROR) {
        gaps.add(
            "Shard %s/%s %s, so its part was not examined; rerun its job."
                .formatted(index, count, status.isEmpty() ? "is missing" : "failed"));
      }
    }
    return gaps;
  }

  private static String reason(Result leading, List<String> gaps, List<FlakyTest> flaky) {
    List<String> sentences = new ArrayList<>(gaps);
    if (flaky.size() > leading.flakyTests().size()) {
      // One shard's reason counts only its own tests.
      sentences.add(
          flaky.size() + " tests are flaky. See each one's cause, and its replay command.");
    } else if (leading.reason() != null && (gaps.isEmpty() || leading.status() != Status.GREEN)) {
      sentences.add(leading.reason());
    }
    return String.join(" ", sentences);
  }

  private static List<Patch> patches(List<Result> shards) {
    Comparator<Patch> order =
        Comparator.<Patch>comparingInt(patch -> patch.evidence().stillFailing().size())
            .thenComparing(
                patch -> patch.evidence().undoesChange() && patch.confidence() == Confidence.LOW)
            .thenComparing(Patch::confidence, Comparator.reverseOrder())
            .thenComparingDouble(patch -> -Objects.requireNonNullElse(patch.probability(), 0.0))
            .thenComparingDouble(Patch::cost)
            .thenComparing(Patch::diff);
    return firstOfEach(all(shards, Result::patches).sorted(order), Patch::edits);
  }

  /** Every shard ranks all lines, but only the one that owns a line knows its angelic value. */
  private static List<Suspect> suspects(List<Result> shards) {
    Map<String, Suspect> byLine = new LinkedHashMap<>();
    all(shards, Result::suspects)
        .forEach(
            s ->
                byLine.merge(
                    s.file() + ":" + s.line(), s, (a, b) -> a.angelicValue() == null ? b : a));
    return byLine.values().stream()
        .sorted(Comparator.comparingDouble(Suspect::score).reversed())
        .toList();
  }

  private static <T> Stream<T> all(List<Result> shards, Function<Result, List<T>> part) {
    return shards.stream().map(part).flatMap(List::stream);
  }

  private static <T> List<T> firstOfEach(Stream<T> items, Function<T, ?> key) {
    Map<Object, T> first = new LinkedHashMap<>();
    items.forEachOrdered(item -> first.putIfAbsent(key.apply(item), item));
    return List.copyOf(first.values());
  }
}
