package dev.nopol.search;

import java.util.List;

/**
 * What a search found.
 *
 * @param solutions best first; if none fixes every test, those that fix most
 */
public record SearchOutcome(List<Solution> solutions, SearchReport report, TestFacts facts) {}
