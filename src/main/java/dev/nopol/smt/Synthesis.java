package dev.nopol.smt;

import dev.nopol.expression.Expr;
import java.util.List;

/**
 * What the solver found.
 *
 * @param conditions smallest first; each has the expected outcome in every row
 * @param timedOut whether the deadline ended the search
 * @param contradictions groups of row numbers that look alike to every input yet expect different
 *     outcomes; if there is one, no condition exists
 */
public record Synthesis(
    List<Expr> conditions, boolean timedOut, List<List<Integer>> contradictions) {}
