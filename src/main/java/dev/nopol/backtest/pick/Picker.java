package dev.nopol.backtest.pick;

import dev.nopol.git.CommitLog;
import dev.nopol.git.Revision;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rule that picks commits. It reads diffs and nothing else: no message, no build, and nothing
 * about what Nopol can do. docs/backtest.md states it for users.
 */
public final class Picker {
  private static final int MOST_FIX_LINES = 10;
  private static final int MOST_MEANT_LINES = 50;
  private static final int MOST_BREAKING_LINES = 1500;
  private static final int MOST_MERGED_COMMITS = 10;
  private static final Duration LONGEST_UNNOTICED = Duration.ofDays(1500);

  private final CommitLog log;
  private final SourceRoles roles;
  private final List<Revision> commits;
  private final Map<String, Revision> byId = new HashMap<>();
  private final Map<String, Optional<CommitChange>> changes = new HashMap<>();
  private final Scenarios scenarios;

  /** Picks among {@code commits}, in their order. */
  public Picker(CommitLog log, SourceRoles roles, List<Revision> commits) {
    this.log = log;
    this.roles = roles;
    this.commits = commits;
    this.scenarios = new Scenarios(log);
    commits.forEach(commit -> byId.put(commit.id(), commit));
  }

  /** The red builds of one kind. History is read only as far as the stream is. */
  public Stream<Scenario> scenarios(RedKind kind) {
    return scenarios(kind, commits.stream());
  }

  /** The red build with an id, found without reading the commits after it. */
  public Optional<Scenario> named(RedKind kind, String id) {
    return scenarios(kind, commits.stream().filter(each -> Scenarios.id(kind, each).equals(id)))
        .findFirst();
  }

  private Stream<Scenario> scenarios(RedKind kind, Stream<Revision> among) {
    Set<String> seen = new HashSet<>();
    Stream<CommitChange> picked =
        among
            .flatMap(
                commit -> changes.computeIfAbsent(commit.id(), id -> candidate(commit)).stream())
            .filter(change -> isMeant(change) == (kind == RedKind.MEANT))
            .filter(change -> seen.add(change.fingerprint()));
    return switch (kind) {
      case FIX -> picked.map(scenarios::fix);
      case MEANT -> picked.map(scenarios::meant);
      case REGRESSION ->
          picked.flatMap(
              fix -> breaker(fix).flatMap(breaker -> scenarios.regression(fix, breaker)).stream());
    };
  }

  private static boolean isFix(CommitChange change) {
    return change.size() <= MOST_FIX_LINES
        && !change.changesResources()
        && change.main().stream()
            .allMatch(edit -> edit.before().isPresent() && edit.after().isPresent())
        && TestEdits.checkMore(change.tests())
        && !TestEdits.dropAnExpectation(change.tests())
        && !change.brings(CommitChange.joined(change.tests(), FileEdit::addedCode));
  }

  private static boolean isMeant(CommitChange change) {
    return TestEdits.replaceAnExpectation(change.tests())
        && !change.removes(CommitChange.joined(change.tests(), FileEdit::oldCode));
  }

  /** The commit that last wrote what a fix changes, if the fix's tests could have preceded it. */
  private Optional<CommitChange> breaker(CommitChange fix) {
    String newTests = CommitChange.joined(fix.tests(), FileEdit::addedCode);
    return fix.main().stream()
        .flatMap(
            edit ->
                log
                    .lastToWrite(
                        fix.parent(),
                        edit.path(),
                        edit.oldLines(),
                        fix.commit().time().minus(LONGEST_UNNOTICED))
                    .stream())
        .flatMap(id -> Stream.ofNullable(byId.get(id)))
        .max(Comparator.comparing(Revision::time))
        .filter(commit -> commit.parents().size() == 1)
        .flatMap(
            commit -> CommitChange.of(log, roles, commit, commit.message(), MOST_BREAKING_LINES))
        .filter(change -> change.main().stream().anyMatch(edit -> edit.before().isPresent()))
        .filter(change -> !change.brings(newTests));
  }

  private Optional<CommitChange> candidate(Revision commit) {
    if (commit.parents().isEmpty() || commit.parents().size() > 2) {
      return Optional.empty();
    }
    if (!holdsCodeAndTests(changedFiles(commit))) {
      return Optional.empty();
    }
    return (commit.parents().size() == 1 ? Optional.of(commit.message()) : mergedMessages(commit))
        .flatMap(message -> CommitChange.of(log, roles, commit, message, MOST_MEANT_LINES))
        .filter(change -> isFix(change) || isMeant(change));
  }

  /** A merge counts only where it joins code and tests that none of its commits holds together. */
  private Optional<String> mergedMessages(Revision merge) {
    List<Revision> merged = log.range(merge.parents().get(0) + ".." + merge.parents().get(1));
    List<Revision> own = merged.stream().filter(commit -> commit.parents().size() == 1).toList();
    return merged.size() > MOST_MERGED_COMMITS
            || own.stream().anyMatch(commit -> holdsCodeAndTests(changedFiles(commit)))
        ? Optional.empty()
        : Optional.of(
            own.stream()
                .filter(commit -> changedFiles(commit).stream().anyMatch(roles::isMainCode))
                .map(commit -> commit.message().strip())
                .collect(Collectors.joining("\n\n")));
  }

  private boolean holdsCodeAndTests(List<String> paths) {
    return paths.stream().anyMatch(roles::isMainCode)
        && paths.stream().anyMatch(path -> roles.isOwnTest(path) && SourceRoles.isJava(path));
  }

  private List<String> changedFiles(Revision commit) {
    return log.changedFiles(commit.parents().get(0), commit.id());
  }
}
