package dev.nopol.bench.yardstick;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Type;
import dev.nopol.generators.SiteEdits;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.source.Change;
import dev.nopol.source.Expectation;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.rewrites.Editable;
import dev.nopol.source.rewrites.Rewriters;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.sites.SiteFinder;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.text.ChangeWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** All that the product would propose at the statement of a real fix, whatever tests would say. */
final class Listing {

  /** One proposal. Its traits are worked out only for those that are kept. */
  record Entry(
      String generator, Features features, Supplier<List<String>> traits, boolean isTheFix) {}

  private final ParsedFile file;
  private final RealFix fix;
  private final List<Entry> entries = new ArrayList<>();

  private Listing(ParsedFile file, RealFix fix) {
    this.file = file;
    this.fix = fix;
  }

  /** Cheapest first, and of equals the real fix last. Empty if the fix lies in no statement. */
  static List<Entry> at(ParsedFile file, RealFix fix) {
    Listing listing = new Listing(file, fix);
    faultyAmong(Editable.allIn(file, Expectation.NONE), fix).ifPresent(listing::list);
    listing.entries.sort(Comparator.comparing(Entry::features).thenComparing(Entry::isTheFix));
    return listing.entries;
  }

  /**
   * The innermost statement at the first difference, or the one that an addition ends a block
   * behind.
   */
  private static Optional<Editable> faultyAmong(List<Editable> all, RealFix fix) {
    Comparator<Editable> innermost =
        Comparator.comparingInt(each -> each.span().end() - each.span().start());
    return all.stream()
        .filter(each -> each.span().start() == fix.offset())
        .min(innermost)
        .or(
            () ->
                all.stream().filter(each -> each.span().end() == fix.offsetBefore()).max(innermost))
        .or(() -> all.stream().filter(each -> each.span().contains(fix.offset())).min(innermost));
  }

  private void list(Editable place) {
    Span member = place.scope().member();
    Set<String> written = new HashSet<>();
    for (Site site : sitesOf(place)) {
      SiteEdits edits = new SiteEdits(site);
      for (Candidate near : edits.near()) {
        TextEdit edit = ChangeWriter.write(new Change(site, near.expr(), 0)).edit();
        written.add(TextEdit.apply(file.source, place.span(), List.of(edit)));
        entries.add(
            new Entry(
                near.generator(),
                near.features(),
                () -> edits.traitsOf(near),
                isTheFix(edit, member)));
      }
      listClauses(edits, member);
    }
    for (Variant variant : Rewriters.at(place)) {
      if (variant.isAddition()
          || written.add(TextEdit.apply(file.source, place.span(), List.of(variant.edit())))) {
        entries.add(
            new Entry(
                variant.generator().name(),
                variant.features(),
                variant::traits,
                isTheFix(variant.edit(), member)));
      }
    }
  }

  private boolean isTheFix(TextEdit edit, Span member) {
    return fix.hasTheGain(
            RealFix.checksum(edit.text()) - RealFix.checksum(file.source.text(edit.span())))
        && fix.isMadeBy(edit, member);
  }

  private void listClauses(SiteEdits edits, Span member) {
    Site site = edits.site();
    List<Candidate> clauses = edits.clauses();
    Map<Integer, Boolean> isInTheFix = new HashMap<>();
    long[] sums =
        clauses.stream()
            .mapToLong(clause -> RealFix.checksum(Printer.print(clause.expr())))
            .toArray();
    for (InsertionPoint point :
        site.isCondition()
            ? InsertionPoint.forCondition(site.original(), false)
            : InsertionPoint.forGuard()) {
      for (int action = 0; action < Math.max(1, site.jumps().size()); action++) {
        Features exit = site.isCondition() ? Features.NONE : site.jumps().get(action).features();
        Features frame = point.features().and(exit);
        long sum =
            site.isCondition()
                ? RealFix.checksum(
                        Printer.print(point.fill().apply(new Expr.Variable("this", Type.BOOLEAN))))
                    - RealFix.checksum(Printer.print(site.original()))
                : RealFix.checksum(site.jumps().get(action).code());
        for (int i = 0;
            i < sums.length && clauses.get(i).cost() + frame.cost() < Limits.ANY_FIX;
            i++) {
          Candidate clause = clauses.get(i);
          boolean isTheFix =
              fix.hasTheGain(sum + sums[i])
                  && isInTheFix.computeIfAbsent(
                      i, unused -> fix.hasTheTest(Printer.print(clause.expr()), member))
                  && isTheFix(new Change(site, point.with(clause).expr(), action), member);
          entries.add(
              new Entry(
                  site.isCondition() ? "new-clause" : "new-guard",
                  frame.and(clause.features()),
                  () -> edits.traitsOf(clause),
                  isTheFix));
        }
      }
    }
  }

  private boolean isTheFix(Change change, Span member) {
    return change.site().admits(change.decision())
        && fix.isMadeBy(ChangeWriter.write(change).edit(), member);
  }

  private List<Site> sitesOf(Editable place) {
    Expectation expectation =
        new Expectation(
            fix.thrown().flatMap(file::resolve).stream().toList(),
            List.of(),
            List.of(),
            Set.of(),
            List.of(),
            null);
    Set<Integer> lines = new HashSet<>(place.lines().boxed().toList());
    return SiteFinder.find(
            file,
            lines,
            Set.of(SiteKind.CONDITION, SiteKind.STATEMENT),
            expectation,
            new AtomicInteger(),
            new ArrayList<>())
        .stream()
        .filter(
            site ->
                site.isStatement()
                    ? site.span().equals(place.span())
                    : place.span().contains(site.span().start())
                        && site.span().end() <= place.span().end())
        .toList();
  }
}
