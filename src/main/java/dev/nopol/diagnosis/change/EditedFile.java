package dev.nopol.diagnosis.change;

import dev.nopol.git.ChangedFile;
import dev.nopol.git.Diffs;
import dev.nopol.git.Diffs.Difference;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Token;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A changed file, cut into the hunks that can be taken back one by one. */
public final class EditedFile {
  private final ChangedFile bytes;
  private final FileRole role;
  private final SourceFile oldSource;
  private final SourceFile source;
  private final FileText before;
  private final FileText now;
  private @Nullable List<Part> parts;

  /** Takes the file's place in the scratch copy, and the encoding that the build declares. */
  public EditedFile(ChangedFile bytes, Path place, FileRole role, Charset charset) {
    this.bytes = bytes;
    this.role = role;
    this.oldSource =
        new SourceFile(
            place, bytes.path(), Objects.requireNonNullElse(bytes.before(), new byte[0]), charset);
    this.source =
        new SourceFile(
            place, bytes.path(), Objects.requireNonNullElse(bytes.after(), new byte[0]), charset);
    this.before = read(oldSource);
    this.now = read(source);
  }

  /** The lines and the encoding of {@link #before} or {@link #now}. */
  public SourceFile sourceOf(FileText version) {
    return version.equals(now) ? source : oldSource;
  }

  public String path() {
    return bytes.path();
  }

  public String name() {
    return path().substring(path().lastIndexOf('/') + 1);
  }

  public FileRole role() {
    return role;
  }

  public boolean isNew() {
    return bytes.before() == null;
  }

  public boolean isGone() {
    return bytes.after() == null;
  }

  public boolean isBinary() {
    return before.text().indexOf('\0') >= 0 || now.text().indexOf('\0') >= 0;
  }

  public FileText before() {
    return before;
  }

  public FileText now() {
    return now;
  }

  /** The hunks in the file's order. In Java, comments and layout make none. */
  public List<Part> parts() {
    if (parts == null) {
      parts = isNew() || isGone() || isBinary() ? List.of(Part.ofWholeFile(this)) : hunks();
    }
    return parts;
  }

  /**
   * The text with those of {@code taken} that are this file's taken back; empty if the file goes.
   */
  public Optional<String> without(Collection<Part> taken) {
    List<Part> own =
        taken.stream()
            .filter(part -> part.file().equals(this))
            .sorted(Comparator.comparingInt(Part::start).thenComparingInt(Part::end))
            .toList();
    if (isNew() && own.containsAll(parts())) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Part part : own) {
      if (part.start() >= copied) {
        text.append(now.text(), copied, part.start()).append(part.earlier());
        copied = part.end();
      }
    }
    return Optional.of(text.append(now.text(), copied, now.text().length()).toString());
  }

  /** By how many tokens the file's change shrinks if these parts are taken back. */
  public int undoneBy(Collection<Part> taken) {
    EditedFile rest =
        new EditedFile(
            new ChangedFile(path(), bytes.before(), reversal(taken).after()),
            source.path(),
            role,
            source.charset());
    return parts().stream().mapToInt(Part::size).sum()
        - rest.parts().stream().mapToInt(Part::size).sum();
  }

  /** From today's bytes to those with the parts taken back. */
  public ChangedFile reversal(Collection<Part> taken) {
    // Only the old text may hold bytes that the declared encoding lacks.
    Charset charset =
        source.text().chars().allMatch(c -> c < 0x80) ? oldSource.charset() : source.charset();
    return new ChangedFile(
        path(),
        /* before= */ bytes.after(),
        /* after= */ without(taken).map(text -> text.getBytes(charset)).orElse(null));
  }

  private List<Part> hunks() {
    int[] oldStarts = before.firstTokensOfLines();
    int[] starts = now.firstTokensOfLines();
    List<Part> hunks = new ArrayList<>();
    List<Difference> differences = Diffs.between(lines(before, oldStarts), lines(now, starts));
    for (int first = 0, last = 0; last < differences.size(); last++) {
      Difference tokens =
          new Difference(
              oldStarts[differences.get(first).oldStart()],
              oldStarts[differences.get(last).oldEnd()],
              starts[differences.get(first).start()],
              starts[differences.get(last).end()]);
      Part hunk = Part.ofLines(this, tokens);
      // A hunk that opens a bracket is nothing without the one that closes it.
      if (Token.nestingOf(hunk.removed()) == Token.nestingOf(hunk.added())
          || last == differences.size() - 1) {
        if (!Token.texts(hunk.removed()).equals(Token.texts(hunk.added()))) {
          hunks.add(hunk);
        }
        first = last + 1;
      }
    }
    return List.copyOf(hunks);
  }

  private static List<String> lines(FileText text, int[] starts) {
    return IntStream.range(0, starts.length - 1)
        .mapToObj(
            i ->
                String.join(" ", Token.texts(text.tokens().subList(starts[i], starts[i + 1])))
                    .replace("\r", ""))
        .toList();
  }

  private static FileText read(SourceFile file) {
    return file.name().endsWith(".java")
        ? FileText.ofJava(file.text())
        : FileText.ofLines(file.text());
  }
}
