package dev.nopol.backtest.store;

import dev.nopol.backtest.pick.Pick;
import java.util.List;
import java.util.Objects;

/**
 * The content of case.json: what happened to one pick.
 *
 * @param project the repository's folder name
 * @param detail why there is no red build; empty if there is one
 * @param matchesFix for each of the result's patches, whether it is the maintainers' but for form
 * @param matchesUpdate the same for the test update of an outdated case
 */
public record CaseRecord(
    String project,
    Pick pick,
    CaseEnding ending,
    String detail,
    List<Boolean> matchesFix,
    boolean matchesUpdate,
    double seconds) {

  /** A file that lacks a field is refused as it is read. */
  public CaseRecord {
    Objects.requireNonNull(project, "project");
    Objects.requireNonNull(pick, "pick");
    Objects.requireNonNull(ending, "ending");
    Objects.requireNonNull(detail, "detail");
    matchesFix = List.copyOf(matchesFix);
  }
}
