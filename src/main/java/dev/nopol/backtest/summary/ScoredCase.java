package dev.nopol.backtest.summary;

import dev.nopol.backtest.judge.JudgedPatch;
import dev.nopol.backtest.judge.Judgements;
import dev.nopol.backtest.judge.Judgements.Verdict;
import dev.nopol.backtest.pick.Pick;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Hunk;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A red build, with the verdict on each patch that Nopol offered, best first. */
record ScoredCase(CaseRecord record, Result result, List<Offer> offers) {

  /**
   * A patch and its verdict.
   *
   * @param patch as a recorded verdict names it
   * @param why where the verdict comes from; empty without one
   * @param reasons Nopol's reasons for its confidence
   */
  record Offer(
      String patch,
      String confidence,
      @Nullable Double probability,
      Verdict verdict,
      String why,
      List<String> reasons) {}

  static ScoredCase of(CaseRecord record, Result result, Judgements judgements) {
    List<Offer> offers = new ArrayList<>();
    for (Patch patch : result.patches()) {
      int rank = offers.size();
      boolean matches = rank < record.matchesFix().size() && record.matchesFix().get(rank);
      offers.add(judge(record.pick(), patch, JudgedPatch.of(patch, matches), judgements));
    }
    return new ScoredCase(record, result, List.copyOf(offers));
  }

  private static Offer judge(Pick pick, Patch patch, JudgedPatch proposal, Judgements judgements) {
    Verdict verdict = judgements.on(pick.id(), proposal);
    String why = "";
    if (proposal.matchesFix()) {
      why = "It is the maintainers' code but for form.";
    } else if (verdict != Verdict.UNJUDGED) {
      Judgements.Judgement entry = judgements.recorded(pick.id(), proposal).orElseThrow();
      String label = Objects.toString(entry.label(), "");
      why =
          "Recorded"
              + (label.isBlank() ? "" : " (" + label + ")")
              + ". "
              + Objects.toString(entry.reason(), "");
    } else if (pick.kind() == RedKind.MEANT) {
      verdict = Verdict.WRONG;
      why = "The maintainers kept the code and changed the tests.";
    } else if (patch.evidence().stillFailing().stream().anyMatch(pick::edits)) {
      verdict = Verdict.WRONG;
      why = "It leaves red a test that came with the fix.";
    }
    return new Offer(
        proposal.patch(),
        patch.confidence().label(),
        patch.probability(),
        verdict,
        why.strip(),
        patch.evidence().reasons());
  }

  Pick pick() {
    return record.pick();
  }

  boolean is(RedKind kind) {
    return pick().kind() == kind;
  }

  boolean firstIs(Verdict verdict) {
    return !offers.isEmpty() && offers.get(0).verdict() == verdict;
  }

  boolean firstIsRight() {
    return firstIs(Verdict.CORRECT);
  }

  boolean anyIsRight() {
    return offers.stream().anyMatch(offer -> offer.verdict() == Verdict.CORRECT);
  }

  boolean firstIsRated(Confidence grade) {
    return !offers.isEmpty() && result.patches().get(0).confidence() == grade;
  }

  boolean firstIsAboveLow() {
    return !offers.isEmpty() && !firstIsRated(Confidence.LOW);
  }

  boolean hasUpdate() {
    return result.diagnosis() != null && result.diagnosis().testUpdate() != null;
  }

  boolean isDiagnosed(Diagnosis.Kind kind) {
    return result.diagnosis() != null && result.diagnosis().kind() == kind;
  }

  /**
   * Whether the hunk that the diagnosis points at holds a line that the maintainers later fixed, or
   * for a meant change, one that they wrote. Naming further hunks earns nothing.
   */
  boolean namesCulprit() {
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis == null || diagnosis.file() == null || diagnosis.line() == null) {
      return false;
    }
    String file = diagnosis.file();
    int line = diagnosis.line();
    return pick().touches(file, line, line)
        || diagnosis.culprit().stream()
            .filter(hunk -> hunk.file().equals(file) && first(hunk) <= line && line <= last(hunk))
            .anyMatch(hunk -> pick().touches(file, first(hunk), last(hunk)));
  }

  /** Empty unless the maintainers fixed the code and the first patch is not known to be right. */
  Optional<MissStage> lostAt() {
    return pick().kind().isAnsweredInTests() || firstIsRight()
        ? Optional.empty()
        : Optional.of(MissStage.of(pick(), result, offers.stream().map(Offer::verdict).toList()));
  }

  /** The patches whose verdict could still change a figure. */
  List<Offer> awaitingVerdict() {
    return offers.stream()
        .takeWhile(offer -> offer.verdict() != Verdict.CORRECT)
        .filter(offer -> offer.verdict() == Verdict.UNJUDGED)
        .toList();
  }

  /** Nopol's answer in a few words. */
  String headline() {
    if (is(RedKind.OUTDATED)) {
      return record.matchesUpdate()
          ? "the same update"
          : hasUpdate() ? "another update" : "no update";
    }
    String diagnosis = result.diagnosis() == null ? "" : result.diagnosis().kind().label() + ", ";
    return diagnosis
        + (offers.isEmpty()
            ? "no patch"
            : offers.get(0).confidence() + " patch, " + offers.get(0).verdict().label());
  }

  /** A hunk that only deletes lies between two lines. */
  private static int first(Hunk hunk) {
    return hunk.newLines().isEmpty() ? hunk.line() - 1 : hunk.line();
  }

  private static int last(Hunk hunk) {
    return hunk.line() + Math.max(0, hunk.newLines().size() - 1);
  }
}
