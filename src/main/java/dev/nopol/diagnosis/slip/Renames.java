package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.expr.NameExpr;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Token;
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
import java.util.stream.Stream;

/** The names that an old member's code must use to stand in one of today's. */
record Renames(Map<String, String> names) {
  private static final String ANY_NAME = "_";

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
        contexts(before, now, name -> variables.contains(name) || gone.contains(name));
    Map<String, Set<String>> came =
        contexts(now, before, name -> locals.contains(name) || come.contains(name));
    List<Guess> guesses = new ArrayList<>();
    went.forEach(
        (old, oldContexts) ->
            came.forEach(
                (name, contexts) -> {
                  long votes =
                      contexts.stream().filter(oldContexts::contains).count()
                          + (old.equals(passed.get(name)) ? 1 : 0);
                  if (votes > 0 && (locals.contains(name) || gone.contains(old))) {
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
    Set<String> shared = new HashSet<>(other.words());
    List<String> words = member.words();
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
    return tokens.stream().map(this::today).toList();
  }

  String apply(String code) {
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (Token token : FileText.ofJava(code).tokens()) {
      renamed.append(code, copied, token.start()).append(today(token));
      copied = token.end();
    }
    return renamed.append(code, copied, code.length()).toString();
  }

  private String today(Token token) {
    return names.getOrDefault(token.text(), token.text());
  }
}
