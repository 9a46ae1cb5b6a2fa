package dev.nopol.generators;

import dev.nopol.patch.Proposal;
import java.util.List;

/** The edits that the diagnosis found by comparing the change with the last good commit. */
public record SlipFixes(List<Proposal> proposals) implements Generator {
  @Override
  public double leastCost() {
    return proposals.stream().mapToDouble(each -> each.features().cost()).min().orElseThrow();
  }
}
