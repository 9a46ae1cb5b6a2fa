package dev.nopol.generators;

import dev.nopol.expression.Expr;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.Clauses;
import dev.nopol.rules.Namesakes;
import dev.nopol.rules.NearEdits;
import dev.nopol.rules.Smells;
import dev.nopol.rules.Vocabulary;
import dev.nopol.source.Site;
import dev.nopol.source.sites.Surroundings;
import dev.nopol.source.terms.SiteVocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rules propose at one site. This needs the source alone, and is worked out on demand. */
public final class SiteEdits {
  private final Site site;
  private @Nullable Vocabulary vocabulary;
  private @Nullable List<Candidate> near;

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

  /** The expressions that are one small edit away, cheapest first; none for a statement. */
  public synchronized List<Candidate> near() {
    if (near == null) {
      near = site.isStatement() ? List.of() : findNear();
    }
    return near;
  }

  /** The single tests that a new clause or guard here can be, cheapest first. */
  public List<Candidate> clauses() {
    return Clauses.of(site.original(), vocabulary());
  }

  private List<Candidate> findNear() {
    Expr old = site.original();
    Namesakes names = new Namesakes(new Surroundings(site).purpose(), old);
    List<Candidate> edits =
        site.isValue() ? NearEdits.ofValue(old, vocabulary()) : NearEdits.of(old, vocabulary());
    return edits.stream()
        .filter(edit -> site.admits(edit.expr()))
        .map(edit -> edit.and(Smells.of(old, edit.expr(), site.isLoopCondition(), vocabulary())))
        .map(edit -> edit.and(names.of(edit)))
        .sorted(Candidate.CHEAPEST_FIRST)
        .toList();
  }
}
