package dev.nopol.backtest.summary;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.nopol.backtest.judge.Judgements.Verdict;
import dev.nopol.backtest.pick.Pick;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Where a run lost the maintainers' fix. The first that applies is the one. */
enum MissStage {
  RANKING("a right patch was offered, but not first"),
  SIZE("the fix is more than one statement"),
  ERROR("the run ended in an error"),
  TIME("the time limit passed"),
  DIAGNOSIS("the red tests were put down to another cause"),
  LOCALIZATION("no line of the fix is among the suspects"),
  ANGELIC_VALUE("a line of the fix is a suspect, but nothing forced there passed"),
  SYNTHESIS("a line of the fix has an angelic value, but the fix was not offered");

  private final String meaning;

  MissStage(String meaning) {
    this.meaning = meaning;
  }

  static MissStage of(Pick pick, Result result, List<Verdict> verdicts) {
    Diagnosis diagnosis = result.diagnosis();
    List<Suspect> atFix =
        result.suspects().stream()
            .filter(suspect -> pick.touches(suspect.file(), suspect.line(), suspect.line()))
            .toList();
    if (verdicts.contains(Verdict.CORRECT)) {
      return RANKING;
    } else if (!pick.shape().isOneStatement()) {
      return SIZE;
    } else if (result.status() == Status.ERROR) {
      return ERROR;
    } else if (ranOutOfTime(result)) {
      return TIME;
    } else if (result.status() == Status.FLAKY
        || (result.suspects().isEmpty()
            && diagnosis != null
            && diagnosis.kind() != Diagnosis.Kind.UNKNOWN)) {
      return DIAGNOSIS;
    } else if (atFix.isEmpty()) {
      return LOCALIZATION;
    }
    return atFix.stream().allMatch(suspect -> suspect.angelicValue() == null)
        ? ANGELIC_VALUE
        : SYNTHESIS;
  }

  static boolean ranOutOfTime(Result result) {
    return Objects.toString(result.reason(), "").contains("time limit passed");
  }

  String meaning() {
    return meaning;
  }

  @JsonValue
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
