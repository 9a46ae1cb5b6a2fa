package dev.nopol.repair;

import dev.nopol.base.OutOfTime;
import dev.nopol.base.Wording;
import dev.nopol.search.SearchReport;
import java.util.List;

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

  static String partial(List<String> stillRed) {
    return "The patch is partial: no condition or guard was found for "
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
    } else if (angelic == 0) {
      return "No angelic value: forcing "
          + tried
          + " never made the failing test pass, so the fault is probably not in a condition or a missing guard. Start from the suspects.";
    }
    return "Synthesis came up empty: there is an angelic value on "
        + Wording.count(angelic, "line")
        + ", but no condition over what the code can see there "
        + (search.refutedCount() > 0
            ? "fixes the failing tests without breaking a passing one"
            : "gives it")
        + (search.wasCutShort() ? ", of those that there was time to try" : "")
        + ". Start from those lines, and check that the failing test does not contradict a passing one.";
  }
}
