package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Rerun;
import dev.nopol.diagnosis.culprit.VariantCompiler;
import dev.nopol.result.Edit;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a patch shows about a culprit. Any patch that turns an old test green takes the change's
 * effect away for that test's input; the question is whether the rest of the change lives on.
 */
public final class PatchClues {
  private final RecentChange change;
  private final ProjectFiles files;
  private final ExecutedLines lines;
  private final VariantCompiler compiler;
  private final Rerun rerun;
  private final Map<List<Object>, List<TestResult>> runs = new HashMap<>();

  public PatchClues(
      RecentChange change,
      ProjectFiles files,
      ExecutedLines lines,
      VariantCompiler compiler,
      Rerun rerun) {
    this.change = change;
    this.files = files;
    this.lines = lines;
    this.compiler = compiler;
    this.rerun = rerun;
  }

  /** The intent as it looks beside a patch that passes the tests. */
  public synchronized Intent beside(Intent intent, List<Edit> edits) {
    Culprit culprit = intent.culprit();
    if (intent.with(List.of(Clue.PATCH_KILLS_NEW_CODE)).isSlip()) {
      return intent;
    }
    boolean inside = edits.stream().allMatch(edit -> liesIn(culprit, edit));
    if (inside
        && intent.clues().contains(Clue.BOUND_AGAINST_THE_MESSAGE)
        && edits.stream().map(EditShape::of).allMatch(EditShape::leavesTheBoundOut)) {
      return intent.with(List.of(Clue.PATCH_KEEPS_THE_PURPOSE));
    }
    boolean witnessed = intent.clues().contains(Clue.NEEDED_BY_A_NEW_TEST);
    boolean keeps =
        inside
            && edits.stream()
                .map(EditShape::of)
                .allMatch(
                    shape ->
                        shape.isSmall()
                            && (witnessed
                                ? !shape.movesABound() && !shape.undoes(culprit)
                                : isRewrite(culprit)));
    if (!keeps && !intent.isSlip()) {
      return intent;
    } else if (killsNewCode(culprit, edits)) {
      return intent.with(List.of(Clue.PATCH_KILLS_NEW_CODE));
    }
    return keeps
        ? intent.with(
            List.of(witnessed ? Clue.PATCH_KEEPS_THE_PURPOSE : Clue.PATCH_KEEPS_THE_REWRITE))
        : intent;
  }

  private static boolean isRewrite(Culprit culprit) {
    return culprit.size() > TextClues.SMALL_EDIT
        && culprit.parts().stream().anyMatch(part -> !part.lost().isEmpty());
  }

  /** In the culprit, or in new code that it calls. */
  private boolean liesIn(Culprit culprit, Edit edit) {
    return change.file(edit.file()).stream()
        .flatMap(file -> file.parts().stream())
        .filter(
            part ->
                part.equals(culprit.hunk())
                    || culprit.parts().contains(part)
                    || part.removed().isEmpty())
        .flatMap(part -> part.added().stream())
        .anyMatch(
            token ->
                token.line() >= edit.line() && token.line() < edit.line() + edit.oldLines().size());
  }

  /**
   * Whether a line that the change wrote, and that only the red tests execute, is then executed by
   * none.
   */
  private boolean killsNewCode(Culprit culprit, List<Edit> edits) {
    Set<List<String>> earlier =
        change.parts(role -> role == FileRole.MAIN_SOURCE).stream()
            .flatMap(
                part ->
                    part.removed().stream()
                        .collect(Collectors.groupingBy(Token::line))
                        .values()
                        .stream())
            .map(Token::texts)
            .collect(Collectors.toSet());
    for (Part part : culprit.first().isMoved() ? List.<Part>of() : culprit.parts()) {
      EditedFile file = part.file();
      int[] onlyRed =
          lines
              .among(file, part.gained().stream().mapToInt(Token::line).distinct(), culprit.tests())
              .filter(
                  line ->
                      lines.passingTestsAt(file, line) == 0
                          && file.now().on(line).size() > 1
                          && !earlier.contains(Token.texts(file.now().on(line))))
              .toArray();
      if (onlyRed.length > 0
          && lines.among(file, java.util.Arrays.stream(onlyRed), covered(culprit, edits)).count()
              < onlyRed.length) {
        return true;
      }
    }
    return false;
  }

  /** The red tests' runs on the patch; none past the limit, which counts against the patch. */
  private List<TestResult> covered(Culprit culprit, List<Edit> edits) {
    List<Object> key = List.of(culprit.first(), edits);
    if (!runs.containsKey(key) && runs.size() < DiagnosisLimits.PATCH_RUNS) {
      Map<Path, String> texts = new HashMap<>();
      edits.stream()
          .collect(Collectors.groupingBy(edit -> files.resolve(edit.file())))
          .forEach((file, own) -> texts.put(file, SameLines.patched(files.text(file), own)));
      VariantCompiler.Variant variant = compiler.compile(texts, Set.of());
      runs.put(
          key,
          variant.compiled()
              ? rerun.cover(
                  culprit.tests().stream().map(TestResult::id).toList(), variant.overlays())
              : List.of());
    }
    return runs.getOrDefault(key, List.of());
  }
}
