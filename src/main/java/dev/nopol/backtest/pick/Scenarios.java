package dev.nopol.backtest.pick;

import dev.nopol.git.CommitLog;
import dev.nopol.git.Diffs;
import dev.nopol.git.LineDiff;
import dev.nopol.git.Revision;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns picked commits into red builds that give nothing of their answer away. */
record Scenarios(CommitLog log) {
  private static final int ID_LENGTH = 12;

  /** The real message would describe the fix. */
  private static final String ONLY_TESTS = "Add tests\n";

  static String id(RedKind kind, Revision commit) {
    return kind.label() + "-" + commit.id().substring(0, ID_LENGTH);
  }

  /** The parent, and then a commit that adds the fix's tests and nothing else. */
  Scenario fix(CommitChange fix) {
    return new Scenario(
        pick(RedKind.FIX, fix, null, lines(fix.main(), FileEdit::oldLines)),
        fix.parent(),
        Map.of(),
        fix.parent(),
        filesAt(fix.commit().id(), fix.testFiles()),
        ONLY_TESTS,
        fixedFiles(fix.main()));
  }

  /** The parent, and then the change as its author wrote it, but with the old tests. */
  Scenario oldTests(RedKind kind, CommitChange change) {
    Map<String, byte[]> newTests = new TreeMap<>();
    if (kind != RedKind.MEANT) {
      filesAt(change.commit().id(), change.testFiles())
          .forEach((path, content) -> content.ifPresent(bytes -> newTests.put(path, bytes)));
    }
    return new Scenario(
        pick(kind, change, null, lines(change.main(), FileEdit::newLines)),
        change.parent(),
        Map.of(),
        change.commit().id(),
        filesAt(change.parent(), change.testFiles()),
        change.message(),
        newTests);
  }

  /** The commit before a fix, just as it was. */
  Scenario mended(CommitChange fix, CommitChange red) {
    return new Scenario(
        pick(RedKind.MENDED, fix, red.commit().id(), lines(fix.main(), FileEdit::oldLines)),
        red.parent(),
        Map.of(),
        red.commit().id(),
        Map.of(),
        red.message(),
        fixedFiles(fix.main()));
  }

  /** The parent, and then the change with a slip; empty if its lines have no place for one. */
  Optional<Scenario> slip(CommitChange change) {
    return SeededSlip.fixFor(change)
        .map(
            edit -> {
              CommitChange fix =
                  new CommitChange(
                      change.commit(),
                      change.message(),
                      List.of(edit),
                      List.of(),
                      List.of(),
                      false);
              return new Scenario(
                  pick(RedKind.SLIP, fix, null, lines(fix.main(), FileEdit::oldLines)),
                  change.parent(),
                  Map.of(),
                  change.commit().id(),
                  Map.of(edit.path(), edit.before()),
                  change.message(),
                  fixedFiles(fix.main()));
            });
  }

  /**
   * The breaking commit and its parent, as if the later tests had been there all along. Empty if
   * the fix does not apply to the breaking commit, as the right answer is then unknown.
   */
  Optional<Scenario> regression(CommitChange fix, CommitChange breaker) {
    List<FileEdit> carried = new ArrayList<>();
    for (FileEdit edit : fix.main()) {
      Optional<byte[]> broken = log.content(breaker.commit().id(), edit.path());
      Optional<byte[]> mended =
          broken.flatMap(
              target ->
                  LineDiff.carryOver(
                      edit.before().orElseThrow(), edit.after().orElseThrow(), target));
      if (mended.isEmpty()) {
        return Optional.empty();
      }
      carried.add(new FileEdit(edit.path(), broken, mended));
    }
    return Optional.of(
        new Scenario(
            pick(
                RedKind.REGRESSION, fix, breaker.commit().id(), lines(carried, FileEdit::oldLines)),
            breaker.parent(),
            testsCarriedTo(breaker.parent(), fix),
            breaker.commit().id(),
            testsCarriedTo(breaker.commit().id(), fix),
            breaker.message(),
            fixedFiles(carried)));
  }

  private Map<String, Optional<byte[]>> testsCarriedTo(String commit, CommitChange fix) {
    Map<String, Optional<byte[]>> files =
        filesAt(
            fix.commit().id(),
            fix.testFiles().stream().filter(path -> !SourceRoles.isJava(path)).toList());
    files.values().removeIf(Optional::isEmpty);
    for (FileEdit test : fix.tests()) {
      files.put(test.path(), TestTransplant.into(log.content(commit, test.path()), test));
    }
    return files;
  }

  private Map<String, Optional<byte[]>> filesAt(String commit, List<String> paths) {
    Map<String, Optional<byte[]>> files = new TreeMap<>();
    paths.forEach(path -> files.put(path, log.content(commit, path)));
    return files;
  }

  private static Map<String, byte[]> fixedFiles(List<FileEdit> edits) {
    return edits.stream()
        .collect(Collectors.toMap(FileEdit::path, edit -> edit.after().orElseThrow()));
  }

  private static Map<String, Set<Integer>> lines(
      List<FileEdit> edits, Function<FileEdit, Set<Integer>> side) {
    Map<String, Set<Integer>> lines = new TreeMap<>();
    edits.forEach(edit -> lines.put(edit.path(), side.apply(edit)));
    return lines;
  }

  private static Pick pick(
      RedKind kind,
      CommitChange answer,
      @Nullable String brokenBy,
      Map<String, Set<Integer>> lines) {
    boolean meant = kind.isAnsweredInTests();
    return new Pick(
        id(kind, answer.commit()),
        kind,
        answer.commit().id(),
        LocalDate.ofInstant(answer.commit().time(), ZoneOffset.UTC).toString(),
        answer.message().strip().lines().findFirst().orElse(answer.commit().subject()),
        brokenBy,
        TreeDifference.shapeOf(answer.main()),
        answer.main().stream().mapToInt(FileEdit::places).sum(),
        TestEdits.classes(answer.tests(), meant ? FileEdit::oldCode : FileEdit::newCode),
        TestEdits.methods(answer.tests()),
        lines,
        diff(answer.main()),
        meant ? diff(answer.tests()) : "");
  }

  private static String diff(List<FileEdit> edits) {
    byte[] none = new byte[0];
    return edits.stream()
        .map(
            edit ->
                Diffs.unified(edit.path(), edit.before().orElse(none), edit.after().orElse(none)))
        .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
        .collect(Collectors.joining());
  }
}
