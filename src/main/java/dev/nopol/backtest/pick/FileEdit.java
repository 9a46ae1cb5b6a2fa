package dev.nopol.backtest.pick;

import dev.nopol.git.LineDiff;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** What a commit did to the code of one Java file; a side is empty where there is no file. */
public final class FileEdit {
  private final String path;
  private final Optional<byte[]> before;
  private final Optional<byte[]> after;
  private final CodeLines oldCode;
  private final CodeLines newCode;
  private final List<LineDiff.Run> runs;

  FileEdit(String path, Optional<byte[]> before, Optional<byte[]> after) {
    this.path = path;
    this.before = before;
    this.after = after;
    this.oldCode = CodeLines.of(before.orElse(new byte[0]));
    this.newCode = CodeLines.of(after.orElse(new byte[0]));
    List<LineDiff.Run> all = LineDiff.between(oldCode.lines(), newCode.lines());
    this.runs = all.stream().filter(run -> !isOnlyRewrapped(run)).toList();
  }

  public String path() {
    return path;
  }

  public Optional<byte[]> before() {
    return before;
  }

  public Optional<byte[]> after() {
    return after;
  }

  /** How many lines of code were added, removed or rewritten. */
  int size() {
    return runs.stream().mapToInt(LineDiff.Run::size).sum();
  }

  /** How many separate places changed. */
  int places() {
    return runs.size();
  }

  /** The old file's lines that changed; for an insertion, the lines of code on both sides. */
  Set<Integer> oldLines() {
    Set<Integer> lines = new TreeSet<>();
    runs.forEach(run -> lines.addAll(numbers(oldCode, run.oldStart(), run.oldEnd())));
    return lines;
  }

  /** The new file's lines that changed; for a deletion, the lines of code on both sides. */
  Set<Integer> newLines() {
    Set<Integer> lines = new TreeSet<>();
    runs.forEach(run -> lines.addAll(numbers(newCode, run.newStart(), run.newEnd())));
    return lines;
  }

  String oldCode() {
    return oldCode.text();
  }

  String newCode() {
    return newCode.text();
  }

  String removedCode() {
    return runs.stream().map(this::removed).collect(Collectors.joining("\n"));
  }

  String addedCode() {
    return runs.stream().map(this::added).collect(Collectors.joining("\n"));
  }

  /** Whether the removed and the added code of any one place pass a test together. */
  boolean anyPlace(BiPredicate<String, String> test) {
    return runs.stream().anyMatch(run -> test.test(removed(run), added(run)));
  }

  private boolean isOnlyRewrapped(LineDiff.Run run) {
    return CodeLines.tokens(removed(run)).toList().equals(CodeLines.tokens(added(run)).toList());
  }

  private String removed(LineDiff.Run run) {
    return String.join("\n", oldCode.lines().subList(run.oldStart(), run.oldEnd()));
  }

  private String added(LineDiff.Run run) {
    return String.join("\n", newCode.lines().subList(run.newStart(), run.newEnd()));
  }

  private static List<Integer> numbers(CodeLines code, int start, int end) {
    return start < end
        ? code.numbers().subList(start, end)
        : code.numbers().subList(Math.max(0, start - 1), Math.min(code.numbers().size(), end + 1));
  }
}
