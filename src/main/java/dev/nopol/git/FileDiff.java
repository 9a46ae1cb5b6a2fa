package dev.nopol.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nopol.base.UserException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.jgit.patch.FileHeader;
import org.eclipse.jgit.patch.HunkHeader;
import org.eclipse.jgit.patch.Patch;
import org.eclipse.jgit.util.QuotedString;

/**
 * The part of a unified diff that changes one file. JGit reads it; its own applier is not used,
 * because that needs a repository, and always converts line ends and moves hunks.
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

  /** How closely a file must be what the diff expects. */
  public enum Fit {
    /** Byte for byte, at the lines that the diff states. */
    EXACT,
    /** As with {@code git apply}: a hunk may have moved, and line ends need not match. */
    LOOSE
  }

  /**
   * The changed content. Latin-1 carries the bytes, whatever their encoding.
   *
   * @param misfit what to throw for the hunk at a line, if that does not fit
   */
  public byte[] applyTo(byte[] content, Fit fit, IntFunction<RuntimeException> misfit) {
    String old = new String(content, ISO_8859_1);
    String lineEnd = old.contains("\r\n") ? "\r\n" : "\n";
    List<String> lines = lines(old);
    StringBuilder changed = new StringBuilder();
    int next = 0;
    for (HunkHeader hunk : header.getHunks()) {
      List<String> body = body(hunk);
      List<String> before =
          body.stream()
              .filter(line -> !line.startsWith("+"))
              .map(line -> line.substring(1))
              .toList();
      int line = hunk.getOldImage().getStartLine();
      int stated = before.isEmpty() ? line : line - 1;
      int start =
          IntStream.rangeClosed(next, lines.size() - before.size())
              .filter(
                  at ->
                      fit == Fit.LOOSE
                          ? alike(lines.subList(at, at + before.size()), before)
                          : at == stated && lines.subList(at, at + before.size()).equals(before))
              .boxed()
              .min(Comparator.comparingInt(at -> Math.abs(at - stated)))
              .orElseThrow(() -> misfit.apply(line));
      lines.subList(next, start).forEach(changed::append);
      next = start;
      for (String signed : body) {
        if (signed.startsWith("+")) {
          changed.append(
              fit == Fit.LOOSE ? signed.substring(1).replace("\n", lineEnd) : signed.substring(1));
        } else {
          changed.append(signed.startsWith(" ") ? lines.get(next) : "");
          next++;
        }
      }
    }
    lines.subList(next, lines.size()).forEach(changed::append);
    return changed.toString().getBytes(ISO_8859_1);
  }

  private static boolean alike(List<String> some, List<String> others) {
    return IntStream.range(0, some.size())
        .allMatch(i -> some.get(i).stripTrailing().equals(others.get(i).stripTrailing()));
  }

  /**
   * A hunk's lines with their signs and line ends, without what follows it, such as a signature.
   */
  private static List<String> body(HunkHeader hunk) {
    String text =
        new String(
            hunk.getBuffer(),
            hunk.getStartOffset(),
            hunk.getEndOffset() - hunk.getStartOffset(),
            ISO_8859_1);
    List<String> all = lines(text);
    List<String> body = new ArrayList<>();
    int left = hunk.getOldImage().getLineCount() + hunk.getNewLineCount();
    for (int i = 1; i < all.size() && left > 0; i++) {
      // Editors trim the space that marks an empty line of context.
      String line = all.get(i).equals("\n") ? " \n" : all.get(i);
      boolean noLineEnd = i + 1 < all.size() && all.get(i + 1).startsWith("\\");
      if (!line.startsWith("\\")) {
        body.add(noLineEnd ? line.substring(0, line.length() - 1) : line);
        left -= line.startsWith(" ") ? 2 : 1;
      }
    }
    return body;
  }

  private static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"));
  }
}
