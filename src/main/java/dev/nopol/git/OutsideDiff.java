package dev.nopol.git;

import dev.nopol.base.UserException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.patch.FileHeader;
import org.eclipse.jgit.patch.FormatError;
import org.eclipse.jgit.patch.Patch;

/** A unified diff that someone else wrote, as people save and paste it. */
public final class OutsideDiff {
  private static final String UTF_8_MARK = text("\ufeff".getBytes(StandardCharsets.UTF_8));

  private static final Pattern FILE_HEADER = Pattern.compile("diff --git |--- a/|\\+\\+\\+ b/");

  private final List<FileDiff> files;

  /** Throws a {@link UserException} unless the bytes are a diff that only edits files. */
  public OutsideDiff(byte[] diff) {
    byte[] bytes =
        (String.join(
                    "\n",
                    text(diff)
                        .replaceFirst("^" + UTF_8_MARK, "")
                        .lines()
                        .map(
                            line ->
                                FILE_HEADER.matcher(line).lookingAt()
                                    ? line.replaceFirst(" +$", "")
                                    : line)
                        .toList())
                + "\n")
            .getBytes(StandardCharsets.ISO_8859_1);
    Patch patch = new Patch();
    patch.parse(bytes, 0, bytes.length);
    if (patch.getFiles().isEmpty()
        || patch.getErrors().stream()
            .anyMatch(error -> error.getSeverity() == FormatError.Severity.ERROR)) {
      throw new UserException(
          "The patch is no whole unified diff. Write it with `git diff --output=FILE`.");
    }
    files = patch.getFiles().stream().map(FileDiff::new).toList();
    for (FileHeader file : patch.getFiles()) {
      if (file.getChangeType() != DiffEntry.ChangeType.MODIFY || file.getHunks().isEmpty()) {
        throw new UserException(
            "The patch adds, removes or renames a file, or changes a binary one. Apply that part first, and check the rest.");
      }
    }
  }

  /** From the repository's root. */
  public List<String> paths() {
    return files.stream().map(FileDiff::path).distinct().toList();
  }

  /** Where a project has one of the {@link #paths}. */
  public Path fileOf(String path, Path root) {
    Path file = root.resolve(path).normalize();
    if (!file.startsWith(root) || !Files.isRegularFile(file)) {
      throw new UserException(
          "The patch changes "
              + path
              + ", which the project does not have. Make it from the repository's root.");
    }
    return file;
  }

  /** Throws a {@link UserException} if a hunk fits nowhere in the file's content. */
  public byte[] applyTo(String path, byte[] content) {
    byte[] changed = content;
    for (FileDiff file : files) {
      if (file.path().equals(path)) {
        changed =
            file.applyTo(
                changed,
                FileDiff.Fit.LOOSE,
                line ->
                    new UserException(
                        "The patch does not fit %s at line %d. Make it against the code as it is now."
                            .formatted(path, line)));
      }
    }
    return changed;
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
