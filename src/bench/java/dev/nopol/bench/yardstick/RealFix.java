package dev.nopol.bench.yardstick;

import dev.nopol.base.SameEnds;
import dev.nopol.patch.Lexer;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What the maintainers did to a file, and whether an edit does the same. */
final class RealFix {
  private static final Pattern THROWN = Pattern.compile("(?s)throw new .*?\\)\\s*;");
  private static final Pattern THROW = Pattern.compile("throw new (\\w+)");

  /** These come and go with the form of a condition, or with an import. */
  private static final Set<String> OF_FORM =
      Set.of(
          "this",
          "if",
          "else",
          "return",
          "continue",
          "isEmpty",
          "size",
          "length",
          "true",
          "false",
          "final",
          "java",
          "util",
          "regex",
          "nio",
          "charset",
          "concurrent");

  private final SourceFile file;
  private final String fixed;
  private final List<Token> old;
  private final List<Token> now;
  private final int front;
  private final int back;
  private final long gain;
  private final Map<Span, Optional<String>> spelled = new HashMap<>();

  RealFix(SourceFile file, String fixed) {
    this.file = file;
    this.fixed = fixed;
    this.old = code(file.text());
    this.now = code(fixed);
    int shorter = Math.min(old.size(), now.size());
    SameEnds ends =
        SameEnds.of(old.stream().map(Token::text).toList(), now.stream().map(Token::text).toList());
    int same = ends.front();
    int tail = ends.back();
    // An added or removed statement may begin as the next one does.
    boolean isWhole =
        same + tail == shorter
            && joined(old, same, tail).concat(joined(now, same, tail)).contains(";");
    while (isWhole
        && same > 0
        && !old.get(same - 1).text().matches("[;{}:]|else")
        && (old.size() > now.size() ? old : now)
            .get(Math.max(old.size(), now.size()) - 1 - tail)
            .is(old.get(same - 1).text())) {
      same--;
      tail++;
    }
    this.front = same;
    this.back = tail;
    this.gain = checksum(added()) - checksum(removed());
  }

  /** Where the first difference lies in the old file. */
  int offset() {
    return old.get(Math.min(front, old.size() - 1)).start();
  }

  /** The end of what stands before it. */
  int offsetBefore() {
    return old.get(Math.max(0, front - 1)).end();
  }

  String removed() {
    return joined(old, front, back);
  }

  String added() {
    return joined(now, front, back);
  }

  /** The simple name of the exception that it brings in, which its test would wait for. */
  Optional<String> thrown() {
    return THROW.matcher(added()).results().map(found -> found.group(1)).findFirst();
  }

  /**
   * A quick first check: whether an edit that changes the {@link #checksum} so much could be it.
   */
  boolean hasTheGain(long other) {
    return gain == other;
  }

  /** Another: whether the fixed member makes this test, or its opposite. */
  boolean hasTheTest(String clause, Span member) {
    return spelled
        .computeIfAbsent(member, this::spellFixed)
        .filter(theirs -> Spelling.ofTest(clause).anyMatch(theirs::contains))
        .isPresent();
  }

  /** Sums up the names of variables and methods, in whatever order they stand. */
  static long checksum(String code) {
    long sum = 0;
    for (Token token :
        Lexer.java(code.contains("throw") ? THROWN.matcher(code).replaceAll("") : code)) {
      String word = token.text();
      boolean isClass = Character.isUpperCase(word.charAt(0)) && StringUtils.isMixedCase(word);
      if (token.kind() == Token.Kind.WORD && !isClass && !OF_FORM.contains(word)) {
        sum += word.hashCode();
      }
    }
    return sum;
  }

  /** Whether an edit within a member of the class leaves it as the fix does, but for form. */
  boolean isMadeBy(TextEdit edit, Span member) {
    Optional<String> theirs = spelled.computeIfAbsent(member, this::spellFixed);
    return theirs.isPresent()
        && member.contains(edit.span().start())
        && edit.span().end() <= member.end()
        && theirs.equals(Spelling.of(TextEdit.apply(file, member, List.of(edit))));
  }

  private Optional<String> spellFixed(Span member) {
    return Spelling.of(fixedText(member))
        .filter(theirs -> !Spelling.of(file.text(member)).equals(Optional.of(theirs)));
  }

  private String fixedText(Span member) {
    int first = (int) old.stream().takeWhile(token -> token.start() < member.start()).count();
    int behind = (int) old.stream().filter(token -> token.start() >= member.end()).count();
    return first > front || behind > back
        ? ""
        : fixed.substring(now.get(first).start(), now.get(now.size() - 1 - behind).end());
  }

  private static String joined(List<Token> tokens, int from, int fromTheEnd) {
    return String.join(" ", Token.texts(tokens.subList(from, tokens.size() - fromTheEnd)));
  }

  /** Without comments and imports. */
  private static List<Token> code(String text) {
    List<Token> tokens = new ArrayList<>();
    boolean inImport = false;
    for (Token token : Lexer.java(text)) {
      inImport |= token.is("import");
      if (!inImport && token.kind() != Token.Kind.COMMENT) {
        tokens.add(token);
      }
      inImport &= !token.is(";");
    }
    return tokens;
  }
}
