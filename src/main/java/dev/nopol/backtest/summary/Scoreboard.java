package dev.nopol.backtest.summary;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.FinishedCase;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The finished cases of any number of projects and shards, each once and judged. */
record Scoreboard(List<CaseRecord> tried, List<ScoredCase> red) {
  private static final Comparator<CaseRecord> ORDER =
      Comparator.<CaseRecord, String>comparing(CaseRecord::project)
          .thenComparing(each -> each.pick().kind())
          .thenComparing(each -> each.pick().date(), Comparator.reverseOrder())
          .thenComparing(each -> each.pick().id());

  /** Of two runs of one case, the later in the list counts. */
  static Scoreboard of(List<FinishedCase> finished, Judgements judgements) {
    Map<String, FinishedCase> byId = new LinkedHashMap<>();
    finished.forEach(each -> byId.put(each.record().pick().id(), each));
    List<FinishedCase> cases =
        byId.values().stream().sorted(Comparator.comparing(FinishedCase::record, ORDER)).toList();
    return new Scoreboard(
        cases.stream().map(FinishedCase::record).toList(),
        cases.stream()
            .filter(each -> each.record().ending() == CaseEnding.RED)
            .map(each -> ScoredCase.of(each.record(), each.result().orElseThrow(), judgements))
            .toList());
  }

  Totals totals() {
    return Totals.of(tried, red);
  }

  Map<String, Totals> totalsByProject() {
    Map<String, Totals> totals = new TreeMap<>();
    for (String project : tried.stream().map(CaseRecord::project).distinct().toList()) {
      totals.put(
          project,
          Totals.of(
              tried.stream().filter(each -> each.project().equals(project)).toList(),
              red.stream().filter(each -> each.record().project().equals(project)).toList()));
    }
    return totals;
  }

  /** Entries for the file of verdicts, which lack only their verdict. */
  List<Judgements.Judgement> awaitingVerdict() {
    return red.stream()
        .flatMap(
            each ->
                each.awaitingVerdict().stream()
                    .map(
                        offer ->
                            new Judgements.Judgement(
                                each.pick().id(), offer.patch(), null, "", "")))
        .toList();
  }
}
