package dev.nopol.search;

import dev.nopol.base.Deadline;
import dev.nopol.base.Shard;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.smt.Solver;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a search is given.
 *
 * @param passing the passing tests, with their coverage
 * @param kinds the sites that a patch may change
 * @param deadline when the search gives up, whatever work it has left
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
    Set<SiteKind> kinds,
    Deadline deadline,
    Function<String, ClassIndex> testClasses,
    Predicate<Path> mayEdit,
    Overlap overlap) {}
