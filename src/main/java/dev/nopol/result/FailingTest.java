package dev.nopol.result;

/**
 * A red test, named {@code package.Class#method}, and its failure, which may have several lines.
 */
public record FailingTest(String name, String message) {}
