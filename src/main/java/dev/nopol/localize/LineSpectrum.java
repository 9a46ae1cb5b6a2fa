package dev.nopol.localize;

import com.gzoltar.core.model.Node;
import com.gzoltar.core.model.NodeType;
import com.gzoltar.core.model.Transaction;
import com.gzoltar.core.model.TransactionOutcome;
import com.gzoltar.core.runtime.Probe;
import com.gzoltar.core.runtime.ProbeGroup;
import com.gzoltar.core.spectrum.Spectrum;
import com.gzoltar.sfl.formulas.Ochiai;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.tuple.Pair;

/**
 * Hands GZoltar the spectrum of the lines that red tests reach. It visits every pair of line and
 * test, so each file has a spectrum of its own, without the green tests that miss the file: Ochiai
 * does not look at those.
 */
final class LineSpectrum {
  private LineSpectrum() {}

  /**
   * The Ochiai score of each of one file's lines, in their order.
   *
   * @param executing for each line, the positions in {@code tests} of those that execute it
   */
  static double[] ochiai(List<SourceLine> lines, List<int[]> executing, List<TestResult> tests) {
    String file = lines.get(0).file().toString();
    List<Probe> probes = new ArrayList<>();
    Map<Integer, boolean[]> hits = new TreeMap<>();
    for (int i = 0; i < lines.size(); i++) {
      int line = lines.get(i).line();
      probes.add(new Probe(i, new Node(file + ":" + line, line, true, NodeType.LINE), null));
      for (int test : executing.get(i)) {
        hits.computeIfAbsent(test, unused -> new boolean[lines.size()])[i] = true;
      }
    }
    IntStream.range(0, tests.size())
        .filter(test -> tests.get(test).outcome().isRed())
        .forEach(red -> hits.putIfAbsent(red, new boolean[lines.size()]));
    Spectrum spectrum = new Spectrum();
    spectrum.addProbeGroup(new ProbeGroup(file, null, probes));
    hits.forEach((test, row) -> spectrum.addTransaction(transaction(tests.get(test), file, row)));
    Ochiai formula = new Ochiai();
    formula.diagnose(spectrum);
    return probes.stream()
        .mapToDouble(probe -> probe.getNode().getSuspiciousnessValue(formula.getName()))
        .toArray();
  }

  private static Transaction transaction(TestResult test, String file, boolean[] hits) {
    TransactionOutcome outcome =
        test.outcome().isRed() ? TransactionOutcome.FAIL : TransactionOutcome.PASS;
    return new Transaction(test.id().name(), Map.of(file, Pair.of(file, hits)), outcome, 0, "");
  }
}
