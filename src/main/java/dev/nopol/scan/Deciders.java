package dev.nopol.scan;

import dev.nopol.angelic.AngelicSearch;
import dev.nopol.angelic.AngelicValue;
import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Deadline;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Terms;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.trace.Directive;
import dev.nopol.trace.Observation;
import dev.nopol.trace.ProbedProgram;
import dev.nopol.trace.Trace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a test's runs as the spectrum, and finds the condition of main code that decides it. */
final class Deciders implements AutoCloseable {
  private static final int MOST_FORCED = 25;
  private static final int ROWS_PER_RUN = 16;
  private static final int MOST_GREEN_RUNS = 10;

  /** A condition, with its inputs in a red and in a green run. */
  record Decider(Suspect place, List<TraceRow> rows) {}

  /** How well one of a condition's outcomes tells red runs from green ones. */
  private record Ranked(Site site, double score, int red, int green) {}

  private final ScannedProject scanned;
  private final PinnedBench bench;
  private final Sources sources;

  Deciders(ScannedProject scanned) {
    this.scanned = scanned;
    bench = new PinnedBench(scanned.bench);
    sources = new Sources(scanned.project, bench);
  }

  /** {@code red} and {@code green} differ in nothing but the factors that are to blame. */
  Optional<Decider> find(Samples samples, Sample red, Sample green) {
    Sources.Batch batch =
        sources.probe(executedLines(red), Set.of(SiteKind.CONDITION), Expectation.NONE);
    batch.problems().forEach(scanned.journal::note);
    List<Site> conditions = batch.sites().stream().filter(Site::isCondition).toList();
    Map<TestId, Long> steps = new ConcurrentHashMap<>();
    Stream.of(List.of(red, green), samples.red(), samples.green())
        .flatMap(List::stream)
        .map(bench::pin)
        .forEach(run -> steps.put(run.id(), run.steps()));
    ProbedProgram lab =
        new ProbedProgram(
                new ProbedProgram.Conditions(
                    bench, Map.of(), steps, Set.of(), Comparator.comparing(TestId::selector)),
                Isolation.FRESH_LOADER)
            .withOverlays(batch.overlays());
    List<Directive> watching =
        conditions.stream()
            .map(site -> Directive.watching(site).recording(terms(site), ROWS_PER_RUN))
            .toList();
    List<Observation> reds = observe(lab, red, samples.red().stream().skip(1), watching);
    List<Observation> greens =
        observe(lab, green, samples.green().stream().skip(1).limit(MOST_GREEN_RUNS), watching);
    return conditions.stream()
        .filter(site -> differs(reds.get(0).at(site), greens.get(0).at(site)))
        .map(site -> rank(site, reds, greens))
        .sorted(Comparator.comparingDouble(Ranked::score).reversed())
        .limit(MOST_FORCED)
        .flatMap(ranked -> confirm(lab, ranked, reds, greens.get(0)).stream())
        .findFirst();
  }

  private List<Observation> observe(
      ProbedProgram lab, Sample first, Stream<Sample> others, List<Directive> watching) {
    return Stream.concat(Stream.of(first), others)
        .map(sample -> lab.run(bench.pin(sample).id(), watching, Isolation.FRESH_LOADER))
        .toList();
  }

  /**
   * A condition that sees and does the same in both runs can hide the failure, but not cause it.
   */
  private static boolean differs(Trace red, Trace green) {
    return red.executions() > 0
        && (red.executions() != green.executions()
            || red.trueCount() != green.trueCount()
            || !Set.copyOf(red.table().rows()).equals(Set.copyOf(green.table().rows())));
  }

  private static Ranked rank(Site site, List<Observation> reds, List<Observation> greens) {
    List<Predicate<Trace>> signs =
        List.of(trace -> trace.trueCount() > 0, trace -> trace.trueCount() < trace.executions());
    return signs.stream()
        .map(
            sign -> {
              int red = (int) reds.stream().map(run -> run.at(site)).filter(sign).count();
              int green = (int) greens.stream().map(run -> run.at(site)).filter(sign).count();
              return new Ranked(
                  site,
                  red == 0 ? 0 : red / Math.sqrt((double) reds.size() * (red + green)),
                  red,
                  green);
            })
        .max(Comparator.comparingDouble(Ranked::score))
        .orElseThrow();
  }

  /** Forcing must turn the first red run green, and most of the others. */
  private Optional<Decider> confirm(
      ProbedProgram lab, Ranked ranked, List<Observation> reds, Observation green) {
    Site site = ranked.site;
    Function<Observation, Optional<AngelicValue>> force =
        red ->
            new AngelicSearch(
                    lab,
                    site,
                    new Goal(red.result(), false),
                    red,
                    Isolation.FRESH_LOADER,
                    Allowance.of(Long.MAX_VALUE, Deadline.after(Duration.ofMinutes(1))::passed))
                .forAction(0)
                .or(() -> asInGreenRun(lab, site, red, green));
    Optional<AngelicValue> value =
        reds.get(0).passed() ? Optional.empty() : force.apply(reds.get(0));
    if (value.isEmpty()
        || 2 * reds.stream().skip(1).filter(red -> force.apply(red).isEmpty()).count()
            > reds.size()) {
      return Optional.empty();
    }
    Observation forced =
        lab.run(
            reds.get(0).test(),
            List.of(value.get().directive().recording(terms(site), ROWS_PER_RUN)),
            Isolation.FRESH_LOADER);
    String code = site.file().text(site.span()).replaceAll("\\s*\\R\\s*", " ");
    Suspect place =
        new Suspect(
            site.file().name(),
            site.line(),
            ranked.score,
            ranked.red,
            ranked.green,
            value.get().description(),
            code);
    return Optional.of(new Decider(place, DecidingValues.of(site, reds.get(0), forced, green)));
  }

  /** Forces each execution to the outcome that it had in the green run. */
  private static Optional<AngelicValue> asInGreenRun(
      ProbedProgram lab, Site site, Observation red, Observation green) {
    Trace model = green.at(site);
    SortedMap<Integer, Boolean> outcomes = new TreeMap<>();
    IntStream.range(model.firstRemembered(), model.executions())
        .forEach(
            execution ->
                model.outcome(execution).ifPresent(outcome -> outcomes.put(execution, outcome)));
    Directive forcing = Directive.watching(site).forcing(outcomes);
    return !outcomes.isEmpty()
            && lab.run(red.test(), List.of(forcing), Isolation.FRESH_LOADER).passed()
        ? Optional.of(new AngelicValue(forcing, "as in a green run"))
        : Optional.empty();
  }

  private static List<Expr> terms(Site site) {
    Stream<Expr> variables = site.original().nodes().filter(site.variables()::contains);
    return Stream.concat(variables, Terms.of(site.original())).distinct().toList();
  }

  private Map<Path, Set<Integer>> executedLines(Sample red) {
    return Arrays.stream(bench.pin(red).lines())
        .mapToObj(bench.lineIndex().lines()::get)
        .collect(
            Collectors.groupingBy(
                SourceLine::file,
                TreeMap::new,
                Collectors.mapping(SourceLine::line, Collectors.toSet())));
  }

  @Override
  public void close() {
    sources.close();
  }
}
