package dev.nopol.bench.seed;

import dev.nopol.backtest.judge.TypedSource;
import dev.nopol.bench.corpus.SeededFault;
import dev.nopol.bench.corpus.Splice;
import java.util.List;

/**
 * One way to spoil a file.
 *
 * @param line a line that a test must execute to notice it
 * @param member where the enclosing method or field begins, to spread the faults out
 */
record Mutant(
    SeededFault.Kind kind, TypedSource source, int line, int member, List<Splice> splices) {
  String text() {
    return Splice.apply(splices, source.text());
  }
}
