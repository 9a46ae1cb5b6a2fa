package dev.nopol.generators;

import dev.nopol.base.Budget;
import dev.nopol.patch.Proposal;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.text.ChangeWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One slip that was copied to several conditions of the same shape, and needs mending in all. */
public final class SiblingEdits {
  private static final String NAME = "sibling-edits";

  private SiblingEdits() {}

  /** An edit for each condition of a group; {@code features} are those of the edit alone. */
  public record Common(List<Change> changes, Features features) {
    public Proposal proposal(Features place) {
      return new Proposal(
          NAME,
          changes.stream().map(ChangeWriter::write).toList(),
          features.and(place).and(Feature.AT_SIBLING_SITES));
    }
  }

  /** The conditions of one file that have the same shape. */
  public static List<List<SiteEdits>> groups(List<SiteEdits> sites) {
    Map<String, List<SiteEdits>> groups = new LinkedHashMap<>();
    for (SiteEdits each : sites) {
      Site site = each.site();
      if (site.isCondition()) {
        groups
            .computeIfAbsent(
                site.file().name() + Shapes.outline(site.original()), key -> new ArrayList<>())
            .add(each);
      }
    }
    return groups.values().stream()
        .filter(group -> group.size() > 1 && group.size() <= Budget.SITES_IN_A_GROUP)
        .toList();
  }

  /** Cheapest first. */
  public static List<Common> of(List<SiteEdits> group) {
    return group.get(0).near().stream()
        .filter(Candidate::mendsASlip)
        .map(
            edit ->
                new Common(
                    group.stream().flatMap(each -> like(edit, each).stream()).toList(),
                    edit.features()))
        .filter(common -> common.changes().size() == group.size())
        .toList();
  }

  private static Optional<Change> like(Candidate model, SiteEdits at) {
    String outline = Shapes.outline(model.expr());
    return at.near().stream()
        .filter(edit -> edit.mendsASlip() && Shapes.outline(edit.expr()).equals(outline))
        .findFirst()
        .map(edit -> new Change(at.site(), edit.expr(), 0));
  }
}
