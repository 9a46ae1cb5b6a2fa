package dev.nopol.result;

/**
 * A red test that is not the business of the change at hand, and that no patch has to turn green.
 *
 * @param reason a sentence; code stands in backticks
 */
public record SetAside(String name, String reason) {}
