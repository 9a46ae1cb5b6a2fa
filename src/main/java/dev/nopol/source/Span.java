package dev.nopol.source;

import java.util.Optional;
import spoon.reflect.declaration.CtElement;

/** A range of a file's text, in chars; the end is exclusive. */
public record Span(int start, int end) {
  public static Optional<Span> of(CtElement element) {
    var position = element.getPosition();
    return position.isValidPosition() && position.getSourceEnd() >= position.getSourceStart()
        ? Optional.of(new Span(position.getSourceStart(), position.getSourceEnd() + 1))
        : Optional.empty();
  }

  public boolean contains(int offset) {
    return start <= offset && offset < end;
  }

  boolean overlaps(Span other) {
    return start <= other.end && other.start <= end;
  }
}
