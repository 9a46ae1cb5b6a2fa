package dev.nopol.update;

import dev.nopol.base.Deadline;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.result.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Has the project's own build lay out an update, and run the tests that it can bear on. */
record UpdateProof(Build build, UpdateRuns runs, Deadline deadline) {
  /**
   * A formatter's version of a file counts only if it differs in nothing but white space and breaks
   * near the edits.
   */
  Proposal formatted(Proposal update) {
    Map<SourceFile, String> texts = update.texts();
    Map<Path, byte[]> formatted =
        runs.with(
            texts,
            () ->
                build.formatted(
                    texts.keySet().stream().map(SourceFile::path).collect(Collectors.toSet()),
                    deadline));
    List<Replacement> replacements = new ArrayList<>();
    for (SourceFile file : texts.keySet()) {
      List<Replacement> own =
          update.replacements().stream().filter(it -> it.file().equals(file)).toList();
      byte[] bytes = formatted.get(file.path());
      List<Replacement> laidOut =
          bytes == null
              ? own
              : Replacement.between(file, new String(bytes, file.charset()), Edit.Kind.VALUE);
      boolean staysClose =
          laidOut.stream()
              .allMatch(
                  each ->
                      isImport(each) || own.stream().anyMatch(edit -> inOneStatement(each, edit)));
      replacements.addAll(staysClose ? laidOut : own);
    }
    return new Proposal(update.generator(), replacements, update.features());
  }

  /**
   * Takes no classes for all. The {@code users} are written anew as they are, so that the build
   * compiles the constants that they have inlined.
   */
  List<ReportedTest> run(Proposal update, Set<Path> users, List<String> classes) {
    Map<SourceFile, String> texts = new HashMap<>(update.texts());
    users.stream()
        .map(user -> TestCode.fileOf(runs.code().unit(user)))
        .forEach(file -> texts.putIfAbsent(file, file.text()));
    return runs.with(texts, () -> build.runTests(classes, List.of(), deadline));
  }

  private static boolean isImport(Replacement edit) {
    return edit.before().startsWith("import ") || edit.after().startsWith("import ");
  }

  private static boolean inOneStatement(Replacement one, Replacement other) {
    int from = Math.min(one.span().end(), other.span().end());
    int to = Math.max(one.span().start(), other.span().start());
    return from >= to || !one.file().text().substring(from, to).matches("(?s).*;\\s*\\R.*");
  }
}
