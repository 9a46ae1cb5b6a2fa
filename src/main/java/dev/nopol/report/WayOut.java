package dev.nopol.report;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the author of the culprit can do: a sentence, and the diff that it announces. */
record WayOut(String sentence, String diff) {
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
    boolean one = diagnosis.tests().size() == 1;
    return List.of(
        way(
            "If you meant that, the " + (one ? "test is" : "tests are") + " outdated",
            one
                ? ". Here is its new expectation, which ran green:"
                : ". Here are their new expectations, which ran green:",
            diagnosis.testUpdate()),
        way("If not, take the change back", ". Here is the undo:", diagnosis.undo()));
  }

  private static WayOut way(String advice, String offer, Diagnosis.@Nullable Remedy remedy) {
    return remedy == null
        ? new WayOut(advice + ".", "")
        : new WayOut(advice + offer, remedy.diff());
  }

  /** A sign as an item of a list. */
  static String describe(Diagnosis.Sign sign) {
    return (sign.meant() ? "Looks meant: " : "Looks like a slip: ") + sign.text();
  }
}
