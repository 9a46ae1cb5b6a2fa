package dev.nopol.search;

import dev.nopol.base.Deadline;
import dev.nopol.base.Shard;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.generators.Generator;
import dev.nopol.patch.Proposal;
import dev.nopol.smt.Solver;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.CompiledTrial;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a search is given.
 *
 * @param trial the project, its passing tests, and the means to run them
 * @param generators the sources of whole patches, beside the rules and the solver
 * @param kinds the sites that a patch may change
 * @param deadline when the search gives up, whatever work it has left
 * @param testClasses reads the tests' bytecode, by module
 * @param mayEdit whether a patch may change a file
 * @param calledOff whether nobody waits for the search any longer
 */
public record SearchScope(
    CompiledTrial trial,
    RecentChanges recent,
    Synthesizer synthesizer,
    List<Generator> generators,
    Solver solver,
    Shard shard,
    ExecutorService threads,
    Set<SiteKind> kinds,
    Deadline deadline,
    Function<String, ClassIndex> testClasses,
    Predicate<Path> mayEdit,
    BooleanSupplier calledOff) {
  Sources sources() {
    return trial.sources();
  }

  LineIndex lines() {
    return trial.bench().lineIndex();
  }

  List<TestResult> passing() {
    return trial.passing();
  }

  boolean mayOffer(Proposal proposal) {
    return proposal.replacements().stream().allMatch(each -> mayEdit.test(each.file().path()));
  }
}
