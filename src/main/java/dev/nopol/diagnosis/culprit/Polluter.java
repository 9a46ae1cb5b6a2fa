package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.testing.TestResult;
import java.util.List;

/**
 * A test of the change that turns others red by running before them.
 *
 * @param line where its method begins
 * @param state the fields, settings and files that it shares with its victims, likeliest first
 */
public record Polluter(
    TestResult test,
    EditedFile file,
    int line,
    List<Part> hunks,
    List<TestResult> victims,
    List<String> state) {}
