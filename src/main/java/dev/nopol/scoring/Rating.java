package dev.nopol.scoring;

import dev.nopol.result.Confidence;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that is known of a patch that passes the tests, and so how far it deserves trust.
 *
 * @param details what there is to say of a finding beyond its sentence
 */
public record Rating(Features features, Map<Finding, String> details) {
  public static final Comparator<Rating> LIKELIEST_FIRST =
      Comparator.comparing(Rating::isVetoed)
          .thenComparing(rating -> !rating.has(Finding.BEHAVES_AS_BEFORE))
          .thenComparingDouble(rating -> -Scorer.logOdds(rating.features));

  public static Rating of(Features features) {
    return new Rating(features, Map.of());
  }

  public Rating andIf(boolean holds, Finding finding) {
    return holds && !has(finding) ? new Rating(features.and(finding.feature), details) : this;
  }

  /** With the finding, if there is a sentence that says why it holds. */
  public Rating andIf(Optional<String> why, Finding finding) {
    if (why.isEmpty() || has(finding)) {
      return this;
    }
    Map<Finding, String> more = new HashMap<>(details);
    more.put(finding, why.get());
    return new Rating(features.and(finding.feature), more);
  }

  /** With whatever speaks against another part of the same patch. */
  public Rating andTheDoubtsOf(Rating other) {
    Rating both = this;
    for (Finding doubt : other.findings().filter(Finding::isDoubt).toList()) {
      both = both.andIf(Optional.of(other.details.getOrDefault(doubt, "")), doubt);
    }
    return both;
  }

  public Rating without(Set<Feature> moot) {
    return new Rating(features.filter(feature -> !moot.contains(feature)), details);
  }

  public boolean has(Finding finding) {
    return features.has(finding.feature);
  }

  public boolean isVetoed() {
    return findings().anyMatch(Finding::isVeto);
  }

  public double probability() {
    return Scorer.probability(features);
  }

  public Confidence confidence() {
    return Scorer.confidence(probability());
  }

  public boolean isWorthOffering() {
    return Scorer.isWorthOffering(features);
  }

  /** What speaks against the patch, the gravest first. */
  public List<String> doubts() {
    return findings().filter(Finding::isDoubt).map(this::stated).toList();
  }

  public List<String> supports() {
    return findings().filter(finding -> !finding.isDoubt()).map(this::stated).toList();
  }

  private Stream<Finding> findings() {
    return Stream.of(Finding.values()).filter(this::has);
  }

  private String stated(Finding finding) {
    return (finding.sentence + " " + details.getOrDefault(finding, "")).strip();
  }
}
