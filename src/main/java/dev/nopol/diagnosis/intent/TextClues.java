package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.expectation.Mismatch;
import dev.nopol.testing.TestResult;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The clues that can be read without running anything: in the code, its comments and its commit.
 */
final class TextClues {
  /** In tokens: an operator, a clause or a short guard. More is a rewrite. */
  static final int SMALL_EDIT = 12;

  /** A culprit is a small part of a commit that is this many times its size. */
  private static final int LARGER = 3;

  private static final Pattern CHANGELOG =
      Pattern.compile("(?i)(.*/)?(change|news|release|history|upgrad|migrat)[^/]*(/.*)?");
  private static final Set<String> PLAIN_VALUES = Set.of("0", "1", "\"\"");

  private final Culprit culprit;
  private final RecentChange.Commit commit;
  private final RecentChange change;
  private final CommitMessage message;
  private final List<Token> gained;
  private final List<Token> lost;
  private final int commitSize;

  TextClues(Culprit culprit, RecentChange.Commit commit, RecentChange change) {
    this.culprit = culprit;
    this.commit = commit;
    this.change = change;
    this.message = new CommitMessage(commit.subject());
    this.gained = culprit.parts().stream().flatMap(part -> part.gained().stream()).toList();
    this.lost = culprit.parts().stream().flatMap(part -> part.lost().stream()).toList();
    this.commitSize = commit.mainParts().mapToInt(Part::size).sum();
  }

  boolean isWhole() {
    return !culprit.first().isMoved() && 2 * culprit.size() >= commitSize;
  }

  Set<Clue> all() {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    boolean refactoring = message.claimsToKeepBehaviour();
    boolean rewrite =
        !refactoring
            && message.speaksOfRearranging()
            && !lost.isEmpty()
            && (!isWhole() || culprit.size() > SMALL_EDIT);
    ChangedComments comments = ChangedComments.around(culprit.first());
    add(clues, Clue.CALLED_A_REFACTORING, refactoring);
    add(clues, Clue.SOUNDS_LIKE_A_REWRITE, rewrite);
    add(clues, Clue.ANNOUNCED, !refactoring && !rewrite && message.announcesBehaviour());
    // A refactoring's message names the code that it touches, which tells nothing.
    add(
        clues,
        Clue.NAMED_BY_THE_MESSAGE,
        (refactoring || rewrite)
            ? Stems.meet(Stems.of(commit.message()), newValues())
            : names(commit.message()));
    add(
        clues,
        Clue.NAMED_BY_THE_CHANGELOG,
        change.files().stream()
            .filter(TextClues::isChangelog)
            .anyMatch(file -> names(addedText(file))));
    add(
        clues,
        Clue.COMMENT_CHANGED,
        isWhole()
            ? !comments.changedWords().isEmpty()
            : Stems.meet(comments.changedWords(), ownWords()));
    add(clues, Clue.OUTCOME_FORETOLD, culprit.tests().stream().anyMatch(this::isForetold));
    add(clues, Clue.REWORDED, onlyRewords());
    add(clues, Clue.WHOLE_CHANGE, isWhole());
    add(clues, Clue.BRINGS_SOMETHING_NEW, bringsSomethingNew());
    add(clues, Clue.MOVED, culprit.first().isMoved());
    add(clues, Clue.SMALL_PART, !culprit.first().isMoved() && isSmallPart());
    add(
        clues,
        Clue.STILL_DOCUMENTED,
        lost.stream().anyMatch(token -> token.is("throw"))
            && lost.stream()
                .map(Token::text)
                .anyMatch(name -> name.endsWith("Exception") && comments.stillPromises(name)));
    add(
        clues,
        Clue.BOUND_AGAINST_THE_MESSAGE,
        lost.isEmpty()
            && message.leavesTheBoundOut()
            && gained.stream().anyMatch(token -> token.is("<=") || token.is(">=")));
    return clues;
  }

  /**
   * One word may be there by chance; the new outcome has to be named in two or more, and in full.
   */
  private boolean isForetold(TestResult test) {
    return Optional.ofNullable(test.failure())
        .flatMap(Mismatch::of)
        .map(
            values ->
                Stems.minus(
                    Stems.of(values.actual().replaceAll("\\d", " ")), Stems.of(values.expected())))
        .filter(news -> news.size() > 1 && Stems.of(commit.message()).containsAll(news))
        .isPresent();
  }

  /** Other words, which a lost space or a slip in copying does not bring. */
  private boolean onlyRewords() {
    return !culprit.first().isMoved()
        && !lost.isEmpty()
        && Stream.concat(gained.stream(), lost.stream())
            .allMatch(token -> token.text().startsWith("\"") && token.text().contains(" "))
        && !newValues().isEmpty();
  }

  private boolean isSmallPart() {
    boolean replaces = !culprit.hunk().removed().isEmpty();
    return replaces && culprit.size() <= SMALL_EDIT && LARGER * culprit.size() <= commitSize;
  }

  /** By its own words; or by those around it, unless the text is about the commit's other code. */
  private boolean names(String text) {
    Set<String> words = Stems.of(text);
    Set<String> around = surroundings();
    Set<String> others =
        Stems.minus(
            Stems.of(commit.mainParts().flatMap(part -> part.gained().stream()).toList()), around);
    return Stems.meet(words, ownWords())
        || (Stems.meet(words, around) && (isWhole() || !Stems.meet(words, others)));
  }

  private Set<String> ownWords() {
    return Stems.of(Stream.concat(gained.stream(), lost.stream()).toList());
  }

  /** The names of its method and of the red tests, and the words of its line. */
  private Set<String> surroundings() {
    Part part = culprit.first();
    FileText now = part.file().now();
    return Stems.of(
        String.join(
            " ",
            Stream.of(
                    now.methodAt(part.line()).map(FileText.Method::name).stream(),
                    Token.texts(
                        part.file().now().on(part.line()).stream()
                            .filter(token -> !culprit.hunk().gained().contains(token))
                            .toList())
                        .stream(),
                    culprit.tests().stream()
                        .map(test -> test.id().methodName().replaceAll("\\d", "")))
                .flatMap(names -> names)
                .toList()));
  }

  private Set<String> newValues() {
    return Stems.minus(Stems.of(newLiterals()), Stems.of(lost));
  }

  private List<Token> newLiterals() {
    List<String> old =
        Token.texts(culprit.parts().stream().flatMap(part -> part.removed().stream()).toList());
    return gained.stream()
        .filter(
            token ->
                token.kind() == Token.Kind.LITERAL
                    && !PLAIN_VALUES.contains(token.text())
                    && !old.contains(token.text()))
        .toList();
  }

  /** A slip mostly garbles or loses what was there. */
  private boolean bringsSomethingNew() {
    FileText now = culprit.first().file().now();
    boolean otherCall =
        culprit.size() <= SMALL_EDIT
            && culprit.first().gained().stream()
                .anyMatch(
                    token ->
                        token.kind() == Token.Kind.WORD && now.has(now.indexAt(token.end()), "("));
    return !newLiterals().isEmpty() || otherCall || (lost.isEmpty() && gained.size() > 1);
  }

  private static boolean isChangelog(EditedFile file) {
    return file.role() == FileRole.PROSE && CHANGELOG.matcher(file.path()).matches();
  }

  private static String addedText(EditedFile file) {
    return String.join(
        "\n", Token.texts(file.parts().stream().flatMap(part -> part.gained().stream()).toList()));
  }

  private static void add(Set<Clue> clues, Clue clue, boolean holds) {
    if (holds) {
      clues.add(clue);
    }
  }
}
