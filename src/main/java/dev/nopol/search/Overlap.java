package dev.nopol.search;

import dev.nopol.search.site.DeadEnds;
import dev.nopol.source.Change;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * How a search stands to the work that goes on beside it. None of this changes what it finds.
 *
 * @param deadEnds what earlier searches have forced in vain
 * @param leads told of each plausible change that takes the lead and mends every failing test
 * @param calledOff whether nobody waits for the search any longer
 */
public record Overlap(DeadEnds deadEnds, Consumer<Change> leads, BooleanSupplier calledOff) {}
