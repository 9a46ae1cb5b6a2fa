package dev.nopol.trial;

import dev.nopol.generators.SiteEdits;
import dev.nopol.patch.Proposal;
import dev.nopol.result.TraceRow;
import dev.nopol.rules.Candidate;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.testing.TestId;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A proposal that turned failing tests green, and broke no passing test that was tried.
 *
 * @param changes the same edits as probes can make them; empty if only the compiler can
 * @param probed what the probe recorded, if the fix is one expression at one site
 * @param tested what the trials and the review have added to the proposal's features
 */
public record Fix(
    Proposal proposal,
    List<Change> changes,
    @Nullable Probed probed,
    Set<TestId> fixed,
    Features tested) {
  public static final Comparator<Fix> CHEAPEST_FIRST =
      Comparator.comparingDouble(Fix::cost).thenComparing(Fix::place);

  /**
   * What the executions of a site say of a new expression there.
   *
   * @param angelicValue what first showed that the site can help
   * @param rows executions that the old code got wrong
   * @param passingTests how many passing tests were watched at the site
   * @param unaffected passing tests that need not be run again, as their every execution is known
   * @param exitMatters false if the failing test passes just as well when another value is returned
   */
  public record Probed(
      SiteEdits edits,
      Candidate candidate,
      OutcomeCoverage coverage,
      String angelicValue,
      List<TraceRow> rows,
      int passingTests,
      Set<TestId> unaffected,
      boolean exitMatters) {
    public Change change() {
      return coverage.change();
    }

    public Site site() {
      return edits.site();
    }

    /** Whether it brings in a test that the code did not have. */
    public boolean invents() {
      return !candidate.move().isNear();
    }

    Probed with(OutcomeCoverage wider) {
      return new Probed(
          edits, candidate, wider, angelicValue, rows, passingTests, unaffected, exitMatters);
    }
  }

  /** {@code circumstances} are the features of the place, the exit and the passing tests. */
  public static Fix of(
      Probed probed, Features circumstances, Set<TestId> fixed, boolean leavesRed) {
    Proposal proposal =
        new Proposal(
            probed.candidate().generator(),
            ChangeWriter.withImports(probed.change()),
            probed.candidate().features().and(circumstances));
    return new Fix(proposal, List.of(probed.change()), probed, fixed, Features.NONE)
        .tried(probed, fixed, leavesRed);
  }

  /** This fix as more tests have shown it to be. */
  Fix tried(Probed seen, Set<TestId> green, boolean leavesRed) {
    Features gaps = restores() ? Features.NONE : seen.coverage().gaps(seen.candidate().move());
    return new Fix(
        proposal, changes, seen, green, gaps.andIf(leavesRed, Feature.LEAVES_A_TEST_RED));
  }

  public Features features() {
    return proposal.features().and(tested);
  }

  public double cost() {
    return features().cost();
  }

  public Optional<Probed> byProbe() {
    return Optional.ofNullable(probed);
  }

  /** Whether it brings back the project's own code, which owes nothing to the tests' gaps. */
  public boolean restores() {
    return proposal.features().has(Feature.WAS_THERE_BEFORE);
  }

  /** Whether the two make the same edits, whatever is known of them. */
  public boolean isSameAs(Fix other) {
    return proposal.replacements().equals(other.proposal.replacements());
  }

  public Fix and(Features more) {
    return new Fix(proposal, changes, probed, fixed, tested.and(more));
  }

  public Fix alsoFixing(List<TestId> tests) {
    Set<TestId> all = new LinkedHashSet<>(fixed);
    all.addAll(tests);
    return new Fix(proposal, changes, probed, all, tested);
  }

  private String place() {
    return probed != null
        ? probed.change().toString()
        : proposal.replacements().stream()
            .map(each -> each.file().name() + ":" + each.lines().start() + " " + each.after())
            .collect(Collectors.joining(" & "));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s (%s, %.2f)", place(), proposal.generator(), cost());
  }
}
