package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.intent.ChangedComments;
import dev.nopol.git.ChangedFile;
import dev.nopol.git.Diffs;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Diagnosis.Remedy;
import dev.nopol.result.Hunk;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Culprits and ways out in the terms of a result. */
final class Remedies {
  /** A longer diff helps nobody, and must not swell the result. */
  private static final int LONGEST_DIFF = 200_000;

  private static final int MOST_HUNKS = 50;
  private static final int MOST_LINES_OF_A_HUNK = 500;

  private Remedies() {}

  static List<Hunk> hunks(List<Part> parts) {
    return parts.stream().distinct().flatMap(Remedies::hunks).limit(MOST_HUNKS).toList();
  }

  /** Null unless the tests ran green on it and a diff can show it. */
  static @Nullable Remedy undo(List<Culprit> culprits, boolean withDocumentation) {
    List<Part> parts =
        culprits.stream()
            .flatMap(
                culprit ->
                    Stream.concat(
                        culprit.parts().stream(),
                        withDocumentation
                            ? ChangedComments.around(culprit.first()).ofDocumentation().stream()
                            : Stream.empty()))
            .toList();
    if (culprits.stream().anyMatch(culprit -> culprit.shown() == Culprit.Shown.BY_COVERAGE_ALONE)
        || parts.stream().anyMatch(part -> part.file().isBinary())) {
      return null;
    }
    return of(parts.stream().map(Part::file).distinct().map(file -> file.reversal(parts)).toList());
  }

  private static @Nullable Remedy of(List<ChangedFile> files) {
    ByteArrayOutputStream diff = new ByteArrayOutputStream();
    files.forEach(file -> diff.writeBytes(Diffs.unified(file)));
    SourceFile text =
        new SourceFile(Path.of("undo.patch"), "", diff.toByteArray(), StandardCharsets.UTF_8);
    return diff.size() == 0 || diff.size() > LONGEST_DIFF
        ? null
        : new Remedy(text.text(), text.charset().name());
  }

  private static Stream<Hunk> hunks(Part part) {
    EditedFile file = part.file();
    if (file.isBinary()) {
      return Stream.of(new Hunk(file.path(), 1, List.of(), List.of()));
    }
    List<String> before = file.without(List.of(part)).orElse("").lines().toList();
    List<String> now = file.now().text().lines().toList();
    return Diffs.between(before, now).stream()
        .map(
            lines ->
                new Hunk(
                    file.path(),
                    lines.start() + 1,
                    first(before.subList(lines.oldStart(), lines.oldEnd())),
                    first(now.subList(lines.start(), lines.end()))));
  }

  private static List<String> first(List<String> lines) {
    return lines.stream().limit(MOST_LINES_OF_A_HUNK).toList();
  }
}
