package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.diagnosis.culprit.Culprit;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;

/** A culprit, with what tells whether its author meant it. */
public record Intent(Culprit culprit, RecentChange.Commit commit, Set<Clue> clues) {
  /** Where nothing tells, the change stands: a wrong patch costs more than none. */
  public boolean isSlip() {
    return weight() < 0;
  }

  /**
   * Whether the author showed the intent, and no patch could make a slip of it: a search is then
   * wasted.
   */
  public boolean isPlainlyMeant() {
    return clues.stream().anyMatch(Clue::statesIntent)
        && !clues.contains(Clue.BOUND_AGAINST_THE_MESSAGE)
        && weight() + Clue.PATCH_KEEPS_THE_REWRITE.weight >= 0
        && culprit.shown() != Culprit.Shown.BY_COVERAGE_ALONE
        && (!clues.contains(Clue.NEEDED_BY_A_NEW_TEST) || changesOnlyValues());
  }

  /**
   * Whether a single weak sign would tip it. Without a patch, its author then gets both ways out.
   */
  public boolean isNarrowSlip() {
    return weight() == -1;
  }

  public Intent with(Collection<Clue> more) {
    Set<Clue> all = EnumSet.noneOf(Clue.class);
    all.addAll(clues);
    all.addAll(more);
    return new Intent(culprit, commit, all);
  }

  private int weight() {
    return clues.stream().mapToInt(clue -> clue.weight).sum();
  }

  /** New code can hold a slip beside its purpose; a new value is its purpose. */
  private boolean changesOnlyValues() {
    return culprit.parts().stream()
        .flatMap(part -> part.gained().stream())
        .allMatch(token -> token.kind() == Token.Kind.LITERAL);
  }
}
