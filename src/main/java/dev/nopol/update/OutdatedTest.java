package dev.nopol.update;

import com.github.javaparser.ast.body.MethodDeclaration;
import dev.nopol.testing.TestId;
import java.util.function.Predicate;

/**
 * A red test, among the others of the run.
 *
 * @param row its position among the {@code rows} runs of its method
 * @param isGreen whether a method is a test that passed in all its runs
 */
record OutdatedTest(TestId id, int row, int rows, Predicate<MethodDeclaration> isGreen) {}
