package dev.nopol.backtest.summary;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Status;
import java.util.Locale;
import java.util.function.Predicate;

/** A question about red builds, whose answer is so many of so many. */
@SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
enum Measure {
  RIGHT_ABOVE_LOW(
      "Right first patches that are above low",
      ScoredCase::firstIsRight,
      ScoredCase::firstIsAboveLow),
  REGRESSIONS_RIGHT(
      "Regressions with a right first patch",
      each -> each.is(RedKind.REGRESSION),
      ScoredCase::firstIsRight),
  REGRESSIONS_RIGHT_ABOVE_LOW(
      "Right first patches for regressions that are above low",
      each -> each.is(RedKind.REGRESSION) && each.firstIsRight(),
      ScoredCase::firstIsAboveLow),
  MEANT_PATCHED_ABOVE_LOW(
      "Meant changes that got a patch above low",
      each -> each.is(RedKind.MEANT),
      ScoredCase::firstIsAboveLow),
  MEANT_UNFINISHED(
      "Meant changes whose run ended in an error or out of time",
      each -> each.is(RedKind.MEANT),
      each -> each.result().status() == Status.ERROR || MissStage.ranOutOfTime(each.result())),
  MEANT_DIAGNOSED(
      "Meant changes diagnosed as changed behaviour",
      each -> each.is(RedKind.MEANT),
      each -> each.isDiagnosed(Diagnosis.Kind.CHANGED_BEHAVIOUR)),
  MEANT_TEST_UPDATE(
      "Meant changes that got the test's update",
      each -> each.is(RedKind.MEANT),
      ScoredCase::hasUpdate),
  OUTDATED_GREEN(
      "Outdated tests that the update turned green",
      each -> each.is(RedKind.OUTDATED),
      each -> each.result().status() == Status.REPAIRED),
  OUTDATED_SAME_UPDATE(
      "Outdated tests that got the maintainers' update",
      each -> each.is(RedKind.OUTDATED),
      each -> each.record().matchesUpdate()),
  UNCOMPILED_GREEN(
      "Uncompiled tests that are green again",
      each -> each.is(RedKind.UNCOMPILED),
      each -> each.result().status() == Status.REPAIRED),
  MENDED_RIGHT_ABOVE_LOW(
      "Mended commits with a right first patch above low",
      each -> each.is(RedKind.MENDED),
      each -> each.firstIsRight() && each.firstIsAboveLow()),
  SLIPS_RIGHT_ABOVE_LOW(
      "Seeded slips with a right first patch above low",
      each -> each.is(RedKind.SLIP),
      each -> each.firstIsRight() && each.firstIsAboveLow()),
  CULPRIT_NAMED(
      "Newly red builds whose culprit hunk was named",
      each -> !each.is(RedKind.FIX) && !each.is(RedKind.UNCOMPILED),
      ScoredCase::namesCulprit),
  CULPRIT_NAMED_IN_REGRESSIONS(
      "Regressions whose culprit hunk was named",
      each -> each.is(RedKind.REGRESSION),
      ScoredCase::namesCulprit);

  private final String words;
  private final Predicate<ScoredCase> concerns;
  private final Predicate<ScoredCase> holds;

  Measure(String words, Predicate<ScoredCase> concerns, Predicate<ScoredCase> holds) {
    this.words = words;
    this.concerns = concerns;
    this.holds = holds;
  }

  String words() {
    return words;
  }

  boolean concerns(ScoredCase red) {
    return concerns.test(red);
  }

  boolean holds(ScoredCase red) {
    return holds.test(red);
  }

  @JsonValue
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
