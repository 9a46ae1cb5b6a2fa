package dev.nopol.scan;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.project.Module;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.Trial;
import dev.nopol.testing.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs flaky tests on a patch under new variations, so often that luck cannot explain a pass. */
final class LuckProof {
  /** Far beyond the variations that found the failure. */
  private static final int FIRST_VARIATION = 1_000_000;

  private static final int FEWEST_RUNS = 100;
  private static final int MOST_RUNS = 3000;
  private static final int MOST_COUNTEREXAMPLES = 3;
  private static final double AIMED_LUCK = 0.001;
  private static final double TOLERATED_LUCK = 0.01;

  /**
   * Either the patch with its bound, or runs of the unchanged code under variations that it fails.
   */
  record Answer(@Nullable Patch proven, List<Sample> counterexamples) {}

  private final ScannedProject scanned;
  private final Variations variations;
  private final List<FlakyCause> diagnoses;
  private int used;

  LuckProof(ScannedProject scanned, Variations variations, List<FlakyCause> diagnoses) {
    this.scanned = scanned;
    this.variations = variations;
    this.diagnoses = diagnoses;
  }

  /** The failure rate that {@code runs} green runs rule out with 95% confidence. */
  static String ruledOutRate(int runs) {
    return String.format(
        Locale.ROOT, "%.1f%%", Math.ceil(1000 * (1 - Math.pow(0.05, 1.0 / runs))) / 10);
  }

  Answer check(Patch patch) {
    List<Overlay> overlays = compile(patch);
    List<String> bounds = new ArrayList<>();
    for (FlakyCause diagnosis : diagnoses) {
      Samples samples = diagnosis.samples();
      Track track = diagnosis.track();
      if (samples == null || !patch.evidence().fixedTests().contains(track.test().fullName())) {
        continue;
      }
      double rate = Math.min(0.5, (double) track.red().size() / track.runs());
      // The measured rate may be too high, so plan for half of it.
      int planned =
          (int)
              Math.min(
                  MOST_RUNS,
                  Math.max(FEWEST_RUNS, Math.ceil(Math.log(AIMED_LUCK) / Math.log1p(-rate / 2))));
      int first = FIRST_VARIATION + used;
      used += planned;
      Trial trial =
          new Trial(
              List.of(track.test()), overlays, Isolation.FRESH_LOADER, new byte[0], false, false);
      List<Sample> runs =
          scanned.repeat(
              planned,
              scanned.afterShare(0.5),
              run -> {
                Variation variation = variations.get(first + run).only(samples.factors());
                return new Sample(variation, scanned.bench.run(trial, variation).get(0));
              });
      List<Sample> counterexamples =
          runs.stream()
              .filter(run -> run.result().outcome().isRed())
              .limit(MOST_COUNTEREXAMPLES)
              .map(run -> new Sample(run.variation(), scanned.alone(track.test(), run.variation())))
              .toList();
      if (!counterexamples.isEmpty() || Math.pow(1 - rate, runs.size()) > TOLERATED_LUCK) {
        return new Answer(null, counterexamples);
      }
      bounds.add(
          "%s failed %s of %s runs before, and none of %s new runs with the patch: it now fails in less than %s of such runs (95%% confidence)."
              .formatted(
                  track.test().fullName(),
                  track.red().size(),
                  track.runs(),
                  runs.size(),
                  ruledOutRate(runs.size())));
    }
    return new Answer(withBounds(patch, bounds), List.of());
  }

  private List<Overlay> compile(Patch patch) {
    Map<Module, Map<Path, String>> texts = new LinkedHashMap<>();
    patch.edits().stream()
        .collect(Collectors.groupingBy(Edit::file))
        .forEach(
            (name, edits) -> {
              Path path = scanned.project.root().resolve(name);
              Module module =
                  scanned.project.modules().stream()
                      .filter(each -> each.sourceRoots().stream().anyMatch(path::startsWith))
                      .findFirst()
                      .orElseThrow();
              texts
                  .computeIfAbsent(module, key -> new HashMap<>())
                  .put(path, edited(TestSources.read(scanned.project, module, path), edits));
            });
    return texts.entrySet().stream()
        .map(
            files ->
                Objects.requireNonNull(
                    scanned.bench.compile(files.getKey(), files.getValue()).overlay()))
        .toList();
  }

  private static String edited(SourceFile file, List<Edit> edits) {
    StringBuilder text = new StringBuilder(file.text());
    for (Edit edit :
        edits.stream().sorted(Comparator.comparingInt(Edit::line).reversed()).toList()) {
      Span last = file.line(edit.line() + edit.oldLines().size() - 1);
      text.replace(file.line(edit.line()).start(), last.end(), String.join("\n", edit.newLines()));
    }
    return text.toString();
  }

  private static Patch withBounds(Patch patch, List<String> bounds) {
    Evidence old = patch.evidence();
    Evidence evidence =
        old.withReasons(
            Stream.concat(bounds.stream(), old.reasons().stream()).toList(), old.doubts());
    return patch.withEvidence(evidence);
  }
}
