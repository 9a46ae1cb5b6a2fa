package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Pieces;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.diagnosis.culprit.Culprit.Shown;
import dev.nopol.testing.TestResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Narrows a reversal that turns tests green to the culprit of the first of them. */
final class Narrowing {
  private final Reversals reversals;
  private final ExecutedLines lines;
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

  Narrowing(Reversals reversals, ExecutedLines lines, List<Part> hunks, List<TestResult> tests) {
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
      return piece(explained(single.get())).orElseGet(() -> culprit(single.get()));
    }
    return piece(single.map(this::explained).orElse(List.of(lead)))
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
    return piece(List.of(lead));
  }

  /** What overlays could take back has been tried, so the build's own inputs come first. */
  Culprit byBuild() {
    List<Part> inputs =
        hunks.stream().filter(hunk -> hunk.file().role() == FileRole.BUILD_INPUT).toList();
    List<Part> start =
        !inputs.isEmpty() && inputs.size() < hunks.size() && buildsGreen(inputs) ? inputs : hunks;
    List<Part> parts = DeltaDebugging.minimize(start, this::buildsGreen, reversals::areBuildsSpent);
    return new Culprit(parts, parts.get(0), tests, Shown.BY_BUILD);
  }

  Optional<Culprit> byCoverage() {
    List<Part> executed =
        hunks.stream().filter(hunk -> distance(hunk) == Distance.EXECUTED).toList();
    return executed.stream()
        .findFirst()
        .map(first -> new Culprit(executed, first, tests, Shown.BY_COVERAGE_ALONE));
  }

  private Culprit culprit(List<Part> parts) {
    List<Part> ordered =
        parts.stream()
            .sorted(
                Comparator.comparing((Part part) -> part.file().isGone())
                    .thenComparing(part -> part.file().role().isTestSide())
                    .thenComparing(this::distance))
            .toList();
    return new Culprit(ordered, ordered.get(0), explained(parts), Shown.BY_OVERLAY);
  }

  private record Cut(Part hunk, Part piece) {}

  /** One difference in a hunk or in moved code whose reversal alone turns these tests green. */
  private Optional<Culprit> piece(List<TestResult> wanted) {
    List<Part> java =
        hunks.stream().filter(hunk -> hunk.file().role() == FileRole.MAIN_SOURCE).toList();
    return java.stream()
        .filter(hunk -> distance(hunk) != Distance.ELSEWHERE && !isRefuted(hunk))
        .limit(DiagnosisLimits.SINGLE_HUNKS)
        .flatMap(
            hunk ->
                Stream.concat(Pieces.of(hunk).stream(), Pieces.ofMovedCode(hunk, java).stream())
                    .map(piece -> new Cut(hunk, piece)))
        .filter(cut -> !isAllOf(cut) && cut.piece().size() > 0)
        .sorted(
            Comparator.comparing((Cut cut) -> distance(cut.piece()))
                .thenComparing(cut -> isRenaming(cut.piece()))
                .thenComparingInt(cut -> cut.piece().size()))
        .limit(DiagnosisLimits.PIECES)
        .filter(
            cut ->
                suffices(List.of(cut.piece()))
                    && explained(List.of(cut.piece())).containsAll(wanted))
        .findFirst()
        .map(
            cut ->
                new Culprit(
                    List.of(cut.piece()),
                    cut.hunk(),
                    explained(List.of(cut.piece())),
                    Shown.BY_OVERLAY));
  }

  /** Whether the test ran without this hunk and stayed red. */
  private boolean isRefuted(Part hunk) {
    return !hunk.file().isNew() && reversals.hasRunRed(List.of(hunk), lead);
  }

  private static boolean isAllOf(Cut cut) {
    return !cut.piece().isMoved() && cut.piece().size() >= cut.hunk().size();
  }

  /** Whether it would bring back a name that the file no longer has, as after a rename. */
  private static boolean isRenaming(Part piece) {
    List<String> today = Token.texts(piece.file().now().tokens());
    return piece.lost().stream()
        .anyMatch(token -> token.kind() == Token.Kind.WORD && !today.contains(token.text()));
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
