package dev.nopol.backtest.summary;

import dev.nopol.backtest.judge.Judgements.Verdict;
import dev.nopol.backtest.pick.FixShape;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.result.Confidence;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a set of cases, as backtest.json has them.
 *
 * @param commits by kind and ending, how many picked commits were tried
 * @param grades the first patches of all kinds of red build, by confidence
 * @param reach fixes by their shape; regressions are left out, as they repeat those fixes
 * @param misses by stage, the ids of the fixes and regressions without a right first patch
 */
record Totals(
    Map<RedKind, Map<CaseEnding, Integer>> commits,
    Map<String, Grade> grades,
    Map<Measure, Share> measures,
    Map<String, Reach> reach,
    Map<MissStage, List<String>> misses) {

  /** So many of so many. */
  record Share(int count, int of) {}

  /**
   * First patches of one confidence.
   *
   * @param predicted their mean probability; null if none has one
   * @param observed the share that is right, where an unjudged one is not; null without patches
   */
  record Grade(
      int patches,
      int right,
      int wrong,
      int unjudged,
      @Nullable Double predicted,
      @Nullable Double observed) {}

  /** How many fixes there were, and how often the right patch came first or at any rank. */
  record Reach(int fixes, int rightFirst, int rightAtAnyRank, int unjudgedFirst) {}

  static Totals of(List<CaseRecord> tried, List<ScoredCase> red) {
    Map<RedKind, Map<CaseEnding, Integer>> commits = new EnumMap<>(RedKind.class);
    for (RedKind kind : RedKind.values()) {
      Map<CaseEnding, Integer> endings = new EnumMap<>(CaseEnding.class);
      for (CaseEnding ending : CaseEnding.values()) {
        endings.put(
            ending, count(tried, each -> each.pick().kind() == kind && each.ending() == ending));
      }
      commits.put(kind, endings);
    }

    Map<String, Grade> grades = new LinkedHashMap<>();
    grades.put("high", grade(red, each -> each.firstIsRated(Confidence.HIGH)));
    grades.put("medium", grade(red, each -> each.firstIsRated(Confidence.MEDIUM)));
    grades.put("above-low", grade(red, ScoredCase::firstIsAboveLow));
    grades.put("low", grade(red, each -> each.firstIsRated(Confidence.LOW)));

    Map<Measure, Share> measures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      List<ScoredCase> among = red.stream().filter(measure::concerns).toList();
      measures.put(measure, new Share(count(among, measure::holds), among.size()));
    }

    Map<String, Reach> reach = new LinkedHashMap<>();
    for (FixShape shape : FixShape.values()) {
      reach.put(shape.label(), reach(red, shape::equals));
    }
    reach.put("condition-or-guard", reach(red, FixShape::isConditionOrGuard));
    reach.put("one-statement", reach(red, FixShape::isOneStatement));
    reach.put("all", reach(red, shape -> true));

    Map<MissStage, List<String>> misses = new EnumMap<>(MissStage.class);
    for (MissStage stage : MissStage.values()) {
      misses.put(
          stage,
          red.stream()
              .filter(each -> each.lostAt().orElse(null) == stage)
              .map(each -> each.pick().id())
              .toList());
    }
    return new Totals(commits, grades, measures, reach, misses);
  }

  private static Grade grade(List<ScoredCase> red, Predicate<ScoredCase> rated) {
    List<ScoredCase> cases = red.stream().filter(rated).toList();
    int right = count(cases, ScoredCase::firstIsRight);
    List<Double> predictions =
        cases.stream()
            .map(each -> each.offers().get(0).probability())
            .filter(Objects::nonNull)
            .toList();
    return new Grade(
        cases.size(),
        right,
        count(cases, each -> each.firstIs(Verdict.WRONG)),
        count(cases, each -> each.firstIs(Verdict.UNJUDGED)),
        predictions.isEmpty()
            ? null
            : predictions.stream().mapToDouble(Double::doubleValue).average().orElseThrow(),
        cases.isEmpty() ? null : (double) right / cases.size());
  }

  private static Reach reach(List<ScoredCase> red, Predicate<FixShape> shaped) {
    List<ScoredCase> fixes =
        red.stream()
            .filter(each -> each.is(RedKind.FIX) && shaped.test(each.pick().shape()))
            .toList();
    return new Reach(
        fixes.size(),
        count(fixes, ScoredCase::firstIsRight),
        count(fixes, ScoredCase::anyIsRight),
        count(fixes, each -> each.firstIs(Verdict.UNJUDGED)));
  }

  private static <T> int count(List<T> all, Predicate<T> counted) {
    return (int) all.stream().filter(counted).count();
  }
}
