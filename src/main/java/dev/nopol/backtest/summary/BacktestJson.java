package dev.nopol.backtest.summary;

import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.result.Diagnosis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The form of backtest.json. */
record BacktestJson(
    int schema,
    Totals totals,
    Map<String, Totals> projects,
    List<RedCase> redBuilds,
    List<OtherCase> others) {
  private static final int SCHEMA = 1;

  record RedCase(String project, Pick maintainers, Answer nopol, double seconds) {}

  record Answer(
      String status,
      @Nullable String diagnosis,
      @Nullable String summary,
      boolean namesCulprit,
      boolean sameUpdate,
      List<ScoredCase.Offer> patches,
      @Nullable MissStage lostAt) {}

  record OtherCase(String project, String id, CaseEnding ending, String detail, double seconds) {}

  static BacktestJson of(Scoreboard board) {
    return new BacktestJson(
        SCHEMA,
        board.totals(),
        board.totalsByProject(),
        board.red().stream()
            .map(
                red ->
                    new RedCase(
                        red.record().project(), red.pick(), answer(red), red.record().seconds()))
            .toList(),
        board.tried().stream()
            .filter(each -> each.ending() != CaseEnding.RED)
            .map(
                each ->
                    new OtherCase(
                        each.project(),
                        each.pick().id(),
                        each.ending(),
                        each.detail(),
                        each.seconds()))
            .toList());
  }

  private static Answer answer(ScoredCase red) {
    Diagnosis diagnosis = red.result().diagnosis();
    return new Answer(
        red.result().status().label(),
        diagnosis == null ? null : diagnosis.kind().label(),
        diagnosis == null ? red.result().reason() : diagnosis.summary(),
        red.namesCulprit(),
        red.record().matchesUpdate(),
        red.offers(),
        red.lostAt().orElse(null));
  }
}
