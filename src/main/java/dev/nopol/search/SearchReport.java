package dev.nopol.search;

import dev.nopol.testing.SourceLine;
import java.util.List;
import java.util.Map;

/**
 * How far a search came, so that an empty result can say which step failed.
 *
 * @param refutedCount how many candidates turned a failing test green but a passing one red
 * @param skipped which files were passed over on purpose
 * @param problems faults of our own that kept files or sites from being searched
 * @param wasCutShort whether less likely sites were left untried
 * @param whyDropped of the last whole patch that failed its trial; empty if none did
 */
public record SearchReport(
    int sitesTried,
    Map<SourceLine, String> angelicValues,
    int refutedCount,
    List<String> skipped,
    List<String> problems,
    boolean wasCutShort,
    String whyDropped) {
  public static final SearchReport NONE =
      new SearchReport(0, Map.of(), 0, List.of(), List.of(), false, "");
}
