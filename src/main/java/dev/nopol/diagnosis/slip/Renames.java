package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.expr.NameExpr;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that an old member's code must use to stand in one of today's. */
record Renames(Map<String, String> names) {
  private static final String ANY_NAME = "_";
  private static final String CALLED = "()";

  private record Guess(String before, String now, long votes) {}

  /**
   * Pairs each name that went with the one that came and stands between the same tokens.
   *
   * @param gone the members that the change took away, by name
   * @param come those that it brought
   * @param passed for each parameter of {@code now}, the variable that a caller passes for it
   */
  static Renames between(
      SyntaxNode before,
      SyntaxNode now,
      Set<String> gone,
      Set<String> come,
      Map<String, String> passed) {
    Set<String> locals = now.variables().stream().map(SyntaxNode::name).collect(Collectors.toSet());
    Set<String> variables =
        Stream.concat(
                before.variables().stream(),
                before.all().stream().filter(node -> node.ast instanceof NameExpr))
            .map(SyntaxNode::name)
            .collect(Collectors.toSet());
    Map<String, Set<String>> went =
        contexts(before, now, key -> variables.contains(key) || gone.contains(nameOf(key)));
    Map<String, Set<String>> came =
        contexts(now, before, key -> locals.contains(key) || come.contains(nameOf(key)));
    List<Guess> guesses = new ArrayList<>();
    went.forEach(
        (old, oldContexts) ->
            came.forEach(
                (name, contexts) -> {
                  long votes =
                      contexts.stream().filter(oldContexts::contains).count()
                          + (old.equals(passed.get(name)) ? 1 : 0);
                  if (votes > 0 && (locals.contains(name) || gone.contains(nameOf(old)))) {
                    guesses.add(new Guess(old, name, votes));
                  }
                }));
    guesses.sort(Comparator.comparingLong(guess -> -guess.votes()));
    Map<String, String> names = new HashMap<>();
    for (Guess guess : guesses) {
      if (!names.containsValue(guess.now())) {
        names.putIfAbsent(guess.before(), guess.now());
      }
    }
    return new Renames(names);
  }

  /** The tokens around each name that only one of two members has. */
  private static Map<String, Set<String>> contexts(
      SyntaxNode member, SyntaxNode other, Predicate<String> mayBeRenamed) {
    Set<String> shared = new HashSet<>(keys(other.tokens()));
    List<String> words = keys(member.tokens());
    List<String> masked =
        words.stream()
            .map(word -> mayBeRenamed.test(word) && !shared.contains(word) ? ANY_NAME : word)
            .toList();
    Map<String, Set<String>> contexts = new LinkedHashMap<>();
    for (int at = 0; at < words.size(); at++) {
      if (masked.get(at).equals(ANY_NAME)) {
        for (int from = Math.max(0, at - 2); from <= at && from + 3 <= words.size(); from++) {
          contexts
              .computeIfAbsent(words.get(at), name -> new HashSet<>())
              .add((at - from) + " " + masked.subList(from, from + 3));
        }
      }
    }
    return contexts;
  }

  List<String> words(List<Token> tokens) {
    return keys(tokens).stream().map(key -> nameOf(names.getOrDefault(key, key))).toList();
  }

  String apply(String code) {
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    List<Token> tokens = FileText.ofJava(code).tokens();
    List<String> words = words(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      renamed.append(code, copied, tokens.get(i).start()).append(words.get(i));
      copied = tokens.get(i).end();
    }
    return renamed.append(code, copied, code.length()).toString();
  }

  /** A method's name is marked, since a variable of the same name may be renamed without it. */
  private static List<String> keys(List<Token> tokens) {
    return IntStream.range(0, tokens.size())
        .mapToObj(
            i ->
                tokens.get(i).text()
                    + (i + 1 < tokens.size()
                            && tokens.get(i + 1).is("(")
                            && tokens.get(i).kind() == Token.Kind.WORD
                        ? CALLED
                        : ""))
        .toList();
  }

  private static String nameOf(String key) {
    return key.endsWith(CALLED) ? key.substring(0, key.length() - CALLED.length()) : key;
  }
}
