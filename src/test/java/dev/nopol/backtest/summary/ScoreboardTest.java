package dev.nopol.backtest.summary;

import static dev.nopol.backtest.pick.RedKind.FIX;
import static dev.nopol.backtest.pick.RedKind.MEANT;
import static dev.nopol.backtest.pick.RedKind.REGRESSION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.backtest.pick.FixShape;
import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.base.Shard;
import dev.nopol.base.UserException;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Hunk;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of made-up cases, whose fix is always on line 10 of A.java and reads "right". */
class ScoreboardTest {
  private static final String RIGHT = "right";

  @TempDir Path folder;
  private final List<FinishedCase> cases = new ArrayList<>();

  @Test
  void gradesSetPredictedAgainstObserved() {
    add(FIX, FixShape.CONDITION, patched(patch(RIGHT, Confidence.HIGH, 0.98)));
    add(FIX, FixShape.VALUE, patched(patch("other", Confidence.HIGH, 0.92)));
    add(MEANT, FixShape.VALUE, patched(patch("undo", Confidence.MEDIUM, 0.8)));
    add(MEANT, FixShape.VALUE, patched(patch("undo", Confidence.LOW, 0.2)));
    add(FIX, FixShape.GUARD, patched(patch(RIGHT, Confidence.LOW, 0.4)));
    add(FIX, FixShape.LARGER, red());

    Totals totals = board().totals();

    assertThat(totals.grades().get("high")).isEqualTo(new Totals.Grade(2, 1, 0, 1, 0.95, 0.5));
    assertThat(totals.grades().get("medium")).isEqualTo(new Totals.Grade(1, 0, 1, 0, 0.8, 0.0));
    assertThat(totals.grades().get("above-low").patches()).isEqualTo(3);
    assertThat(totals.measures())
        .containsEntry(Measure.RIGHT_ABOVE_LOW, new Totals.Share(1, 2))
        .containsEntry(Measure.MEANT_PATCHED_ABOVE_LOW, new Totals.Share(1, 2));
    assertThat(totals.reach())
        .containsEntry("condition-or-guard", new Totals.Reach(2, 2, 2, 0))
        .containsEntry("one-statement", new Totals.Reach(3, 2, 2, 1))
        .containsEntry("all", new Totals.Reach(4, 2, 2, 1));
    assertThat(SideBySide.render(board()))
        .contains("**Unjudged: 1 patch.**", "| high | 2 | 1 | 0 | 1 | 95% | 50% to 100% |");
  }

  @Test
  void aRecordedVerdictDecidesAnUnjudgedPatch() throws IOException {
    add(
        FIX,
        FixShape.CONDITION,
        patched(patch("same", Confidence.HIGH, 0.9), patch("later", Confidence.LOW, 0.1)));
    BacktestFolder results = new BacktestFolder(folder, List.of(folder.resolve("verdicts.json")));
    results.summarize(cases);
    String open = Files.readString(folder.resolve("unjudged.json"));
    assertThat(board().awaitingVerdict()).hasSize(2);

    Files.writeString(
        folder.resolve("verdicts.json"), "\uFEFF" + open.replaceFirst("null", "true"));

    assertThat(board().totals().grades().get("high").right()).isEqualTo(1);
    assertThat(board().awaitingVerdict()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "[null]",
        "[{\"id\":\"x\"}]",
        "[] []",
        "[{\"id\":\"x\",\"patch\":\"y\",\"correct\":\"maybe\"}]"
      })
  void badVerdictsAreRefusedByName(String text) throws IOException {
    Files.writeString(folder.resolve("verdicts.json"), text);

    assertThatThrownBy(this::board)
        .isInstanceOf(UserException.class)
        .hasMessageContaining("verdicts.json");
  }

  @Test
  void eachMissHasItsStage() {
    add(
        FIX,
        FixShape.GUARD,
        patched(patch("other", Confidence.LOW, 0.3), patch(RIGHT, Confidence.LOW, 0.2)));
    add(FIX, FixShape.LARGER, red());
    add(FIX, FixShape.GUARD, red().withStatus(Status.ERROR, "A crash."));
    add(
        FIX,
        FixShape.GUARD,
        red().withStatus(Status.NO_PATCH, "The time limit passed while searching."));
    add(
        FIX,
        FixShape.GUARD,
        red().withDiagnosis(Diagnosis.of(Diagnosis.Kind.ENVIRONMENT, "", List.of()), List.of()));
    add(FIX, FixShape.GUARD, red(suspect(11, "true")));
    add(FIX, FixShape.GUARD, red(suspect(10, null), suspect(11, "true")));
    add(REGRESSION, FixShape.GUARD, red(suspect(10, "true")));
    add(MEANT, FixShape.GUARD, red());

    assertThat(board().totals().misses().values())
        .containsExactlyElementsOf(
            cases.stream().limit(8).map(each -> List.of(each.record().pick().id())).toList());
  }

