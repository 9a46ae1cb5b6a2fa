package dev.nopol.expression;

import java.util.List;

/**
 * A condition to find.
 *
 * @param expected the outcome wanted for each row of the table
 * @param inputs what the condition may be built from, most relevant first: terms of the table,
 *     constants, and operators over them, such as parts of the old condition
 */
public record Problem(Table table, List<Boolean> expected, List<Expr> inputs) {}
