package dev.nopol.repair;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Wording;
import dev.nopol.result.Diagnosis;
import dev.nopol.search.SearchReport;
import java.util.List;
import java.util.Optional;

/** Words why a run has no full repair: the cause, then the next step. */
final class Reasons {
  static final String NO_TESTS =
      "The build ran no tests, so there is nothing to repair against. Run nopol where the project's own test command runs them.";
  static final String FLAKY =
      "The failing tests also pass on the same code, so a patch could only seem to fix them. Run `nopol scan` to find what decides them.";
  static final String EVIDENCE_ONLY =
      "Only the evidence was asked for. Run `nopol repair` for a patch.";
  static final String UNFINISHED = "The run has not finished.";

  private Reasons() {}

  static String green(int tests) {
    return "None of the "
        + Wording.count(tests, "test")
        + " fails, so there is nothing to repair. For a test that fails only sometimes, run `nopol scan`.";
  }

  static String outOfTime(OutOfTime problem) {
    return "The time limit passed while "
        + problem.getMessage()
        + ". Raise --timeout, or name the failing tests with --test.";
  }

  /** The reason, where the diagnosis is all of it. */
  static Optional<String> diagnosed(Diagnosis diagnosis) {
    return switch (diagnosis.kind()) {
      case CHANGED_BEHAVIOUR ->
          Optional.of(
              diagnosis.summary() + " Update what the tests expect, or take the change back.");
      case TEST_ORDER ->
          Optional.of(diagnosis.summary() + " Have that test clean up after itself.");
      case ENVIRONMENT ->
          Optional.of(
              diagnosis.summary()
                  + " Provide what is missing, or leave such tests out in .github/nopol.yml.");
      case COMPILE, FORMAT, DEPENDENCY, FAULT, FLAKY, UNKNOWN -> Optional.empty();
    };
  }

  static String refused(String why) {
    return "The patch does not hold: "
        + (why.isEmpty() ? "it turns no red test green." : why.strip().replaceFirst("\\.?$", "."));
  }

  static String partial(List<String> stillRed) {
    return "The patch is partial: no edit was found for "
        + stillRed.get(0)
        + (stillRed.size() > 1 ? " and " + (stillRed.size() - 1) + " more" : "")
        + ". Apply it for the other tests, and look at the suspects for the rest.";
  }

  static String unsearchable(SearchReport search) {
    return "No patch was found, but a fault in nopol kept part of the code from being searched. "
        + search.problems().get(0)
        + " Please report this with the file.";
  }

  static String noPatch(SearchReport search, String refusal) {
    int sites = search.sitesTried();
    int angelic = search.angelicValues().size();
    String tried = "the " + Wording.count(sites, search.wasCutShort() ? "likeliest site" : "site");
    if (sites == 0) {
      return "The failing tests execute no condition or statement in the main Java sources that a patch may change. Look at the tests themselves, and at the paths that the configuration leaves alone.";
    } else if (!refusal.isEmpty()) {
      return "Every candidate was refused, the last because "
          + refusal.strip()
          + (refusal.strip().endsWith(".") ? "" : ".")
          + " Start from the suspects with an angelic value.";
    } else if (angelic == 0 && search.wasCutShort()) {
      return "The search reached its limit after "
          + tried
          + ", and forcing those never made a failing test pass. The fault may lie at one that was not tried. Start from the suspects, or name one test with --test.";
    } else if (angelic == 0) {
      return "Forcing each of "
          + tried
          + " never made a failing test pass, so the fix is probably more than one condition, guard or value. Start from the suspects.";
    }
    return "Forcing the code makes a failing test pass at "
        + Wording.count(angelic, "line")
        + (search.wasCutShort()
            ? ", but the search reached its limit before it found an edit there that "
            : ", but nopol has no words for an edit there that ")
        + (search.refutedCount() > 0 ? "does so without breaking a passing test" : "does so")
        + ". Start from the suspects with an angelic value"
        + (search.refutedCount() > 0
            ? ", and check that the failing test does not contradict a passing one."
            : ".");
  }
}
