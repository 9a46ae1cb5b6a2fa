package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.patch.Token;
import dev.nopol.result.Diagnosis;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A culprit, with what tells whether its author meant it.
 *
 * @param clues each with its evidence
 */
public record Intent(Culprit culprit, RecentChange.Commit commit, Map<Clue, String> clues) {
  /** Where nothing tells, the change stands: a wrong patch costs more than none. */
  public boolean isSlip() {
    return weight() < 0;
  }

  /** Whether one weak sign would tip it. Without a patch, its author then gets both ways out. */
  public boolean isNarrowSlip() {
    return weight() == -1;
  }

  /** Whether a fix could show it to be a slip, and so is worth looking for. */
  public boolean mayBeASlip() {
    return weight() + Clue.FIX_KEEPS_THE_REWRITE.weight < 0
        || has(Clue.BOUND_AGAINST_THE_MESSAGE)
        || (has(Clue.NEEDED_BY_A_NEW_TEST) && !changesOnlyValues());
  }

  /** Whether no text of its author speaks of it, and it brings nothing new. */
  boolean isUnspoken() {
    return Stream.of(
            Clue.ANNOUNCED,
            Clue.NAMED_BY_THE_MESSAGE,
            Clue.NAMED_BY_THE_CHANGELOG,
            Clue.COMMENT_CHANGED,
            Clue.BRINGS_SOMETHING_NEW)
        .noneMatch(this::has);
  }

  public boolean has(Clue clue) {
    return clues.containsKey(clue);
  }

  public List<Diagnosis.Sign> signs() {
    return new TreeMap<>(clues)
        .entrySet().stream().map(clue -> clue.getKey().sign(clue.getValue())).toList();
  }

  Intent with(Clue clue, String evidence) {
    Map<Clue, String> all = new HashMap<>(clues);
    all.put(clue, evidence);
    return new Intent(culprit, commit, all);
  }

  /**
   * Whether the change itself looks unmeant. A crash or a new test shows that something is wrong
   * with it, and not that its author would do without it.
   */
  boolean looksUnmeant() {
    return weight()
            - Stream.of(Clue.CRASH, Clue.TEST_WRITTEN)
                .filter(this::has)
                .mapToInt(clue -> clue.weight)
                .sum()
        < 0;
  }

  private int weight() {
    return clues.keySet().stream().mapToInt(clue -> clue.weight).sum();
  }

  /** New code can hold a slip beside its purpose; a new value is its purpose. */
  private boolean changesOnlyValues() {
    return culprit.parts().stream()
        .flatMap(part -> part.gained().stream())
        .allMatch(token -> token.kind() == Token.Kind.LITERAL);
  }
}
