package dev.nopol.expression;

import java.util.List;

/**
 * What a site could see: a column for each term, and a row for each distinct execution.
 *
 * @param rows cells as {@link Values} describes them, in the order of {@code terms}
 */
public record Table(List<Expr> terms, List<List<Object>> rows) {}
