package dev.nopol.generators;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.patch.Lexer;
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
import org.jspecify.annotations.Nullable;

/** What the rules propose at one site. This needs the source alone, and is worked out on demand. */
public final class SiteEdits {
  private final Site site;
  private @Nullable Vocabulary vocabulary;
  private @Nullable List<Candidate> near;
  private @Nullable List<Candidate> clauses;
  private @Nullable Setting setting;

  /** What the traits of all candidates here have in common. */
  private record Setting(Neighbourhood around, String old, List<String> tokens, String purpose) {}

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
      clauses =
          Clauses.of(site.original(), vocabulary()).stream()
              .map(this::scoredClause)
              .sorted(Candidate.CHEAPEST_FIRST)
              .toList();
    }
    return clauses;
  }

  /** What the model reads of a near edit or a clause. It knows every clause as joined by AND. */
  public List<String> traitsOf(Candidate candidate) {
    boolean isClause = !candidate.move().isNear();
    List<String> hints =
        candidate.features().amounts().keySet().stream()
            .filter(feature -> feature != Feature.RARE_IN_REAL_FIXES)
            .map(Feature::label)
            .toList();
    Setting here = setting();
    String kept = isClause && site.isCondition() ? here.old() + " && " : "";
    return EditTraits.of(
        here.around(),
        isClause ? "clause" : candidate.generator(),
        here.tokens(),
        Lexer.words("(" + kept + Printer.print(candidate.expr()) + ")"),
        here.purpose(),
        hints);
  }

  /** Real fixes come without their crashes, so the model cannot judge a check for one. */
  private Candidate scoredClause(Candidate clause) {
    return clause.features().has(Feature.CHECK_FOR_THE_CRASH)
        ? clause
        : clause.and(EditModel.of(traitsOf(clause)));
  }

  private Candidate scoredEdit(Candidate edit) {
    return new Candidate(
        edit.expr(), edit.rule(), edit.move(), EditModel.of(edit.features(), traitsOf(edit)));
  }

  private synchronized Setting setting() {
    if (setting == null) {
      String old = site.isStatement() ? "" : Printer.print(site.original());
      setting =
          new Setting(
              Neighbourhood.of(
                  site.parsed,
                  site.scope,
                  site.span(),
                  site.kind().name().toLowerCase(Locale.ROOT),
                  site.methodName()),
              old,
              Lexer.words("(" + old + ")"),
              new Surroundings(site).purpose());
    }
    return setting;
  }

  private List<Candidate> findNear() {
    Expr old = site.original();
    Namesakes names = new Namesakes(setting().purpose(), old);
    List<Candidate> edits = NearEdits.of(old, vocabulary());
    return edits.stream()
        .filter(edit -> site.admits(edit.expr()))
        .map(edit -> edit.and(Smells.of(old, edit.expr(), site.isLoopCondition(), vocabulary())))
        .map(edit -> scoredEdit(edit.and(names.of(edit))))
        .sorted(Candidate.CHEAPEST_FIRST)
        .toList();
  }
}
