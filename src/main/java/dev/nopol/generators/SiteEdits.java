package dev.nopol.generators;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Clauses;
import dev.nopol.rules.Namesakes;
import dev.nopol.rules.NearEdits;
import dev.nopol.rules.Smells;
import dev.nopol.rules.Vocabulary;
import dev.nopol.scoring.EditModel;
import dev.nopol.scoring.Feature;
import dev.nopol.source.Site;
import dev.nopol.source.sites.Surroundings;
import dev.nopol.source.terms.SiteVocabulary;
import dev.nopol.source.traits.EditTraits;
import dev.nopol.source.traits.Neighbourhood;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the rules propose at one site. This needs the source alone, and is worked out on demand. */
public final class SiteEdits {
  private final Site site;
  private @Nullable Vocabulary vocabulary;
  private @Nullable List<Candidate> near;
  private @Nullable List<Candidate> clauses;
  private @Nullable Neighbourhood neighbourhood;

  public SiteEdits(Site site) {
    this.site = site;
  }

  public Site site() {
    return site;
  }

  /** What new code here can be made of. */
  public synchronized Vocabulary vocabulary() {
    if (vocabulary == null) {
      vocabulary = new SiteVocabulary(site);
    }
    return vocabulary;
  }

  /** The expressions that are one small edit away, cheapest first; only a condition has any. */
  public synchronized List<Candidate> near() {
    if (near == null) {
      near = site.isCondition() ? findNear() : List.of();
    }
    return near;
  }

  /** The single tests that a new clause or guard here can be, cheapest first. */
  public synchronized List<Candidate> clauses() {
    if (clauses == null) {
      clauses = byTheModel(Clauses.of(site.original(), vocabulary()).stream());
    }
    return clauses;
  }

  /** What the model reads of a near edit or a clause. */
  public List<String> traitsOf(Candidate candidate) {
    boolean isClause = !candidate.move().isNear();
    List<String> hints =
        candidate.features().amounts().keySet().stream()
            .filter(feature -> feature != Feature.RARE_IN_REAL_FIXES)
            .map(Feature::label)
            .toList();
    String old = site.isStatement() ? "" : Printer.print(site.original());
    String now = Printer.print(candidate.expr());
    return EditTraits.of(
        neighbourhood(),
        isClause ? "clause" : candidate.generator(),
        "(" + old + ")",
        "(" + (isClause && site.isCondition() ? old + " && " : "") + now + ")",
        new Surroundings(site).purpose(),
        hints);
  }

  /**
   * A clause is only a part of its edit. Real fixes come without their crashes, so the model cannot
   * judge a check for one.
   */
  private List<Candidate> byTheModel(Stream<Candidate> candidates) {
    return candidates
        .map(
            each ->
                each.move().isNear()
                    ? new Candidate(
                        each.expr(),
                        each.rule(),
                        each.move(),
                        EditModel.of(each.features(), traitsOf(each)))
                    : each.features().has(Feature.CHECK_FOR_THE_CRASH)
                        ? each
                        : each.and(EditModel.of(traitsOf(each))))
        .sorted(Candidate.CHEAPEST_FIRST)
        .toList();
  }

  private synchronized Neighbourhood neighbourhood() {
    if (neighbourhood == null) {
      neighbourhood =
          Neighbourhood.of(
              site.parsed,
              site.scope,
              site.span(),
              site.kind().name().toLowerCase(Locale.ROOT),
              site.methodName());
    }
    return neighbourhood;
  }

  private List<Candidate> findNear() {
    Expr old = site.original();
    Namesakes names = new Namesakes(new Surroundings(site).purpose(), old);
    List<Candidate> edits = NearEdits.of(old, vocabulary());
    return byTheModel(
        edits.stream()
            .filter(edit -> site.admits(edit.expr()))
            .map(
                edit -> edit.and(Smells.of(old, edit.expr(), site.isLoopCondition(), vocabulary())))
            .map(edit -> edit.and(names.of(edit))));
  }
}
