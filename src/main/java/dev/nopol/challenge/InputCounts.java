package dev.nopol.challenge;

/**
 * How many new inputs ran, and how many of them a patch changes.
 *
 * @param tried the inputs that ran on the old and the patched code
 * @param reached those that came to a patched line and can be compared: an input says nothing if
 *     both versions crash, if both refuse it, or if its result differs from run to run
 * @param changed those of the reached on which the patch gives another result
 * @param ordinary those of the reached that lie next to a call which the old code gets right, and
 *     hold no boundary value and none that is special to the failing call
 * @param ordinaryChanged the ordinary inputs that changed
 * @param otherConstantsChanged how many named constants change the result, although no failing call
 *     passes them
 */
public record InputCounts(
    int tried,
    int reached,
    int changed,
    int ordinary,
    int ordinaryChanged,
    int otherConstantsChanged) {}
