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
  static final int MOST_FIX_LINES = 10;
  private static final int MOST_MEANT_LINES = 50;
  private static final int MOST_EVERYDAY_LINES = 200;
  private static final int MOST_BREAKING_LINES = 1500;
  private static final int MOST_MERGED_COMMITS = 10;
  private static final Duration LONGEST_UNNOTICED = Duration.ofDays(1500);
  private static final Duration LONGEST_RED = Duration.ofDays(1);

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
            .flatMap(commit -> change(kind, commit).stream())
            .filter(change -> seen.add(change.fingerprint()));
    return switch (kind) {
      case FIX -> picked.map(scenarios::fix);
      case MEANT, OUTDATED, UNCOMPILED -> picked.map(change -> scenarios.oldTests(kind, change));
      case REGRESSION ->
          picked.flatMap(
              fix -> breaker(fix).flatMap(breaker -> scenarios.regression(fix, breaker)).stream());
      case MENDED ->
          picked.flatMap(fix -> mendedBy(fix).map(red -> scenarios.mended(fix, red)).stream());
      case SLIP -> picked.flatMap(change -> scenarios.slip(change).stream());
    };
  }

  /** What a commit did, if that may be the answer to a red build of the kind. */
  private Optional<CommitChange> change(RedKind kind, Revision commit) {
    return switch (kind) {
      case FIX, MEANT, REGRESSION ->
          changes
              .computeIfAbsent(
                  commit.id(),
                  id -> withTests(commit, MOST_MEANT_LINES).filter(it -> isFix(it) || isMeant(it)))
              .filter(change -> isMeant(change) == (kind == RedKind.MEANT));
      case OUTDATED ->
          withTests(commit, MOST_EVERYDAY_LINES)
              .filter(change -> TestEdits.changeOnlyLiterals(change.tests()));
      case UNCOMPILED ->
          withTests(commit, MOST_EVERYDAY_LINES)
              .filter(change -> keepTheirFiles(change.tests()) && breaksOldTests(change));
      case MENDED -> withoutTests(commit, MOST_FIX_LINES);
      case SLIP -> withoutTests(commit, MOST_EVERYDAY_LINES);
    };
  }

  private static boolean keepTheirFiles(List<FileEdit> edits) {
    return edits.stream().allMatch(edit -> edit.before().isPresent() && edit.after().isPresent());
  }

  private static boolean breaksOldTests(CommitChange change) {
    return change.removes(CommitChange.joined(change.tests(), FileEdit::oldCode));
  }

  static boolean isFix(CommitChange change) {
    return change.size() <= MOST_FIX_LINES
        && !change.changesResources()
        && keepTheirFiles(change.main())
        && TestEdits.checkMore(change.tests())
        && !TestEdits.dropAnExpectation(change.tests())
        && !change.brings(CommitChange.joined(change.tests(), FileEdit::addedCode));
  }

  private static boolean isMeant(CommitChange change) {
    return TestEdits.replaceAnExpectation(change.tests()) && !breaksOldTests(change);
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

  /** The commit just before a fix, if it wrote a line that the fix changes. */
  private Optional<CommitChange> mendedBy(CommitChange fix) {
    return Optional.ofNullable(byId.get(fix.parent()))
        .filter(red -> red.parents().size() == 1)
        .filter(red -> red.time().plus(LONGEST_RED).isAfter(fix.commit().time()))
        .flatMap(red -> CommitChange.of(log, roles, red, red.message(), MOST_BREAKING_LINES))
        .filter(red -> red.main().stream().anyMatch(fix::rewrites));
  }

  private Optional<CommitChange> withoutTests(Revision commit, int mostLines) {
    return Optional.of(commit)
        .filter(it -> it.parents().size() == 1)
        .filter(it -> changedFiles(it).stream().noneMatch(roles::isTest))
        .flatMap(it -> CommitChange.of(log, roles, it, it.message(), mostLines))
        .filter(change -> !change.changesResources() && keepTheirFiles(change.main()));
  }

  private Optional<CommitChange> withTests(Revision commit, int mostLines) {
    if (commit.parents().isEmpty() || commit.parents().size() > 2) {
      return Optional.empty();
    }
    if (!holdsCodeAndTests(changedFiles(commit))) {
      return Optional.empty();
    }
    return (commit.parents().size() == 1 ? Optional.of(commit.message()) : mergedMessages(commit))
        .flatMap(message -> CommitChange.of(log, roles, commit, message, mostLines));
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
