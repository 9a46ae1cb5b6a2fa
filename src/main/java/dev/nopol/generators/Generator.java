package dev.nopol.generators;

import dev.nopol.patch.Proposal;
import java.util.List;

/** A source of whole patches. The search asks it once nothing likelier is left to do. */
public interface Generator {
  /** None of its proposals costs less. */
  double leastCost();

  List<Proposal> proposals();
}
