package dev.nopol.source.traits;

import dev.nopol.base.SameEnds;
import dev.nopol.rules.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.apache.commons.lang3.StringUtils;

/**
 * Describes an edit by its tokens alone, whichever generator made it: its shape, the words that
 * come and go, how alike the names are, and how usual the new code is in its file and project.
 */
public final class EditTraits {
  private static final int TOKENS_OF_A_SHAPE = 6;

  private final Neighbourhood around;
  private final String generator;
  private final List<String> traits = new ArrayList<>();

  private EditTraits(Neighbourhood around, String generator) {
    this.around = around;
    this.generator = generator;
  }

  /**
   * The traits of writing the tokens {@code after} for those {@code before}.
   *
   * @param purpose the name of what gets the changed value; may be empty
   * @param hints traits that the generator knows
   */
  public static List<String> of(
      Neighbourhood around,
      String generator,
      List<String> before,
      List<String> after,
      String purpose,
      List<String> hints) {
    EditTraits edit = new EditTraits(around, generator);
    edit.traits.add(generator);
    edit.both("in:" + around.kind());
    hints.forEach(edit::both);
    edit.describe(before, after, purpose);
    return edit.traits;
  }

  private void describe(List<String> old, List<String> now, String purpose) {
    SameEnds ends = SameEnds.of(old, now);
    int start = ends.front();
    int tail = ends.back();
    List<String> removed = ends.middleOf(old);
    List<String> added = ends.middleOf(now);
    List<String> lost = without(removed, added);
    List<String> gained = without(added, removed);
    own("shape:" + shape(lost) + ">" + shape(gained));
    own("behind:" + shape(old.subList(Math.max(0, start - 1), start)));
    own(
        "before:"
            + shape(old.subList(old.size() - tail, Math.min(old.size(), old.size() - tail + 1))));
    both("loses:" + Buckets.of(lost.size()));
    both("gains:" + Buckets.of(gained.size()));
    both("length:" + Buckets.of(old.size()));
    words(lost, gained);
    names(namesIn(lost), namesIn(gained), old, purpose);
    usual("new", now, start, now.size() - tail, 0);
    usual("old", old, start, old.size() - tail, 1);
  }

  private void words(List<String> lost, List<String> gained) {
    lost.stream()
        .filter(EditTraits::isTelling)
        .distinct()
        .limit(TOKENS_OF_A_SHAPE)
        .forEach(word -> traits.add("-" + word));
    gained.stream()
        .filter(EditTraits::isTelling)
        .distinct()
        .limit(TOKENS_OF_A_SHAPE)
        .forEach(word -> traits.add("+" + word));
    if (lost.size() == 1
        && gained.size() == 1
        && isTelling(lost.get(0))
        && isTelling(gained.get(0))) {
      traits.add(lost.get(0) + ">" + gained.get(0));
    }
  }

  private void names(List<String> lost, List<String> gained, List<String> old, String purpose) {
    String goes = String.join(" ", lost);
    String comes = String.join(" ", gained);
    Set<String> rest = Names.words(String.join(" ", without(old, lost)));
    if (!lost.isEmpty()) {
      both("lost-in-method:" + least(lost, around.member()));
      likenesses("lost", Names.words(goes), purpose, rest);
    }
    if (!gained.isEmpty()) {
      both("gained-in-method:" + least(gained, around.member()));
      both("gained-in-file:" + least(gained, around.file()));
      both("gained-in-project:" + least(gained, around.project()));
      both(
          "gained-is:"
              + (old.containsAll(gained)
                  ? "here"
                  : around.near().containsAll(gained) ? "near" : "far"));
      likenesses("gained", Names.words(comes), purpose, rest);
    }
    if (!lost.isEmpty() && !gained.isEmpty()) {
      both("gained-like-lost:" + Buckets.ofShare(Names.likeness(comes, goes)));
      both("shared-letters:" + Buckets.ofShare(sharedLetters(comes, goes)));
    }
  }

  private void likenesses(String side, Set<String> words, String purpose, Set<String> rest) {
    both(side + "-like-purpose:" + Buckets.ofShare(Names.likeness(words, Names.words(purpose))));
    both(side + "-like-method:" + Buckets.ofShare(Names.likeness(words, around.method())));
    both(side + "-like-rest:" + Buckets.ofShare(Names.likeness(words, rest)));
  }

  /** How many of the phrases across the edit stand elsewhere; {@code own} is this one's count. */
  private void usual(String side, List<String> tokens, int from, int to, int own) {
    List<List<String>> phrases = new ArrayList<>();
    for (int i = Math.max(0, from - Phrases.LONGEST + 1);
        i < to && i + Phrases.LONGEST <= tokens.size();
        i++) {
      phrases.add(tokens.subList(i, i + Phrases.LONGEST));
    }
    if (!phrases.isEmpty()) {
      both(side + "-said-in-method:" + share(phrases, around.member(), own));
      both(side + "-said-in-file:" + share(phrases, around.file(), own));
      both(side + "-said-in-project:" + share(phrases, around.project(), own));
      traits.add(
          side
              + "-count-in-project:"
              + Buckets.of(phrases.stream().mapToInt(around.project()::count).min().orElseThrow()));
    }
  }

  private static int share(List<List<String>> phrases, Phrases in, int own) {
    return Buckets.ofShare(
        (double) phrases.stream().filter(each -> in.count(each) > own).count() / phrases.size());
  }

  private static int least(List<String> names, Phrases in) {
    return Buckets.of(names.stream().mapToInt(name -> in.count(List.of(name))).min().orElseThrow());
  }

  /** The share of the longer name that the two have in common at their ends. */
  private static double sharedLetters(String one, String other) {
    int front = StringUtils.getCommonPrefix(one, other).length();
    int back =
        StringUtils.getCommonPrefix(StringUtils.reverse(one), StringUtils.reverse(other)).length();
    return (double) Math.min(front + back, Math.min(one.length(), other.length()))
        / Math.max(one.length(), other.length());
  }

  private static List<String> without(List<String> tokens, List<String> others) {
    List<String> left = new ArrayList<>(tokens);
    others.forEach(left::remove);
    return left;
  }

  private static List<String> namesIn(List<String> tokens) {
    return tokens.stream().filter(EditTraits::isName).toList();
  }

  private static boolean isName(String token) {
    return Character.isJavaIdentifierStart(token.charAt(0)) && !SourceVersion.isKeyword(token);
  }

  private static boolean isTelling(String token) {
    return "().,;\"'".indexOf(token.charAt(0)) < 0;
  }

  /** The tokens with each name and literal as its kind. */
  private static String shape(List<String> tokens) {
    StringBuilder shape = new StringBuilder();
    for (String token : tokens.subList(0, Math.min(tokens.size(), TOKENS_OF_A_SHAPE))) {
      char first = token.charAt(0);
      if (isName(token)) {
        shape.append(
            !Character.isUpperCase(first) ? 'n' : StringUtils.isMixedCase(token) ? 'T' : 'C');
      } else {
        shape.append(
            first == '"' || first == '\''
                ? String.valueOf(first)
                : Character.isDigit(first) && !token.equals("0") && !token.equals("1")
                    ? "9"
                    : token);
      }
    }
    return shape.toString();
  }

  private void both(String trait) {
    traits.add(trait);
    own(trait);
  }

  private void own(String trait) {
    traits.add(generator + "|" + trait);
  }
}
