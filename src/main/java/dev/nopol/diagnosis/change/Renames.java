package dev.nopol.diagnosis.change;

import dev.nopol.git.Diffs.Difference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** The names that old code must use to stand in today's. */
record Renames(Map<String, String> names) {
  /** A name was renamed if another took its place and the hunk's method no longer has it. */
  static Renames in(Part hunk, List<Token> old, List<Difference> edits) {
    Map<String, String> pairs = new HashMap<>();
    collect(old, hunk.added(), edits, pairs);
    hunk.file()
        .parts()
        .forEach(other -> collect(other.removed(), other.added(), other.edits(), pairs));
    Set<String> inUse = new HashSet<>(Token.texts(hunk.added()));
    hunk.file()
        .now()
        .methodAt(hunk.line())
        .ifPresent(method -> inUse.addAll(Token.texts(method.tokens())));
    pairs.keySet().removeAll(inUse);
    return new Renames(pairs);
  }

  List<String> texts(List<Token> tokens) {
    return tokens.stream().map(token -> names.getOrDefault(token.text(), token.text())).toList();
  }

  String apply(String code) {
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (Token token : FileText.ofJava(code).tokens()) {
      renamed
          .append(code, copied, token.start())
          .append(names.getOrDefault(token.text(), token.text()));
      copied = token.end();
    }
    return renamed.append(code, copied, code.length()).toString();
  }

  /** Only a declaration tells a rename from a use of something else: its name follows a type. */
  private static void collect(
      List<Token> old, List<Token> now, List<Difference> edits, Map<String, String> pairs) {
    for (Difference edit : edits) {
      if (edit.oldEnd() - edit.oldStart() == 1
          && edit.end() - edit.start() == 1
          && edit.start() > 0) {
        String before = old.get(edit.oldStart()).text();
        String after = now.get(edit.start()).text();
        String previous = now.get(edit.start() - 1).text();
        if (SourceVersion.isName(before) && SourceVersion.isName(after) && endsAType(previous)) {
          pairs.putIfAbsent(before, after);
        }
      }
    }
  }

  private static boolean endsAType(String token) {
    return token.matches("]|[A-Z]\\w*|var|void|boolean|char|byte|short|int|long|float|double");
  }
}
