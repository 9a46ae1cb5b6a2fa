package dev.nopol.backtest.pick;

import java.util.HashSet;

import dev.nopol.git.CommitLog;
import dev.nopol.git.Revision;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the commit that took out what a fix brings back. The last edit of a fix's lines is a poor
 * guide, as most faults are older than that.
 */
final class Breakers {
  private static final Duration LONGEST_UNNOTICED = Duration.ofDays(730);

  /** Shorter phrases come and go by chance. */
  private static final int TOKENS_IN_A_PHRASE = 3;

  private final CommitLog log;
  private final Set<String> inRange;
  private final Map<String, List<String>> changedFiles = new HashMap<>();
  private final Map<List<String>, Set<List<String>>> lostPhrases = new HashMap<>();

  /** Looks among {@code commits}. */
  Breakers(CommitLog log, List<Revision> commits) {
    this.log = log;
    this.inRange = commits.stream().map(Revision::id).collect(Collectors.toSet());
  }

  /** The newest commit since which a file has lacked a phrase that the fix puts into it. */
  Optional<Revision> of(CommitChange fix) {
    Instant earliest = fix.commit().time().minus(LONGEST_UNNOTICED);
    Map<String, Set<List<String>>> brought = new HashMap<>();
    fix.main().forEach(edit -> brought.put(edit.path(), onlyIn(edit.addedCode(), edit.oldCode())));
    return log.range(fix.parent()).stream()
        .filter(commit -> inRange.contains(commit.id()) && commit.parents().size() == 1)
        .takeWhile(commit -> commit.time().isAfter(earliest))
        .filter(
            commit ->
                changedFiles(commit).stream()
                    .filter(brought::containsKey)
                    .anyMatch(path -> !Collections.disjoint(lost(commit, path), brought.getOrDefault(path, Set.of()))))
        .findFirst();
  }

  private List<String> changedFiles(Revision commit) {
    return changedFiles.computeIfAbsent(commit.id(), id -> log.changedFiles(commit.parents().get(0), id));
  }

  private Set<List<String>> lost(Revision commit, String path) {
    return lostPhrases.computeIfAbsent(
        List.of(commit.id(), path),
        key -> {
          FileEdit edit =
              new FileEdit(path, log.content(commit.parents().get(0), path), log.content(commit.id(), path));
          return onlyIn(edit.removedCode(), edit.newCode());
        });
  }

  private static Set<List<String>> onlyIn(String code, String other) {
    Set<List<String>> phrases = phrases(code);
    phrases.removeAll(phrases(other));
    return phrases;
  }

  /** Those that are more than brackets and other signs. */
  private static Set<List<String>> phrases(String code) {
    List<String> tokens = CodeLines.tokens(code).toList();
    return IntStream.rangeClosed(0, tokens.size() - TOKENS_IN_A_PHRASE)
        .mapToObj(from -> List.copyOf(tokens.subList(from, from + TOKENS_IN_A_PHRASE)))
        .filter(phrase -> phrase.stream().anyMatch(token -> token.length() > 1))
        .collect(Collectors.toCollection(HashSet::new));
  }
}
