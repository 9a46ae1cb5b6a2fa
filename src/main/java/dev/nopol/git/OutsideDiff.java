package dev.nopol.git;

import dev.nopol.base.UserException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.patch.FileHeader;
import org.eclipse.jgit.patch.FormatError;
import org.eclipse.jgit.patch.HunkHeader;
import org.eclipse.jgit.patch.Patch;

/**
 * A unified diff that someone else wrote. As with {@code git apply}, a hunk may have moved, and
 * line ends need not match. Latin-1 carries the bytes, whatever their encoding.
 */
public final class OutsideDiff {
  private static final String UTF_8_MARK = text("\ufeff".getBytes(StandardCharsets.UTF_8));

  private static final Pattern FILE_HEADER = Pattern.compile("diff --git |--- a/|\\+\\+\\+ b/");

  private final List<? extends FileHeader> files;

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
    files = patch.getFiles();
    for (FileHeader file : files) {
      if (file.getChangeType() != DiffEntry.ChangeType.MODIFY || file.getHunks().isEmpty()) {
        throw new UserException(
            "The patch adds, removes or renames a file, or changes a binary one. Apply that part first, and check the rest.");
      }
    }
  }

  /** From the repository's root. */
  public List<String> paths() {
    return files.stream().map(OutsideDiff::path).distinct().toList();
  }

  /** Throws a {@link UserException} if a hunk fits nowhere in the file's content. */
  public byte[] applyTo(String path, byte[] content) {
    String old = text(content);
    String lineEnd = old.contains("\r\n") ? "\r\n" : "\n";
    List<String> lines = new ArrayList<>(List.of(old.split("(?<=\n)")));
    int grown = 0;
    for (HunkHeader hunk : hunksOf(path)) {
      List<String> body =
          text(Arrays.copyOfRange(hunk.getBuffer(), hunk.getStartOffset(), hunk.getEndOffset()))
              .lines()
              .skip(1)
              // Editors trim the space that marks an empty line of context.
              .map(line -> line.isEmpty() ? " " : line)
              .toList();
      List<String> before =
          body.stream()
              .filter(line -> " -".indexOf(line.charAt(0)) >= 0)
              .limit(hunk.getOldImage().getLineCount())
              .map(line -> line.substring(1))
              .toList();
      int stated = hunk.getOldImage().getStartLine() - (before.isEmpty() ? 0 : 1) + grown;
      int at =
          nearest(before, lines, stated)
              .orElseThrow(
                  () ->
                      new UserException(
                          "The patch does not fit %s at line %d. Make it against the code as it is now."
                              .formatted(path, hunk.getOldImage().getStartLine())));
      int end = at + hunk.getNewLineCount();
      int left = before.size();
      for (String line : body) {
        if (line.startsWith("+") && at < end) {
          lines.add(at++, line.substring(1) + lineEnd);
        } else if (line.startsWith("-") && left-- > 0) {
          lines.remove(at);
        } else if (line.startsWith(" ") && left-- > 0) {
          at++;
        }
      }
      grown += hunk.getNewLineCount() - before.size();
    }
    return String.join("", lines).getBytes(StandardCharsets.ISO_8859_1);
  }

  private List<HunkHeader> hunksOf(String path) {
    return files.stream()
        .filter(file -> path(file).equals(path))
        .<HunkHeader>flatMap(file -> file.getHunks().stream())
        .toList();
  }

  private static Optional<Integer> nearest(List<String> wanted, List<String> lines, int stated) {
    return IntStream.rangeClosed(0, lines.size() - wanted.size())
        .filter(
            start ->
                IntStream.range(0, wanted.size())
                    .allMatch(
                        i ->
                            lines
                                .get(start + i)
                                .stripTrailing()
                                .equals(wanted.get(i).stripTrailing())))
        .boxed()
        .min(Comparator.comparingInt(start -> Math.abs(start - stated)));
  }

  private static String path(FileHeader file) {
    return new FileDiff(file).path();
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
