package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.culprit.Culprit.Shown;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.patch.Token;
import dev.nopol.testing.TestResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Narrows a reversal that turns tests green to the culprit of the first of them. */
final class Narrowing {
  private final Reversals reversals;
  private final ExecutedLines lines;
  private final List<TreeEdit> edits;
  private final List<TestResult> tests;
  private final TestResult lead;
  private final List<Part> hunks;
  private final Map<Part, Distance> distances = new HashMap<>();

  /** How a part stands to the lines that the test executes. */
  private enum Distance {
    EXECUTED,
    /** A constant, a resource, a declaration. */
    MAY_BE_READ,
    ELSEWHERE
  }

  Narrowing(
      Reversals reversals,
      ExecutedLines lines,
      List<TreeEdit> edits,
      List<Part> hunks,
      List<TestResult> tests) {
    this.edits = edits;
    this.reversals = reversals;
    this.lines = lines;
    this.tests = tests;
    this.lead = tests.get(0);
    Map<Part, Integer> passing = new HashMap<>();
    hunks.forEach(hunk -> passing.put(hunk, fewestPassingTests(hunk)));
    this.hunks =
        hunks.stream()
            .sorted(Comparator.comparing(this::distance).thenComparing(passing::get))
            .toList();
  }

  Culprit byOverlays() {
    List<Part> near = hunks.stream().filter(hunk -> distance(hunk) != Distance.ELSEWHERE).toList();
    Optional<List<Part>> single =
        near.stream()
            .filter(hunk -> !hunk.file().isNew() || !hunk.file().role().isSource())
            .limit(DiagnosisLimits.SINGLE_HUNKS)
            .map(hunk -> reversals.widened(List.of(hunk), hunks, lead))
            .filter(this::suffices)
            .findFirst();
    if (single.isPresent() && single.get().size() == 1) {
      Part hunk = single.get().get(0);
      return piece(
              explained(single.get()),
              edit ->
                  edit.size() < hunk.size()
                      && !onlyPutsBackBeside(edit, hunk)
                      && (edit.parts().get(0).isMoved()
                          || edit.parts().stream().anyMatch(hunk::isBeside)))
          .orElseGet(() -> culprit(single.get()));
    }
    return piece(single.map(this::explained).orElse(List.of(lead)), edit -> true)
        .orElseGet(
            () ->
                culprit(
                    DeltaDebugging.minimize(
                        single
                            .or(
                                () ->
                                    Optional.of(near)
                                        .filter(it -> !it.isEmpty())
                                        .map(it -> reversals.widened(it, hunks, lead))
                                        .filter(this::suffices))
                            .orElse(hunks),
                        this::suffices,
                        reversals::isSpent)));
  }

  /** A piece needs no other hunk, so it can be found where the earlier code cannot be run. */
  Optional<Culprit> byPieces() {
    return piece(List.of(lead), edit -> true);
  }

  /** What overlays could take back has been tried, so the build's own inputs come first. */
  Culprit byBuild() {
    List<Part> inputs =
        hunks.stream().filter(hunk -> hunk.file().role() == FileRole.BUILD_INPUT).toList();
    List<Part> start =
        !inputs.isEmpty() && inputs.size() < hunks.size() && buildsGreen(inputs) ? inputs : hunks;
    List<Part> parts = DeltaDebugging.minimize(start, this::buildsGreen, reversals::areBuildsSpent);
    return new Culprit(parts, tests, Shown.BY_BUILD);
  }

  Optional<Culprit> byCoverage() {
    List<Part> executed =
        hunks.stream().filter(hunk -> distance(hunk) == Distance.EXECUTED).toList();
    return executed.stream()
        .findFirst()
        .map(first -> new Culprit(executed, tests, Shown.BY_COVERAGE_ALONE));
  }

  private Culprit culprit(List<Part> parts) {
    List<Part> ordered =
        parts.stream()
            .sorted(
                Comparator.comparing((Part part) -> part.file().isGone())
                    .thenComparing(part -> part.file().role().isTestSide())
                    .thenComparing(this::distance))
            .toList();
    return new Culprit(ordered, explained(parts), Shown.BY_OVERLAY);
  }

  /** One difference of the syntax trees whose reversal alone turns these tests green. */
  private Optional<Culprit> piece(List<TestResult> wanted, Predicate<TreeEdit> fits) {
    return edits.stream()
        .filter(edit -> edit.kind().takesBack() && fits.test(edit))
        .map(TreeEdit::parts)
        .filter(parts -> distance(parts.get(0)) != Distance.ELSEWHERE)
        .filter(parts -> parts.stream().anyMatch(Part::showsInAHunk))
        .sorted(
            Comparator.comparing((List<Part> parts) -> isRefuted(parts.get(0).hunk()))
                .thenComparing(parts -> distance(parts.get(0))))
        .limit(DiagnosisLimits.TREE_EDITS)
        .filter(
            parts ->
                !reversals.isSpent() && suffices(parts) && explained(parts).containsAll(wanted))
        .findFirst()
        .map(parts -> new Culprit(parts, explained(parts), Shown.BY_OVERLAY));
  }

  /** Where one line took another's place, the old line beside the new one is no reversal. */
  private static boolean onlyPutsBackBeside(TreeEdit edit, Part hunk) {
    return edit.parts().get(0).added().isEmpty()
        && !hunk.added().isEmpty()
        && hunk.lines().count() == 1
        && Token.texts(edit.parts().get(0).removed()).equals(Token.texts(hunk.removed()));
  }

  /** Whether the test ran without this hunk and stayed red. */
  private boolean isRefuted(Part hunk) {
    return !hunk.file().isNew() && reversals.hasRunRed(List.of(hunk), lead);
  }

  private boolean suffices(List<Part> parts) {
    return !Reversals.green(reversals.run(parts, List.of(lead)), List.of(lead)).isEmpty();
  }

  private boolean buildsGreen(List<Part> parts) {
    return Reversals.green(reversals.build(parts, tests), tests).size() == tests.size();
  }

  private List<TestResult> explained(List<Part> parts) {
    List<TestResult> green = Reversals.green(reversals.run(parts, tests), tests);
    return green.isEmpty() ? List.of(lead) : green;
  }

  private Distance distance(Part part) {
    return distances.computeIfAbsent(part, this::measure);
  }

  private Distance measure(Part part) {
    if (part.file().role() == FileRole.MAIN_DATA) {
      return Distance.MAY_BE_READ;
    } else if (part.file().role() != FileRole.MAIN_SOURCE || part.size() == 0) {
      return Distance.ELSEWHERE;
    } else if (lines.nears(lead, part)) {
      return Distance.EXECUTED;
    }
    boolean declares =
        !part.removed().isEmpty()
            && !part.added().isEmpty()
            && part.file().now().methodAt(part.line()).isEmpty();
    return declares || lines.enters(lead, part.file()) ? Distance.MAY_BE_READ : Distance.ELSEWHERE;
  }

  private int fewestPassingTests(Part hunk) {
    return lines
        .among(hunk.file(), hunk.lines(), List.of(lead))
        .map(line -> lines.passingTestsAt(hunk.file(), line))
        .min()
        .orElse(0);
  }
}
