package dev.nopol.git;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** Compares and merges texts by their lines. */
public final class LineDiff {
  private LineDiff() {}

  /** Old lines that became new lines; both ranges count from 0 and leave out their end. */
  public record Run(int oldStart, int oldEnd, int newStart, int newEnd) {
    /** How many lines were added, removed or rewritten. */
    public int size() {
      return Math.max(oldEnd - oldStart, newEnd - newStart);
    }
  }

  public static List<Run> between(List<String> before, List<String> after) {
    return new HistogramDiff()
        .diff(RawTextComparator.DEFAULT, text(before), text(after)).stream()
            .map(e -> new Run(e.getBeginA(), e.getEndA(), e.getBeginB(), e.getEndB()))
            .toList();
  }

  /**
   * {@code target} with the change from {@code before} to {@code after}; empty if they conflict in
   * more than indentation.
   */
  public static Optional<byte[]> carryOver(byte[] before, byte[] after, byte[] target) {
    MergeResult<RawText> merged =
        new MergeAlgorithm()
            .merge(
                RawTextComparator.WS_IGNORE_LEADING,
                new RawText(before),
                new RawText(target),
                new RawText(after));
    if (merged.containsConflicts()) {
      return Optional.empty();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (MergeChunk chunk : merged) {
      RawText source = merged.getSequences().get(chunk.getSequenceIndex());
      for (int line = chunk.getBegin(); line < chunk.getEnd(); line++) {
        ByteBuffer bytes = source.getRawString(line);
        out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        out.write('\n');
      }
    }
    return Optional.of(out.toByteArray());
  }

  private static RawText text(List<String> lines) {
    StringBuilder joined = new StringBuilder();
    lines.forEach(line -> joined.append(line).append('\n'));
    return new RawText(joined.toString().getBytes(StandardCharsets.UTF_8));
  }
}
