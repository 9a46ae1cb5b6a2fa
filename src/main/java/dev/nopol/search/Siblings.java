package dev.nopol.search;

import dev.nopol.angelic.Goal;
import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.trace.Directive;
import dev.nopol.trace.ProbedProgram;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds one near edit that several conditions of the same shape need at once. */
final class Siblings {

  private Siblings() {}

  /** One change for each site of a group, which together meet the goal; the cheapest first. */
  static List<List<Change>> find(
      List<Site> sites, ProbedProgram program, Goal goal, Allowance allowance) {
    Map<String, List<Site>> groups = new LinkedHashMap<>();
    for (Site site : sites) {
      if (site.isCondition()) {
        groups
            .computeIfAbsent(
                site.file().name() + Shapes.outline(site.original()), key -> new ArrayList<>())
            .add(site);
      }
    }
    return groups.values().stream()
        .filter(group -> group.size() > 1 && group.size() <= Budget.SITES_IN_A_GROUP)
        .limit(Budget.SIBLING_GROUPS)
        .flatMap(group -> commonEdits(group).stream())
        .filter(
            changes ->
                !allowance.isSpent()
                    && goal.isMetBy(
                        program
                            .run(
                                goal.test(),
                                changes.stream().map(Directive::of).toList(),
                                Isolation.SHARED_LOADER)
                            .result()))
        .toList();
  }

  private static List<List<Change>> commonEdits(List<Site> group) {
    Map<String, Map<Integer, Change>> byOutline = new LinkedHashMap<>();
    for (Site site : group) {
      for (Candidate edit : site.nearEdits()) {
        if (edit.mendsASlip()) {
          byOutline
              .computeIfAbsent(Shapes.outline(edit.expr()), key -> new LinkedHashMap<>())
              .putIfAbsent(site.id(), new Change(site, edit.expr(), 0));
        }
      }
    }
    return byOutline.values().stream()
        .filter(changes -> changes.size() == group.size())
        .map(changes -> List.copyOf(changes.values()))
        .toList();
  }
}
