package dev.nopol.source.syntax;

import dev.nopol.source.traits.Phrases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts the clauses and phrases that a module's code is made of, by their text. */
public final class Idioms {
  private static final int MOST_FILES = 3000;
  private static final Pattern CONDITION =
      Pattern.compile(
          "\\s*(?:\\}?\\s*(?:else\\s+)?(?:if|while)\\s*(?=\\()|&&|\\|\\||return\\b)([^{;?]*)");
  private static final Pattern CONNECTIVE = Pattern.compile("&&|\\|\\|");

  private final Deque<Path> unread;
  private final Map<String, Integer> clauses = new HashMap<>();
  private final Phrases phrases = new Phrases();

  /** The files below the roots are read when a count is first asked for. */
  public Idioms(List<Path> roots) {
    this.unread = new ArrayDeque<>(roots);
  }

  public synchronized int count(String clause) {
    read();
    return clauses.getOrDefault(key(clause), 0);
  }

  public synchronized Phrases phrases() {
    read();
    return phrases;
  }

  /** Counts a file's text so many times; -1 takes it out again. */
  public synchronized void add(String text, int times) {
    phrases.add(text, times);
    text.lines()
        .map(CONDITION::matcher)
        .filter(Matcher::lookingAt)
        .flatMap(condition -> CONNECTIVE.splitAsStream(condition.group(1)))
        .forEach(clause -> clauses.merge(key(clause), times, Integer::sum));
  }

  private void read() {
    for (Path root = unread.poll(); root != null; root = unread.poll()) {
      try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.empty()) {
        for (Path file :
            files
                .filter(f -> f.toString().endsWith(".java") && Files.isRegularFile(f))
                .sorted()
                .limit(MOST_FILES)
                .toList()) {
          add(Files.readString(file, StandardCharsets.ISO_8859_1), 1);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static String key(String clause) {
    StringBuilder key = new StringBuilder();
    clause.chars().filter(c -> c > ' ' && c != '(' && c != ')').forEach(c -> key.append((char) c));
    return key.toString();
  }
}
