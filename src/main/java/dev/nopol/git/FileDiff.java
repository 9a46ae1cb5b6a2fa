package dev.nopol.git;

import dev.nopol.base.UserException;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.patch.FileHeader;
import org.eclipse.jgit.patch.HunkHeader;
import org.eclipse.jgit.patch.Patch;
import org.eclipse.jgit.util.IntList;
import org.eclipse.jgit.util.QuotedString;
import org.eclipse.jgit.util.RawParseUtils;

/**
 * The part of a unified diff that changes one file. JGit reads it; its own applier is not used,
 * because that needs a repository, converts line ends and moves hunks that do not fit.
 */
public record FileDiff(FileHeader header) {

  /** Reads what {@link Diffs} wrote, for one file or several. */
  public static List<FileDiff> parse(byte[] bytes) {
    Patch patch = new Patch();
    patch.parse(bytes, 0, bytes.length);
    if (!patch.getErrors().isEmpty()
        || patch.getFiles().isEmpty()
        || patch.getFiles().stream().anyMatch(file -> file.getHunks().isEmpty())) {
      throw new UserException("The patch is not a diff that nopol wrote. Run the repair again.");
    }
    return patch.getFiles().stream().map(FileDiff::new).toList();
  }

  public String path() {
    // JGit leaves a quoted name quoted where a tab follows it, as git writes one with spaces.
    String path = header.getNewPath();
    return path.endsWith("\"\t") ? QuotedString.GIT_PATH.dequote('"' + path.stripTrailing()) : path;
  }

  /** The changed content, or nothing if the file is not as the diff expects. */
  public Optional<byte[]> applyTo(byte[] content) {
    IntList lineStarts = RawParseUtils.lineMap(content, 0, content.length);
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    int copied = 0;
    for (HunkHeader hunk : header.getHunks()) {
      byte[] before = side(hunk, '-');
      int line = hunk.getOldImage().getStartLine() + (before.length == 0 ? 1 : 0);
      int start = line < lineStarts.size() ? lineStarts.get(line) : -1;
      int end = start + before.length;
      if (start < copied
          || end > content.length
          || !Arrays.equals(content, start, end, before, 0, before.length)) {
        return Optional.empty();
      }
      changed.write(content, copied, start - copied);
      changed.writeBytes(side(hunk, '+'));
      copied = end;
    }
    changed.write(content, copied, content.length - copied);
    return Optional.of(changed.toByteArray());
  }

  /** A hunk's context, with its lines of one sign. */
  private static byte[] side(HunkHeader hunk, char sign) {
    byte[] diff = hunk.getBuffer();
    ByteArrayOutputStream side = new ByteArrayOutputStream();
    int line = RawParseUtils.nextLF(diff, hunk.getStartOffset());
    while (line < hunk.getEndOffset()) {
      int next = RawParseUtils.nextLF(diff, line);
      boolean noLineEnd = next < diff.length && diff[next] == '\\';
      if (diff[line] == ' ' || diff[line] == sign) {
        side.write(diff, line + 1, next - line - (noLineEnd ? 2 : 1));
      }
      line = next;
    }
    return side.toByteArray();
  }
}
