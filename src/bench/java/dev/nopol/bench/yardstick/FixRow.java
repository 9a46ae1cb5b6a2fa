package dev.nopol.bench.yardstick;

import dev.nopol.backtest.pick.StatementFix;
import dev.nopol.scoring.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * What the yardstick found at one fix.
 *
 * @param generator the one that made the real fix; empty if none did
 * @param rank of the real fix among the proposals, from 1; 0 if it is not among them
 * @param proposals how many each generator made
 * @param sample the real fix, the likeliest rivals and a draw of the others, to fit the model on
 */
record FixRow(
    StatementFix fix,
    String change,
    String generator,
    int rank,
    Map<String, Integer> proposals,
    List<Sampled> sample) {
  private static final int LIKELIEST = 25;
  private static final int DRAWN_OF_A_GENERATOR = 6;

  /**
   * A proposal in the sample.
   *
   * @param cost by its features, without the model
   * @param stands for how many proposals
   */
  record Sampled(
      String generator, double cost, double stands, boolean isTheFix, List<String> traits) {}

  static FixRow of(StatementFix fix, String change, List<Listing.Entry> entries) {
    int index = (int) entries.stream().takeWhile(each -> !each.isTheFix()).count();
    List<Sampled> sample = new ArrayList<>();
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, List<Listing.Entry>> others = new TreeMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Listing.Entry entry = entries.get(i);
      counts.merge(entry.generator(), 1, Integer::sum);
      if (i < LIKELIEST || entry.isTheFix()) {
        sample.add(sampled(entry, 1));
      } else {
        others.computeIfAbsent(entry.generator(), unused -> new ArrayList<>()).add(entry);
      }
    }
    Random random = new Random(fix.commit().hashCode());
    // One of each stretch. The stretches grow, since the likelier rivals matter most.
    for (List<Listing.Entry> rivals : others.values()) {
      double growth = Math.pow(rivals.size() + 1, 1.0 / DRAWN_OF_A_GENERATOR);
      for (int from = 0, to; from < rivals.size(); from = to) {
        to = Math.min(rivals.size(), Math.max(from + 1, (int) Math.round((from + 1) * growth) - 1));
        sample.add(sampled(rivals.get(random.nextInt(from, to)), to - from));
      }
    }
    boolean isReached = index < entries.size();
    return new FixRow(
        fix,
        change,
        isReached ? entries.get(index).generator() : "",
        isReached ? index + 1 : 0,
        counts,
        sample);
  }

  boolean isReached() {
    return rank > 0;
  }

  FixRow withoutSample() {
    return new FixRow(fix, change, generator, rank, proposals, List.of());
  }

  private static Sampled sampled(Listing.Entry entry, double stands) {
    double cost = entry.features().filter(feature -> feature != Feature.RARE_IN_REAL_FIXES).cost();
    return new Sampled(entry.generator(), cost, stands, entry.isTheFix(), entry.traits().get());
  }
}
