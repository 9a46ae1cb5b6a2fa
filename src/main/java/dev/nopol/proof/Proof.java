package dev.nopol.proof;

import dev.nopol.search.Solution;

/**
 * A solution that held.
 *
 * @param tests how many tests passed on it
 * @param buildPassed whether the project's own build was green with it
 */
public record Proof(Solution solution, int tests, boolean buildPassed) {}
