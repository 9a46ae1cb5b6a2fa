package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.culprit.Reversals;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.patch.Token;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fix shows about a culprit. Any fix takes the change's effect away for the red test's
 * input; the question is whether the rest of the change lives on.
 */
public record FixClues(RecentChange change, ExecutedLines lines, Reversals reversals) {
  /** In tokens: {@code return x;}. A longer line does work of its own. */
  private static final int BARE_EXIT = 3;

  /** The intent as it looks beside an edit that passes the tests. */
  public Intent beside(Intent intent, TreeEdit fix) {
    Culprit culprit = intent.culprit();
    Part place = fix.parts().get(0);
    boolean movesABound = fix.kind() == TreeEdit.Kind.MOVES_A_BOUND;
    boolean leavesTheBoundOut =
        movesABound && place.gained().stream().allMatch(token -> token.is("<=") || token.is(">="));
    if (fix.kind() == TreeEdit.Kind.COMPLETES
        || (leavesTheBoundOut && intent.has(Clue.BOUND_AGAINST_THE_MESSAGE))) {
      return intent.with(Clue.FIX_KEEPS_THE_PURPOSE, evidence(fix));
    }
    Intent seen = intent;
    if (intent.has(Clue.NEEDED_BY_A_NEW_TEST)) {
      // A bound can be threaded between the inputs of an old test and a new one.
      if (fix.kind() == TreeEdit.Kind.ADAPTS || fix.kind() == TreeEdit.Kind.RESTORES) {
        seen = intent.with(Clue.FIX_KEEPS_THE_PURPOSE, evidence(fix));
      }
    } else if (!intent.has(Clue.MOVED) && keepsTheRewrite(intent, fix)) {
      seen = intent.with(Clue.FIX_KEEPS_THE_REWRITE, evidence(fix));
    }
    return seen.isSlip() && !undoesARewrite(fix)
        ? killedLine(culprit, fix)
            .map(line -> intent.with(Clue.FIX_KILLS_NEW_CODE, line))
            .orElse(seen)
        : seen;
  }

  /** Whether its author would take the fix for one, and not for the change thrown away. */
  public boolean isWorthOffering(Intent intent, TreeEdit fix) {
    return !fix.kind().takesBack()
        || ((intent.looksUnmeant() || Novelty.of(fix.parts()).isEmpty())
            && (fix.kind() == TreeEdit.Kind.RESTORES
                || fix.size() <= TextClues.SMALL_EDIT
                || keepsMost(intent.commit(), fix)));
  }

  /** However large the commit, to throw away a piece of its work is an undo. */
  public static boolean keepsMost(RecentChange.Commit commit, TreeEdit fix) {
    return !fix.kind().takesBack() || (2 * fix.size() < commit.size() && !discardsWork(fix));
  }

  private static boolean discardsWork(TreeEdit fix) {
    return fix.kind() == TreeEdit.Kind.REVERTS
        && !Part.isMove(fix.parts())
        && fix.parts().stream().mapToInt(part -> part.gained().size()).sum() > TextClues.SMALL_EDIT;
  }

  /** Old code in the place of its rewrite ends the new code by its nature, which says nothing. */
  private static boolean undoesARewrite(TreeEdit fix) {
    return discardsWork(fix)
        && fix.parts().stream().mapToInt(part -> part.lost().size()).sum() > TextClues.SMALL_EDIT;
  }

  /** The calls and values that a culprit brought, as far as a fix that adapts it keeps them. */
  public static Stream<String> newWordsKept(Culprit culprit, TreeEdit fix) {
    List<Token> dropped = fix.parts().stream().flatMap(part -> part.gained().stream()).toList();
    return Stream.concat(
            Novelty.calls(culprit.parts()).stream(), Novelty.literals(culprit.parts()).stream())
        .filter(word -> fix.kind().isGuess() && !dropped.contains(word))
        .map(Token::text);
  }

  private boolean keepsTheRewrite(Intent intent, TreeEdit fix) {
    Culprit culprit = intent.culprit();
    Part place = fix.parts().get(0);
    List<Part> around =
        Stream.concat(
                place.file().parts().stream().filter(place::isBeside),
                culprit.parts().stream().map(Part::hunk))
            .distinct()
            .toList();
    int size = around.stream().mapToInt(Part::size).sum();
    return (size > TextClues.SMALL_EDIT || intent.isUnspoken())
        && size >= TextClues.LARGER * fix.size()
        // One `else` can put a whole block back, and leave nothing of the rewrite.
        && size > place.file().undoneBy(fix.parts()) + fix.size()
        && !isNamed(intent, fix)
        && Novelty.literals(around).isEmpty()
        && (fix.kind() != TreeEdit.Kind.REVERTS || Novelty.of(fix.parts()).isEmpty())
        && around.stream().anyMatch(part -> !part.lost().isEmpty());
  }

  /** Whether the author speaks of the very lines that the fix would change. */
  private boolean isNamed(Intent intent, TreeEdit fix) {
    return intent.has(Clue.NAMED_BY_THE_MESSAGE)
        && Stems.meet(
            Stems.of(intent.commit().message() + "\n" + change.title()),
            Stems.of(
                fix.parts().stream()
                    .flatMap(
                        part ->
                            Stream.concat(
                                part.lost().stream(), part.file().now().on(part.line()).stream()))
                    .toList()));
  }

  private static String evidence(TreeEdit fix) {
    return "at " + Quote.of(fix.parts().get(0).toString());
  }

  /** A line that the change wrote, that only the red tests execute, and that then none does. */
  private Optional<String> killedLine(Culprit culprit, TreeEdit fix) {
    Part hunk = culprit.hunk();
    EditedFile file = hunk.file();
    Set<List<String>> earlier =
        change.parts(role -> role == FileRole.MAIN_SOURCE).stream()
            .flatMap(
                part ->
                    part.removed().stream()
                        .collect(Collectors.groupingBy(Token::line))
                        .values()
                        .stream())
            .map(Token::texts)
            .collect(Collectors.toSet());
    int shortest = Novelty.literals(fix.parts()).isEmpty() ? BARE_EXIT + 1 : 2;
    List<Integer> onlyRed =
        lines
            .among(file, hunk.gained().stream().mapToInt(Token::line).distinct(), culprit.tests())
            .filter(
                line ->
                    lines.passingTestsAt(file, line) == 0
                        && file.now().on(line).size() >= shortest
                        && !earlier.contains(Token.texts(file.now().on(line))))
            .boxed()
            .toList();
    if (onlyRed.isEmpty() || culprit.first().isMoved() || Part.isMove(fix.parts())) {
      return Optional.empty();
    }
    List<TestResult> mended = reversals.cover(fix.parts(), culprit.tests());
    return onlyRed.stream()
        .filter(
            line ->
                !mended.isEmpty()
                    && lines.among(file, IntStream.of(line), mended).findAny().isEmpty())
        .findFirst()
        .map(line -> Quote.ofCode(file.now().textOf(file.now().on(line))));
  }
}
