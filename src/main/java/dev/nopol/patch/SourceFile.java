package dev.nopol.patch;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a file of the project, decoded so that it encodes to the same bytes again. */
public final class SourceFile {
  private final Path path;
  private final String name;
  private final Charset charset;
  private final String text;
  private final int[] lineStarts;

  /** Takes the path relative to the repository's root as the name. */
  public SourceFile(Path path, String name, byte[] bytes, Charset declared) {
    String decoded = new String(bytes, declared);
    // javac tolerates stray bytes in comments; Latin-1 carries any byte through unchanged.
    boolean lossless = Arrays.equals(decoded.getBytes(declared), bytes);
    this.path = path;
    this.name = name;
    this.charset = lossless ? declared : StandardCharsets.ISO_8859_1;
    this.text = lossless ? decoded : new String(bytes, charset);
    this.lineStarts = lineStarts(text);
  }

  private static int[] lineStarts(String text) {
    return IntStream.rangeClosed(0, text.length())
        .filter(
            i ->
                i == 0
                    || text.charAt(i - 1) == '\n'
                    || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i)))
        .toArray();
  }

  public Path path() {
    return path;
  }

  public String name() {
    return name;
  }

  public Charset charset() {
    return charset;
  }

  public String text() {
    return text;
  }

  public String text(Span span) {
    return text.substring(span.start(), span.end());
  }

  /** Lines count from 1. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The line without its line end; empty past the end of the file. */
  public Span line(int line) {
    int start = line <= lineStarts.length ? lineStarts[line - 1] : text.length();
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return new Span(start, end);
  }

  public String indentAt(int offset) {
    String line = text(line(lineOf(offset)));
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  public boolean startsLine(int offset) {
    return line(lineOf(offset)).start() + indentAt(offset).length() == offset;
  }

  /** The line end used at this place, or on the line above where the file ends without one. */
  public String lineEndAt(int offset) {
    int line = Math.min(lineOf(offset), lineStarts.length - 1);
    return line < 1 ? "\n" : text.substring(line(line).end(), lineStarts[line]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceFile file && name.equals(file.name) && text.equals(file.text);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
