package dev.nopol.search;

import dev.nopol.base.Deadline;
import dev.nopol.base.Shard;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.smt.Solver;
import dev.nopol.source.Sources;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a search is given.
 *
 * @param passing the passing tests, with their coverage
 * @param effort the time after which a search gives up on sites that it has not come to
 * @param testClasses reads the tests' bytecode, by module
 * @param mayEdit whether a patch may change a file
 */
public record SearchScope(
    Sources sources,
    LineIndex lines,
    List<TestResult> passing,
    RecentChanges recent,
    Synthesizer synthesizer,
    Solver solver,
    Shard shard,
    ExecutorService threads,
    Duration effort,
    Deadline deadline,
    Function<String, ClassIndex> testClasses,
    Predicate<Path> mayEdit) {}
