package dev.nopol.patch;

/** A range of a file's text, in chars; the end is exclusive. */
public record Span(int start, int end) {
  public boolean contains(int offset) {
    return start <= offset && offset < end;
  }

  /** Whether the two share a char, or touch. */
  public boolean overlaps(Span other) {
    return start <= other.end && other.start <= end;
  }
}
