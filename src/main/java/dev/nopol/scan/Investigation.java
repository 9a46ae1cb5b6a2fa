package dev.nopol.scan;

import dev.nopol.base.Deadline;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import dev.nopol.testing.Factor;
import dev.nopol.testing.TestId;
import dev.nopol.testing.Variation;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cause of a test's mixed outcomes: a factor and the condition it flips, or the order.
 */
final class Investigation implements AutoCloseable {
  private static final int PLAIN_RERUNS = 40;
  private static final int MOST_NAMED_POLLUTERS = 5;

  private final ScannedProject scanned;
  private final Deciders deciders;

  Investigation(ScannedProject scanned) {
    this.scanned = scanned;
    deciders = new Deciders(scanned);
  }

  /** Empty, with a note, if the test failed only because of the scan itself. */
  Optional<FlakyCause> of(Track track) {
    TestId test = track.test();
    Set<Factor> factors = EnumSet.allOf(Factor.class);
    for (Samples samples = Samples.take(scanned, track, factors);
        !samples.red().isEmpty();
        samples = Samples.take(scanned, track, factors)) {
      Variation green =
          samples.green().isEmpty() ? Variation.NONE : samples.green().get(0).variation();
      Optional<Blame> blame = Blame.find(scanned, test, samples.red().get(0).variation(), green);
      if (blame.isEmpty()) {
        break;
      }
      Optional<Factor> artefact = blame.get().artefact(scanned, test);
      if (artefact.isEmpty()) {
        return Optional.of(ofFactors(track, samples, blame.get()));
      }
      factors.remove(artefact.get());
      scanned.journal.note(
          test.fullName()
              + " fails whenever the scan controls "
              + artefact.get().description()
              + ", so that was not varied for it.");
    }
    boolean excused = factors.size() < Factor.values().length;
    Track rest = excused ? track.where(round -> round.variation().equals(Variation.NONE)) : track;
    if (!rest.isMixed()) {
      return Optional.empty();
    }
    return Pollution.find(scanned, rest)
        .map(pollution -> ofOrder(rest, pollution))
        .or(() -> ofChance(rest));
  }

  private FlakyCause ofFactors(Track track, Samples samples, Blame blame) {
    TestId test = track.test();
    Sample red = new Sample(blame.red(), scanned.alone(test, blame.red()));
    Sample green = new Sample(blame.green(), scanned.alone(test, blame.green()));
    String depends = "It depends on " + blame.describe() + ". ";
    String replay =
        new Replay(blame.toReplay(scanned, test), List.of()).command(test, scanned.request);
    Optional<Deciders.Decider> decider = deciders.find(samples, red, green);
    if (decider.isPresent()) {
      String why =
          depends
              + "Red runs turn green when one condition is forced to be "
              + decider.get().place().angelicValue()
              + ".";
      return new FlakyCause(
          track,
          report(
              track,
              FlakyCause.CONDITION,
              why,
              decider.get().place(),
              decider.get().rows(),
              replay),
          samples);
    }
    Optional<Suspect> check = TestSources.failedCheck(scanned.project, red.result(), track);
    String why =
        depends
            + (check.isPresent()
                ? "No condition in main code decides it, only a check in the test."
                : "No condition decides it.");
    List<TraceRow> rows = List.of(row(red, blame, "red"), row(green, blame, "green"));
    String cause = check.isPresent() ? FlakyCause.TEST_CONDITION : FlakyCause.UNKNOWN;
    return new FlakyCause(track, report(track, cause, why, check.orElse(null), rows, replay), null);
  }

  private FlakyCause ofOrder(Track track, Pollution pollution) {
    // Only these rounds are the same in every shard.
    Track whole = track.where(SuiteRun::wholeSuite);
    Track counted = whole.isMixed() ? whole : track;
    List<String> earlier = pollution.earlier().stream().map(TestId::fullName).toList();
    String names =
        earlier.size() > MOST_NAMED_POLLUTERS
            ? earlier.size() + " other tests"
            : String.join(" and ", earlier);
    String why =
        pollution.harmful()
            ? "It passes on its own, and fails on the state left by " + names + "."
            : "It fails on its own, and passes only on the state left by " + names + ".";
    List<String> after = pollution.harmful() ? earlier : List.of();
    String replay =
        after.size() > MOST_NAMED_POLLUTERS
            ? null
            : new Replay(Variation.NONE, after).command(track.test(), scanned.request);
    String polluter = after.isEmpty() ? null : after.get(after.size() - 1);
    FlakyTest report =
        new FlakyTest(
            track.test().fullName(),
            counted.red().size(),
            counted.runs(),
            FlakyCause.ORDER,
            why,
            polluter,
            null,
            List.of(),
            replay);
    return new FlakyCause(counted, report, null);
  }

  /** Runs share files and cores, so a failure counts only if it also happens in peace. */
  private Optional<FlakyCause> ofChance(Track track) {
    Deadline until = scanned.afterShare(0.05);
    boolean failedInFirstRun = track.red().get(0).kind() == SuiteRun.Kind.FIRST;
    if (failedInFirstRun
        || IntStream.range(0, PLAIN_RERUNS)
            .takeWhile(i -> !until.passed())
            .anyMatch(i -> scanned.failsAlone(track.test(), Variation.NONE))) {
      String why =
          "Nothing that the scan controls decides it. Look at threads, timing, identity hashes and outside resources.";
      return Optional.of(new FlakyCause(track, FlakyCause.unknown(track, why), null));
    }
    scanned.journal.note(
        "%s failed in %s of %s runs, but could not be made to fail again. If it uses fixed files or ports, scan with --jobs 1."
            .formatted(track.test().fullName(), track.red().size(), track.runs()));
    return Optional.empty();
  }

  private static FlakyTest report(
      Track track,
      String cause,
      String why,
      @Nullable Suspect place,
      List<TraceRow> rows,
      String replay) {
    return new FlakyTest(
        track.test().fullName(),
        track.red().size(),
        track.runs(),
        cause,
        why,
        null,
        place,
        rows,
        replay);
  }

  private static TraceRow row(Sample sample, Blame blame, String outcome) {
    Map<String, String> values = new LinkedHashMap<>();
    blame
        .factors()
        .forEach(
            factor ->
                values.put(
                    factor.key(),
                    sample.variation().values().getOrDefault(factor, "as on this machine")));
    return new TraceRow(sample.test().fullName(), values, outcome, "green");
  }

  @Override
  public void close() {
    deciders.close();
  }
}
