package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.culprit.FixSearch;
import dev.nopol.diagnosis.intent.FixClues;
import dev.nopol.diagnosis.intent.Intent;
import dev.nopol.diagnosis.slip.TreeDiff;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.Token;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The generator of patches from the last good commit: the fixes of slips, as proposals. */
final class Fixes {
  private static final String GENERATOR = "last-good-commit";

  private final FixSearch search;
  private final FixClues clues;
  private final List<Found> found = new ArrayList<>();
  private final Set<String> keptWords = new HashSet<>();

  /** Some red tests, and the edits that mend them, best first. */
  private record Found(List<TestResult> tests, List<Mend> mends) {}

  private record Mend(TreeEdit edit, boolean keepsTheChange) {}

  Fixes(FixSearch search, FixClues clues) {
    this.search = search;
    this.clues = clues;
  }

  /** Looks for a culprit's fixes, and returns its intent as the best of them lets it look. */
  Intent findFor(Intent intent) {
    List<TestResult> tests = intent.culprit().tests();
    List<TreeEdit> edits =
        intent.mayBeASlip() ? search.mend(intent.culprit()) : search.complete(tests);
    Intent seen = edits.isEmpty() ? intent : clues.beside(intent, edits.get(0));
    List<Mend> offered =
        edits.stream()
            .filter(edit -> seen.isSlip() && clues.isWorthOffering(seen, edit))
            .map(edit -> new Mend(edit, FixClues.keepsMost(seen.commit(), edit)))
            .toList();
    if (!offered.isEmpty()) {
      found.add(new Found(tests, offered));
      FixClues.newWordsKept(intent.culprit(), offered.get(0).edit()).forEach(keptWords::add);
    }
    return seen;
  }

  /** Looks for what the change left out, for red tests that the earlier code cannot judge. */
  void complete(List<TestResult> red) {
    for (TestResult test : red.stream().limit(DiagnosisLimits.CULPRITS).toList()) {
      if (found.stream().noneMatch(each -> each.tests().contains(test))) {
        search
            .complete(List.of(test))
            .forEach(
                edit ->
                    found.add(
                        new Found(
                            red.stream()
                                .filter(other -> search.passes(edit.parts(), List.of(other)))
                                .toList(),
                            List.of(new Mend(edit, true)))));
      }
    }
  }

  /** The proposals that turn all these tests green. Several slips get one proposal together. */
  List<Proposal> of(List<TestResult> red) {
    List<List<Mend>> choices =
        found.size() == 1
            ? found.get(0).mends().stream().map(List::of).toList()
            : List.of(found.stream().map(each -> each.mends().get(0)).toList());
    return choices.stream()
        .filter(mends -> !mends.isEmpty() && !red.isEmpty() && search.passes(parts(mends), red))
        .map(Fixes::proposal)
        .toList();
  }

  /** Whether a patch drops a call or value of the change, which another fix shows can stay. */
  boolean discardsWhatCanStay(Patch patch) {
    Set<String> dropped = words(patch, Edit::oldLines);
    dropped.removeAll(words(patch, Edit::newLines));
    return !Collections.disjoint(dropped, keptWords);
  }

  private static Set<String> words(Patch patch, Function<Edit, List<String>> side) {
    return patch.edits().stream()
        .flatMap(edit -> FileText.ofJava(String.join("\n", side.apply(edit))).tokens().stream())
        .map(Token::text)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Proposal proposal(List<Mend> mends) {
    List<Part> parts = parts(mends);
    List<Replacement> replacements =
        parts.stream()
            .map(Part::file)
            .distinct()
            .flatMap(
                file ->
                    Replacement.between(
                        file.sourceOf(file.now()),
                        file.without(parts).orElseThrow(),
                        Edit.Kind.STATEMENT)
                        .stream())
            .toList();
    Features features =
        mends.stream().allMatch(mend -> mend.edit().kind().takesBack())
            ? Features.of(Feature.TAKEN_BACK).and(Feature.WAS_THERE_BEFORE)
            : Features.of(Feature.ADAPTED)
                .and(
                    Feature.FURTHER_TOKEN,
                    Math.max(0, Part.sizeOf(parts) - TreeDiff.ONE_TOKEN_SWAPPED * mends.size()));
    return new Proposal(
        GENERATOR,
        replacements,
        features.andIf(mends.stream().allMatch(Mend::keepsTheChange), Feature.KEEPS_THE_CHANGE));
  }

  private static List<Part> parts(List<Mend> mends) {
    return mends.stream().flatMap(mend -> mend.edit().parts().stream()).distinct().toList();
  }
}
