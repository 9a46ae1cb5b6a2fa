package dev.nopol.git;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.MyersDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;
import org.eclipse.jgit.util.QuotedString;

/** Writes diffs that keep every byte of the files, whatever their encoding and line ends. */
public final class Diffs {
  private static final int MOST_ITEMS_FOR_MYERS = 2000;

  private Diffs() {}

  /** A diff of one file that {@code git apply} takes, with an ASCII header; empty if no change. */
  public static byte[] unified(String relativePath, byte[] before, byte[] after) {
    return unified(new ChangedFile(relativePath, before, after));
  }

  /** The same for a file that may be new or gone. */
  public static byte[] unified(ChangedFile file) {
    RawText oldText = new RawText(Objects.requireNonNullElse(file.before(), new byte[0]));
    RawText newText = new RawText(Objects.requireNonNullElse(file.after(), new byte[0]));
    EditList edits = new HistogramDiff().diff(RawTextComparator.DEFAULT, oldText, newText);
    if (edits.isEmpty()) {
      return new byte[0];
    }
    ByteArrayOutputStream diff = new ByteArrayOutputStream();
    diff.writeBytes(header(file).getBytes(StandardCharsets.US_ASCII));
    try (DiffFormatter formatter = new DiffFormatter(diff)) {
      formatter.format(edits, oldText, newText);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return diff.toByteArray();
  }

  /** Where two lists differ, in order. */
  public static List<Difference> between(List<String> before, List<String> after) {
    return between(before, after, new HistogramDiff());
  }

  /** The same with as few differing items as can be, where the lists are short enough for that. */
  public static List<Difference> fewestBetween(List<String> before, List<String> after) {
    return before.size() + after.size() > MOST_ITEMS_FOR_MYERS
        ? between(before, after)
        : between(before, after, MyersDiff.INSTANCE);
  }

  private static List<Difference> between(
      List<String> before, List<String> after, DiffAlgorithm algorithm) {
    return algorithm.diff(new ByText(), new Texts(before), new Texts(after)).stream()
        .map(
            edit ->
                new Difference(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB()))
        .toList();
  }

  /**
   * The items from {@code oldStart} up to {@code oldEnd} became those from {@code start} up to
   * {@code end}.
   */
  public record Difference(int oldStart, int oldEnd, int start, int end) {}

  private static final class Texts extends Sequence {
    final List<String> items;

    Texts(List<String> items) {
      this.items = items;
    }

    @Override
    public int size() {
      return items.size();
    }
  }

  private static final class ByText extends SequenceComparator<Texts> {
    @Override
    public boolean equals(Texts one, int index, Texts other, int otherIndex) {
      return one.items.get(index).equals(other.items.get(otherIndex));
    }

    @Override
    public int hash(Texts texts, int index) {
      return texts.items.get(index).hashCode();
    }
  }

  private static String header(ChangedFile file) {
    String path = file.path();
    String oldName = QuotedString.GIT_PATH.quote("a/" + path);
    String newName = QuotedString.GIT_PATH.quote("b/" + path);
    // As in git, a tab tells patch(1) where a name with spaces ends.
    String end = path.contains(" ") ? "\t\n" : "\n";
    return "diff --git "
        + oldName
        + " "
        + newName
        + (file.before() == null ? "\nnew file mode 100644" : "")
        + (file.after() == null ? "\ndeleted file mode 100644" : "")
        + "\n--- "
        + (file.before() == null ? "/dev/null\n" : oldName + end)
        + "+++ "
        + (file.after() == null ? "/dev/null\n" : newName + end);
  }
}
