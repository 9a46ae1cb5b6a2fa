package dev.nopol.source.syntax;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the clauses that a module's conditions are made of, by their text. */
public final class Idioms {
  private static final int MOST_FILES = 3000;
  private static final Pattern CONDITION =
      Pattern.compile(
          "\\s*(?:\\}?\\s*(?:else\\s+)?(?:if|while)\\s*(?=\\()|&&|\\|\\||return\\b)([^{;?]*)");
  private static final Pattern CONNECTIVE = Pattern.compile("&&|\\|\\|");

  private final List<Path> roots;
  private @Nullable Map<String, Integer> counts;

  public Idioms(List<Path> roots) {
    this.roots = roots;
  }

  public synchronized int count(String clause) {
    if (counts == null) {
      counts = new HashMap<>();
      for (Path root : roots) {
        scan(root, counts);
      }
    }
    return counts.getOrDefault(key(clause), 0);
  }

  private static void scan(Path root, Map<String, Integer> counts) {
    try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.empty()) {
      for (Path file :
          files
              .filter(f -> f.toString().endsWith(".java") && Files.isRegularFile(f))
              .sorted()
              .limit(MOST_FILES)
              .toList()) {
        Files.readString(file, StandardCharsets.ISO_8859_1)
            .lines()
            .map(CONDITION::matcher)
            .filter(Matcher::lookingAt)
            .flatMap(condition -> CONNECTIVE.splitAsStream(condition.group(1)))
            .forEach(clause -> counts.merge(key(clause), 1, Integer::sum));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String key(String clause) {
    StringBuilder key = new StringBuilder();
    clause.chars().filter(c -> c > ' ' && c != '(' && c != ')').forEach(c -> key.append((char) c));
    return key.toString();
  }
}
