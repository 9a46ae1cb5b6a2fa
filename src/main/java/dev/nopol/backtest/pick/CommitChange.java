package dev.nopol.backtest.pick;

import dev.nopol.git.CommitLog;
import dev.nopol.git.Revision;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What one commit did to main code and to tests, against its first parent.
 *
 * @param message the commit's; for a merge, those of the commits that it brought
 * @param main the main files whose code changed
 * @param tests the project's Java test files whose code changed
 * @param testFiles every changed path that belongs to tests, with their data
 * @param changesResources whether it changes main files other than Java, such as a grammar
 */
record CommitChange(
    Revision commit,
    String message,
    List<FileEdit> main,
    List<FileEdit> tests,
    List<String> testFiles,
    boolean changesResources) {
  private static final Pattern OFFERED =
      Pattern.compile(
          "(?m)^(?:@\\w+ )*(?:(?:public|protected|static|default|abstract|final)\\b[^=(;{\\n]*?(\\w+)\\s*[(=;]"
              + "|(?:\\w+ )*(?:class|interface|enum|record) (\\w+)|([A-Z][A-Z_0-9]+)\\s*[,(;])");

  /** Empty unless the commit changes from one to {@code mostLines} lines of main code. */
  static Optional<CommitChange> of(
      CommitLog log, SourceRoles roles, Revision commit, String message, int mostLines) {
    List<String> paths = log.changedFiles(commit.parents().get(0), commit.id());
    List<FileEdit> main = new ArrayList<>();
    for (String path : paths) {
      if (roles.isMainCode(path)) {
        edit(log, commit, path).ifPresent(main::add);
      }
      if (size(main) > mostLines) {
        return Optional.empty();
      }
    }
    if (main.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new CommitChange(
            commit,
            message,
            List.copyOf(main),
            paths.stream()
                .filter(path -> roles.isOwnTest(path) && SourceRoles.isJava(path))
                .flatMap(path -> edit(log, commit, path).stream())
                .toList(),
            paths.stream().filter(roles::isTest).toList(),
            paths.stream().anyMatch(roles::isMainResource)));
  }

  private static Optional<FileEdit> edit(CommitLog log, Revision commit, String path) {
    Optional<byte[]> before = log.content(commit.parents().get(0), path);
    return Optional.of(new FileEdit(path, before, log.content(commit.id(), path)))
        .filter(edit -> edit.size() > 0);
  }

  private static int size(List<FileEdit> edits) {
    return edits.stream().mapToInt(FileEdit::size).sum();
  }

  public String parent() {
    return commit.parents().get(0);
  }

  /** How many lines of main code were added, removed or rewritten. */
  int size() {
    return size(main);
  }

  /**
   * Whether some code needs a type or member that this commit brought, and so cannot precede it.
   */
  boolean brings(String code) {
    return usesAny(code, joined(main, FileEdit::addedCode), joined(main, FileEdit::oldCode));
  }

  /** Whether some code needs a type or member that this commit took away. */
  boolean removes(String code) {
    return usesAny(code, joined(main, FileEdit::removedCode), joined(main, FileEdit::newCode));
  }

  /** Whether it changes a line that its parent wrote. */
  boolean rewrites(FileEdit byParent) {
    return main.stream()
        .filter(edit -> edit.path().equals(byParent.path()))
        .anyMatch(edit -> edit.oldLines().stream().anyMatch(byParent.newLines()::contains));
  }

  /** The same for a commit and its cherry-pick. */
  String fingerprint() {
    return joined(main, edit -> edit.removedCode() + "\n->\n" + edit.addedCode());
  }

  static String joined(List<FileEdit> edits, Function<FileEdit, String> part) {
    return edits.stream().map(part).collect(Collectors.joining("\n"));
  }

  private static boolean usesAny(String user, String declarations, String otherSide) {
    Set<String> used = CodeLines.names(user);
    used.removeAll(CodeLines.names(otherSide));
    // An override adds nothing to what a test can call.
    String fresh = declarations.replaceAll("@Override\\s+[^(]*", "");
    for (Matcher declared = OFFERED.matcher(fresh); declared.find(); ) {
      for (int group = 1; group <= declared.groupCount(); group++) {
        if (declared.group(group) != null && used.contains(declared.group(group))) {
          return true;
        }
      }
    }
    return false;
  }
}
