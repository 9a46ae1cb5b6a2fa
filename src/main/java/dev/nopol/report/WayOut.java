package dev.nopol.report;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.ChangedValue;
import dev.nopol.result.Diagnosis.NotUpdated;
import dev.nopol.result.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the author of the culprit can do: a sentence, and what it announces. */
record WayOut(
    String sentence, String diff, List<ChangedValue> values, List<NotUpdated> notUpdated) {
  /** Both ways for changed behaviour. A slip needs its undo only for want of a patch. */
  static List<WayOut> of(Result result) {
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis == null) {
      return List.of();
    }
    if (diagnosis.kind() != Diagnosis.Kind.CHANGED_BEHAVIOUR) {
      return diagnosis.undo() == null || !result.patches().isEmpty()
          ? List.of()
          : List.of(way("Taking it back turns the tests green", ":", diagnosis.undo()));
    }
    return diagnosis.isUpdateAsked()
        ? List.of(
            update(
                diagnosis,
                diagnosis.testUpdate() == null
                    ? "No value was changed."
                    : "These expected values ran green:"))
        : List.of(
            update(
                diagnosis,
                "If you meant that, the "
                    + (diagnosis.tests().size() == 1 ? "test is" : "tests are")
                    + " outdated."
                    + (diagnosis.testUpdate() == null
                        ? ""
                        : " `nopol repair --update-tests` writes these expected values, which ran green:")),
            way("If not, take the change back", ". Here is the undo:", diagnosis.undo()));
  }

  /** A result from before values were listed has only the diff. */
  private static WayOut update(Diagnosis diagnosis, String sentence) {
    Diagnosis.Remedy update = diagnosis.testUpdate();
    List<ChangedValue> values = update == null ? List.of() : update.values();
    return new WayOut(
        sentence,
        update != null && values.isEmpty() ? update.diff() : "",
        values,
        diagnosis.notUpdated());
  }

  private static WayOut way(String advice, String offer, Diagnosis.@Nullable Remedy remedy) {
    return remedy == null
        ? new WayOut(advice + ".", "", List.of(), List.of())
        : new WayOut(advice + offer, remedy.diff(), List.of(), List.of());
  }

  /** A sign as an item of a list. */
  static String describe(Diagnosis.Sign sign) {
    return (sign.meant() ? "Looks meant: " : "Looks like a slip: ") + sign.text();
  }
}
