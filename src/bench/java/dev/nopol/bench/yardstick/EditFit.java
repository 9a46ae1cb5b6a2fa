package dev.nopol.bench.yardstick;

import dev.nopol.scoring.EditModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Fits {@link EditModel} on each real fix against its rivals at the same statement. */
public final class EditFit {
  /** A trait counts if proposals have it in so many projects; names of single projects never do. */
  private static final int FEWEST_PROJECTS = 12;

  private static final double PENALTY = 5;
  private static final double SMALLEST_WEIGHT = 0.02;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Integer> projectCounts = new ArrayList<>();
  final Map<String, List<List<Choices.Option>>> byProject = new TreeMap<>();

  /** Reads the rows of the projects that are not kept aside. */
  public EditFit(Yardstick yardstick) throws IOException {
    yardstick.read(project -> !Yardstick.isAside(project), this::add);
    byProject
        .values()
        .forEach(
            fixes ->
                fixes.replaceAll(
                    options -> options.stream().map(this::withoutRareTraits).toList()));
  }

  /** The text of the model's file. */
  public String model() {
    double[] weights = choices(project -> true).fit(PENALTY);
    StringBuilder text =
        new StringBuilder(
            "# Written by 'bin/benchmark fit' from %d fixes of %d projects. See docs/benchmark.md.\n"
                .formatted(
                    byProject.values().stream().mapToInt(List::size).sum(), byProject.size()));
    new TreeMap<>(numbers)
        .forEach(
            (trait, number) -> {
              if (Math.abs(weights[number]) >= SMALLEST_WEIGHT) {
                text.append(String.format(Locale.ROOT, "%s\t%.2f\n", trait, weights[number]));
              }
            });
    return text.toString();
  }

  Choices choices(Predicate<String> projects) {
    return new Choices(
        byProject.entrySet().stream()
            .filter(each -> projects.test(each.getKey()))
            .flatMap(each -> each.getValue().stream())
            .toList(),
        numbers.size());
  }

  private void add(String project, List<FixRow> rows) {
    BitSet seen = new BitSet();
    List<List<Choices.Option>> fixes = new ArrayList<>();
    for (FixRow row : rows) {
      List<Choices.Option> options = new ArrayList<>();
      for (FixRow.Sampled each : row.sample()) {
        int[] traits = each.traits().stream().mapToInt(this::number).toArray();
        Arrays.stream(traits).forEach(seen::set);
        options.add(
            new Choices.Option(
                traits,
                -EditModel.LOG_ODDS_PER_COST * each.cost(),
                each.stands(),
                each.isTheFix()));
      }
      fixes.add(options);
    }
    seen.stream().forEach(trait -> projectCounts.set(trait, projectCounts.get(trait) + 1));
    byProject.put(project, fixes);
  }

  private int number(String trait) {
    return numbers.computeIfAbsent(
        trait,
        unused -> {
          projectCounts.add(0);
          return projectCounts.size() - 1;
        });
  }

  private Choices.Option withoutRareTraits(Choices.Option option) {
    int[] common =
        Arrays.stream(option.features())
            .filter(trait -> projectCounts.get(trait) >= FEWEST_PROJECTS)
            .toArray();
    return new Choices.Option(common, option.offset(), option.stands(), option.isChosen());
  }
}
