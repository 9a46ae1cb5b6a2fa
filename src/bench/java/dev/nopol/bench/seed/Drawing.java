package dev.nopol.bench.seed;

import dev.nopol.backtest.judge.TypedSource;
import dev.nopol.base.FileTrees;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.bench.corpus.SeededFault;
import dev.nopol.bench.corpus.SeededFault.Kind;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Draws the seeded faults. The same seed, releases and JDK give the same faults. */
public final class Drawing {
  private static final long SEED = 2014;
  private static final int ASIDE_EVERY = 3;

  /** How many faults of each kind a release gives; what one lacks, the next makes up. */
  private record Quota(String name, String release, int inConditions, int elsewhere) {}

  private static final List<Quota> QUOTAS =
      List.of(
          new Quota("cli", "commons-cli:commons-cli:1.5.0", 7, 4),
          new Quota("csv", "org.apache.commons:commons-csv:1.10.0", 5, 2),
          new Quota("validator", "commons-validator:commons-validator:1.7", 7, 4),
          new Quota("text", "org.apache.commons:commons-text:1.10.0", 2, 2));

  /** A renewal draws about half as many again, from the two releases that build fastest. */
  private static final List<Quota> RENEWAL =
      List.of(
          new Quota("cli", QUOTAS.get(0).release(), 5, 0),
          new Quota("validator", QUOTAS.get(2).release(), 6, 0));

  private final Consumer<String> log;
  private final boolean renewing;
  private final long seed;
  private final Map<Kind, Integer> owed = new EnumMap<>(Kind.class);
  private final List<SeededFault> faults = new ArrayList<>();

  private Drawing(List<SeededFault> earlier, Consumer<String> log) {
    this.log = log;
    this.renewing = !earlier.isEmpty();
    this.seed = SEED + earlier.size();
    earlier.forEach(fault -> faults.add(fault.forTuning()));
  }

  /** Any {@code earlier} faults all go to tuning, and those drawn now are all kept aside. */
  public static List<SeededFault> draw(
      Corpus corpus, List<SeededFault> earlier, Consumer<String> log) throws IOException {
    Drawing drawing = new Drawing(earlier, log);
    for (Quota quota : drawing.renewing ? RENEWAL : QUOTAS) {
      drawing.faults.addAll(
          Workbench.with(corpus, quota.release(), workbench -> drawing.from(quota, workbench)));
    }
    return drawing.faults;
  }

  private List<SeededFault> from(Quota quota, Workbench workbench) throws IOException {
    Random random = new Random(seed);
    List<Mutant> mutants = mutants(workbench, random);
    Collections.shuffle(mutants, random);
    Map<SourceLine, List<TestId>> coverage = workbench.coverage();
    Path root = workbench.module().sourceRoots().get(0);
    List<SeededFault> earlier =
        faults.stream().filter(fault -> fault.release().equals(quota.release())).toList();
    Set<Object> taken = new HashSet<>();
    for (Mutant mutant : mutants) {
      Path file = mutant.source().file();
      for (SeededFault fault : earlier) {
        if (fault.line() == mutant.line() && file.equals(root.resolve(fault.file()))) {
          taken.addAll(
              List.of(
                  new SourceLine(file, mutant.line()),
                  List.of(fault.kind(), file, mutant.member())));
        }
      }
    }
    List<SeededFault> kept = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      int wanted =
          owed.getOrDefault(kind, 0)
              + (kind.isInCondition() ? quota.inConditions() : quota.elsewhere());
      long before = faults.stream().filter(fault -> fault.kind() == kind).count();
      long numbered = earlier.stream().filter(fault -> fault.kind() == kind).count();
      int found = 0;
      int tried = 0;
      for (Mutant mutant : mutants) {
        SourceLine line = new SourceLine(mutant.source().file(), mutant.line());
        List<Object> member = List.of(kind, line.file(), mutant.member());
        if (found == wanted
            || mutant.kind() != kind
            || !coverage.containsKey(line)
            || taken.contains(line)
            || taken.contains(member)) {
          continue;
        }
        tried++;
        List<TestResult> red = workbench.catching(line.file(), mutant.text(), coverage.get(line));
        if (!red.isEmpty()) {
          found++;
          taken.addAll(List.of(line, member));
          kept.add(
              new SeededFault(
                  quota.name() + "-" + kind.label() + "-" + (numbered + found),
                  kind,
                  kind.isInCondition() && (renewing || (before + found) % ASIDE_EVERY == 0),
                  red.stream().anyMatch(result -> result.outcome() != Outcome.FAILED),
                  quota.release(),
                  FileTrees.relative(root, line.file()),
                  mutant.line(),
                  mutant.splices(),
                  byClass(red)));
        }
      }
      owed.put(kind, wanted - found);
      log.accept(
          "%s, %s: kept %d of %d tried, wanted %d"
              .formatted(quota.name(), kind.label(), found, tried, wanted));
    }
    return kept;
  }

  private static List<Mutant> mutants(Workbench workbench, Random random) throws IOException {
    Path root = workbench.module().sourceRoots().get(0);
    Charset charset = workbench.module().encoding();
    Map<Path, String> texts = new TreeMap<>();
    for (Path file : FileTrees.files(root, ".java")) {
      texts.put(file, new String(Files.readAllBytes(file), charset));
    }
    List<Mutant> mutants = new ArrayList<>();
    TypedSource.of(texts, root, charset)
        .forEach(source -> mutants.addAll(Mutants.of(source, random)));
    return mutants;
  }

  private static Map<String, List<String>> byClass(List<TestResult> red) {
    Map<String, List<String>> methods = new TreeMap<>();
    red.forEach(
        result ->
            methods
                .computeIfAbsent(result.id().className(), unseen -> new ArrayList<>())
                .add(Workbench.method(result.id().name())));
    methods.replaceAll((testClass, names) -> names.stream().distinct().sorted().toList());
    return methods;
  }
}