  @Test
  void onlyTheHunkThatIsPointedAtCanBeTheCulprit() {
    Hunk right = new Hunk("A.java", 9, List.of("x"), List.of("y", "z"));
    Hunk wrong = new Hunk("A.java", 30, List.of("x"), List.of("y"));
    add(REGRESSION, FixShape.VALUE, blaming(9, right));
    add(REGRESSION, FixShape.VALUE, blaming(30, wrong, right));
    add(
        REGRESSION,
        FixShape.VALUE,
        blaming(11, new Hunk("A.java", 11, List.of("gone"), List.of())));
    add(MEANT, FixShape.VALUE, red());
    add(FIX, FixShape.VALUE, blaming(9, right));

    assertThat(board().totals().measures())
        .containsEntry(Measure.CULPRIT_NAMED_IN_REGRESSIONS, new Totals.Share(2, 3))
        .containsEntry(Measure.CULPRIT_NAMED, new Totals.Share(2, 4));
  }

  @Test
  void silenceForLackOfTimeIsToldApart() {
    add(MEANT, FixShape.VALUE, red().withStatus(Status.NO_PATCH, "The time limit passed."));
    add(MEANT, FixShape.VALUE, red());

    assertThat(board().totals().measures())
        .containsEntry(Measure.MEANT_UNFINISHED, new Totals.Share(1, 2));
  }

  @Test
  void theProjectsWordsStayText() {
    add(FIX, FixShape.VALUE, red());

    assertThat(SideBySide.render(board()))
        .contains("\\</table\\>", "````diff")
        .doesNotContain("@owner");
  }

  private Scoreboard board() {
    return Scoreboard.of(cases, new Judgements(folder.resolve("verdicts.json")));
  }

  private void add(RedKind kind, FixShape shape, Result result) {
    Pick pick =
        new Pick(
            kind.label() + "-" + cases.size(),
            kind,
            "c",
            "2024-01-01",
            "</table> for @owner",
            null,
            shape,
            1,
            List.of(),
            Set.of(),
            Map.of("A.java", Set.of(10)),
            "+```\n",
            "");
    List<Boolean> matches =
        result.patches().stream().map(patch -> patch.edits().get(0).after().equals(RIGHT)).toList();
    cases.add(
        new FinishedCase(
            new CaseRecord("shop", pick, CaseEnding.RED, "", matches, false, 1),
            Optional.of(result)));
  }

  private static Result red(Suspect... suspects) {
    return new Result(
        "repair",
        Status.NO_PATCH,
        "None.",
        null,
        null,
        Shard.WHOLE,
        1,
        List.of(new FailingTest("T#t", "red", null, null)),
        List.of(suspects),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  private static Result patched(Patch... patches) {
    return red().withStatus(Status.REPAIRED, null).withPatches(List.of(patches));
  }

  private static Result blaming(int line, Hunk... hunks) {
    return red()
        .withDiagnosis(
            new Diagnosis(
                Diagnosis.Kind.CHANGED_BEHAVIOUR,
                "",
                null,
                "A.java",
                line,
                List.of(),
                List.of(hunks),
                List.of(),
                null,
                null),
            List.of());
  }

  private static Suspect suspect(int line, String angelicValue) {
    return new Suspect("A.java", line, 1, 1, 0, angelicValue, "");
  }

  private static Patch patch(String condition, Confidence confidence, double probability) {
    Edit edit =
        new Edit(
            Edit.Kind.CONDITION,
            "A.java",
            10,
            "old",
            condition,
            List.of("old"),
            List.of(condition));
    Evidence evidence =
        new Evidence(
            List.of(), List.of(), 1, true, null, List.of(), List.of(), null, null, false, List.of(),
            List.of(), List.of());
    return new Patch(
            List.of(edit), "", "UTF-8", "search", confidence, 1, evidence, null, null, Map.of())
        .withRating(confidence, probability);
  }
}
