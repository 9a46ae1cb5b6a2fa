package dev.nopol.source;

import dev.nopol.expression.Type;
import java.util.List;

/**
 * What the failing tests were waiting for, from which early exits are made.
 *
 * @param values the expected values, as the assertion messages print them
 * @param messages texts that a test may compare an exception's message with
 */
public record Expectation(List<Type> exceptions, List<String> values, List<String> messages) {}
