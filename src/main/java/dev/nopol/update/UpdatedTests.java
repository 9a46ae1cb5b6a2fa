package dev.nopol.update;

import dev.nopol.patch.Proposal;
import dev.nopol.result.Diagnosis.ChangedValue;
import dev.nopol.result.Diagnosis.NotUpdated;
import java.util.List;

/**
 * New expected values for outdated tests. Each test that is not left out ran green with them.
 *
 * @param proposal has no edits if no test could be updated
 */
public record UpdatedTests(
    Proposal proposal, List<ChangedValue> values, List<NotUpdated> leftOut) {}
