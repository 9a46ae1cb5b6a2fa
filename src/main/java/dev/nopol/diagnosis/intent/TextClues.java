package dev.nopol.diagnosis.intent;

import dev.nopol.base.Wording;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Mismatch;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.patch.JavaNames;
import dev.nopol.patch.Token;
import dev.nopol.testing.TestResult;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The clues that can be read without running anything: in the code, its comments and its commit.
 */
final class TextClues {
  /** In tokens: an operator, a clause or a short guard. More is a rewrite. */
  static final int SMALL_EDIT = 12;

  /** A culprit is a small part of a commit that is this many times its size. */
  static final int LARGER = 3;

  private static final Pattern CHANGELOG =
      Pattern.compile("(?i)(.*/)?(change|news|release|history|upgrad|migrat)[^/]*(/.*)?");

  /** The lost tokens, a space, and the gained ones. */
  private static final Pattern NEGATION =
      Pattern.compile("!(\\(\\))? | !(\\(\\))?|== !=|!= ==|< >=|>= <|> <=|<= >");

  private static final Pattern END_OF_A_TYPE = Pattern.compile("(?!else$|do$)\\w+|>+|]");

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
    this.message = CommitMessage.of(commit.subject(), change.title());
    this.gained = culprit.parts().stream().flatMap(part -> part.gained().stream()).toList();
    this.lost = culprit.parts().stream().flatMap(part -> part.lost().stream()).toList();
    this.commitSize = commit.size();
  }

  boolean isWhole() {
    return !culprit.first().isMoved()
        && 2 * culprit.parts().stream().mapToInt(Part::size).sum() >= commitSize;
  }

  Map<Clue, String> all() {
    Map<Clue, String> clues = new EnumMap<>(Clue.class);
    readTheMessage(clues);
    change.files().stream()
        .filter(TextClues::isChangelog)
        .flatMap(file -> addedText(file).lines())
        .filter(this::names)
        .findFirst()
        .ifPresent(line -> clues.put(Clue.NAMED_BY_THE_CHANGELOG, Quote.ofCode(line)));
    ChangedComments comments = ChangedComments.around(culprit.first());
    if (isWhole()
        ? !comments.changedWords().isEmpty()
        : Stems.meet(comments.changedWords(), ownWords())) {
      clues.put(Clue.COMMENT_CHANGED, comments.quoted());
    }
    lost.stream()
        .map(Token::text)
        .filter(
            name ->
                name.endsWith("Exception")
                    && comments.stillPromises(name)
                    && Token.texts(lost).contains("throw"))
        .findFirst()
        .ifPresent(name -> clues.put(Clue.STILL_DOCUMENTED, Quote.of("@throws " + name)));
    Novelty.of(culprit.parts()).ifPresent(news -> clues.put(Clue.BRINGS_SOMETHING_NEW, news));
    String difference = culprit.first().quoted();
    add(clues, Clue.REWORDED, onlyRewords(), difference);
    add(clues, Clue.TURNED_ROUND, turnsRound(), difference);
    unusedVariable().ifPresent(name -> clues.put(Clue.UNUSED_VALUE, Quote.of(name)));
    // A rename or a move is few tokens, so that a statement lost on the way may well be more.
    // And that a refactoring consists of its rewrite is no news.
    boolean isToBeExpected =
        gained.isEmpty()
            ? culprit.size() < commitSize
                && (clues.containsKey(Clue.CALLED_A_REFACTORING)
                    || clues.containsKey(Clue.SOUNDS_LIKE_A_REWRITE))
            : isRewrite() && clues.containsKey(Clue.CALLED_A_REFACTORING);
    add(
        clues,
        Clue.WHOLE_CHANGE,
        isWhole() && !isToBeExpected,
        commit.sha() == null ? "" : "in commit " + Wording.shortSha(commit.sha()));
    add(clues, Clue.MOVED, culprit.first().isMoved(), difference);
    add(clues, Clue.SMALL_PART, !culprit.first().isMoved() && isSmallPart(), difference);
    return clues;
  }

  private void readTheMessage(Map<Clue, String> clues) {
    boolean announces = message.announcesBesideARewrite();
    boolean refactoring = !announces && message.claimsToKeepBehaviour();
    boolean rewrite =
        !announces && !refactoring && message.speaksOfRearranging() && (!isWhole() || isRewrite());
    String subject = Quote.of(message.subject());
    add(clues, Clue.CALLED_A_REFACTORING, refactoring, subject);
    add(clues, Clue.SOUNDS_LIKE_A_REWRITE, rewrite, subject);
    add(
        clues,
        Clue.ANNOUNCED,
        announces || (!refactoring && !rewrite && message.announcesBehaviour()),
        subject);
    add(
        clues,
        Clue.OUTCOME_FORETOLD,
        culprit.tests().stream().anyMatch(this::isForetold),
        Quote.ofCode(commit.message().isBlank() ? change.title() : commit.message()));
    add(
        clues,
        Clue.BOUND_AGAINST_THE_MESSAGE,
        lost.isEmpty()
            && message.leavesTheBoundOut()
            && gained.stream().anyMatch(token -> token.is("<=") || token.is(">=")),
        subject);
    // A refactoring's message names the code that it touches, which tells nothing.
    Stream.of(commit.message(), change.title())
        .filter(
            text ->
                (refactoring || rewrite) ? Stems.meet(Stems.of(text), newValues()) : names(text))
        .findFirst()
        .ifPresent(text -> clues.put(Clue.NAMED_BY_THE_MESSAGE, Quote.ofCode(text)));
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
        .filter(
            news ->
                news.size() > 1
                    && Stems.of(commit.message() + "\n" + change.title()).containsAll(news))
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

  private boolean isRewrite() {
    return !lost.isEmpty() && culprit.size() > SMALL_EDIT;
  }

  /** The old tests passed on the old sense, so the opposite is seldom what anybody wants. */
  private boolean turnsRound() {
    return NEGATION
        .matcher(String.join("", Token.texts(lost)) + " " + String.join("", Token.texts(gained)))
        .matches();
  }

  /** A local variable that the change declared in the culprit's method, and that nothing reads. */
  private Optional<String> unusedVariable() {
    Part part = culprit.first();
    List<Token> method =
        part.file().now().methodAt(part.line()).map(FileText.Method::tokens).orElse(List.of());
    List<String> words = Token.texts(method);
    return IntStream.range(Math.max(1, words.indexOf("{")), words.size() - 1)
        .filter(
            at -> words.get(at + 1).equals("=") && Collections.frequency(words, words.get(at)) == 1)
        .filter(
            at ->
                END_OF_A_TYPE.matcher(words.get(at - 1)).matches()
                    && !words.get(at).matches("_|(ignore|unused).*"))
        .mapToObj(method::get)
        .filter(name -> part.file().parts().stream().anyMatch(hunk -> hunk.added().contains(name)))
        .filter(name -> !Token.texts(part.file().now().statementAt(name.line())).contains("try"))
        .map(Token::text)
        .findFirst();
  }

  private boolean isSmallPart() {
    return !culprit.hunk().removed().isEmpty()
        && !isWhole()
        && LARGER * culprit.size() <= commitSize;
  }

  /** By its own words; or by those around it, unless the text is about the commit's other code. */
  private boolean names(String text) {
    // "Update Invoices" says where, and not what.
    String type = culprit.first().file().name().replaceFirst("\\..*", "");
    Set<String> words = Stems.of(JavaNames.word(Pattern.quote(type)).matcher(text).replaceAll(" "));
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
    return Stems.minus(Stems.of(Novelty.literals(culprit.parts())), Stems.of(lost));
  }

  private static boolean isChangelog(EditedFile file) {
    return file.role() == FileRole.PROSE && CHANGELOG.matcher(file.path()).matches();
  }

  private static String addedText(EditedFile file) {
    return String.join(
        "\n", Token.texts(file.parts().stream().flatMap(part -> part.gained().stream()).toList()));
  }

  private static void add(Map<Clue, String> clues, Clue clue, boolean holds, String evidence) {
    if (holds) {
      clues.put(clue, evidence);
    }
  }
}
