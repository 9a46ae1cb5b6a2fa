package dev.nopol.repair;

import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.Optional;

/** A patch below {@code --min-confidence} is a lead: the result keeps it, but not as a repair. */
public final class Leads {
  private Leads() {}

  public static Result below(Confidence least, Result result) {
    if (result.status() != Status.REPAIRED || result.patches().isEmpty()) {
      return result;
    }
    Patch best = result.patches().get(0);
    if (best.confidence().atLeast(least)) {
      return result;
    }
    return result.withStatus(
        result.failsOutsideTheTests() ? Status.BUILD_FAILED : Status.NO_PATCH,
        Optional.ofNullable(result.diagnosis())
            .filter(why -> why.kind() == Diagnosis.Kind.CHANGED_BEHAVIOUR)
            .flatMap(Reasons::diagnosed)
            .orElse(reason(best, least)));
  }

  public static String reason(Patch lead, Confidence least) {
    return "The patch is only a lead: its confidence is %s, and `--min-confidence` is %s. Check it before you run `git apply` on fix.patch."
        .formatted(lead.confidence().label(), least.label());
  }
}
