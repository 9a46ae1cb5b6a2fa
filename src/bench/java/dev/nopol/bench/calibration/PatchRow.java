package dev.nopol.bench.calibration;

import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A patch that passed the tests of a real red build.
 *
 * @param rank from 1; a red build without a patch has one row of rank 0
 */
public record PatchRow(
    String project, String id, Sample sample, int rank, Verdict verdict, Features features) {
  static final String HEADING = "project\tcase\tsample\trank\tverdict\tfeatures";

  /** How a red build came to be run. */
  public enum Sample {
    /** Whatever its fix, of a project that is kept aside. */
    ASIDE,
    /** The same, of a project for tuning. */
    TUNING,
    /** Because the yardstick reaches its fix. Such builds get more right patches than others. */
    REACHED
  }

  /** How a patch compares with the maintainers' fix. */
  enum Verdict {
    SAME,
    EQUIVALENT,
    WRONG,
    UNJUDGED,
    NONE
  }

  boolean isRight() {
    return verdict == Verdict.SAME || verdict == Verdict.EQUIVALENT;
  }

  boolean isJudged() {
    return isRight() || verdict == Verdict.WRONG;
  }

  static PatchRow parse(String line) {
    Iterator<String> cells = List.of(line.split("\t", -1)).iterator();
    return new PatchRow(
        cells.next(),
        cells.next(),
        Sample.valueOf(constant(cells.next())),
        Integer.parseInt(cells.next()),
        Verdict.valueOf(constant(cells.next())),
        featuresOf(
            Pattern.compile("(\\S+)=(\\S+)")
                .matcher(cells.next())
                .results()
                .collect(
                    Collectors.toMap(
                        pair -> pair.group(1), pair -> Double.valueOf(pair.group(2))))));
  }

  /** Passes over the names that are no features any more. */
  static Features featuresOf(Map<String, Double> named) {
    Features features = Features.NONE;
    for (Feature feature : Feature.values()) {
      features = features.and(feature, named.getOrDefault(feature.label(), 0.0));
    }
    return features;
  }

  String line() {
    return String.join(
        "\t",
        project,
        id,
        label(sample),
        String.valueOf(rank),
        label(verdict),
        features.named().entrySet().stream()
            .map(each -> each.getKey() + "=" + each.getValue())
            .collect(Collectors.joining(" ")));
  }

  private static String constant(String label) {
    return label.strip().toUpperCase(Locale.ROOT);
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
