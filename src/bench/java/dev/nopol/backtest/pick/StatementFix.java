package dev.nopol.backtest.pick;

import dev.nopol.git.CommitLog;
import dev.nopol.git.Revision;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A commit that fixes one statement of one main file. The rule is in docs/benchmark.md.
 *
 * @param withTest whether {@code nopol backtest} would take it for a {@code fix}
 */
public record StatementFix(
    String commit, String parent, long time, String path, FixShape shape, boolean withTest) {
  public static final SourceRoles ROLES = new SourceRoles("", List.of());

  private static final Pattern SPEAKS_OF_A_FIX =
      Pattern.compile(
          "(?i)\\b(fix|bug|error|issue|mistake|incorrect|correct|wrong|fault|defect|flaw|npe)");
  private static final Pattern SPEAKS_OF_FORM =
      Pattern.compile(
          "(?i)typo|spell|javadoc|warning|style|sonar|findbugs|spotbugs|pmd|lint|compil|refactor"
              + "|\\blog(s|ging|ger)?\\b|message|deprecat|revert");

  /** Oldest first. The same change made twice counts once. */
  public static List<StatementFix> allIn(CommitLog log) {
    Map<String, StatementFix> byChange = new HashMap<>();
    for (Revision commit : log.everyCommit()) {
      change(log, commit)
          .ifPresent(
              change -> {
                boolean withTest = Picker.isFix(change);
                StatementFix known = byChange.get(change.fingerprint());
                if (known == null
                    ? withTest || saysItIsAFix(commit)
                    : withTest && !known.withTest()) {
                  byChange.put(change.fingerprint(), of(change, withTest));
                }
              });
    }
    return byChange.values().stream()
        .filter(fix -> fix.shape().isOneStatement())
        .sorted(Comparator.comparing(StatementFix::time).thenComparing(StatementFix::commit))
        .toList();
  }

  private static StatementFix of(CommitChange change, boolean withTest) {
    return new StatementFix(
        change.commit().id(),
        change.parent(),
        change.commit().time().getEpochSecond(),
        change.main().get(0).path(),
        TreeDifference.shapeOf(change.main()),
        withTest);
  }

  private static Optional<CommitChange> change(CommitLog log, Revision commit) {
    if (commit.parents().size() != 1) {
      return Optional.empty();
    }
    List<String> paths = log.changedFiles(commit.parents().get(0), commit.id());
    return paths.stream().filter(ROLES::isMainCode).count() == 1
            && (saysItIsAFix(commit) || paths.stream().anyMatch(ROLES::isTest))
        ? CommitChange.of(log, ROLES, commit, commit.message(), Picker.MOST_FIX_LINES)
            .filter(change -> change.main().get(0).places() <= 2)
        : Optional.empty();
  }

  private static boolean saysItIsAFix(Revision commit) {
    return SPEAKS_OF_A_FIX.matcher(commit.message()).find()
        && !SPEAKS_OF_FORM.matcher(commit.subject()).find();
  }
}
