package dev.nopol.source.syntax;

import dev.nopol.patch.Span;
import java.util.Optional;
import spoon.reflect.declaration.CtElement;

/** Where Spoon's elements stand in the text. */
public final class Positions {
  private Positions() {}

  /** Empty for an element that is implicit. */
  public static Optional<Span> of(CtElement element) {
    var position = element.getPosition();
    return position.isValidPosition() && position.getSourceEnd() >= position.getSourceStart()
        ? Optional.of(new Span(position.getSourceStart(), position.getSourceEnd() + 1))
        : Optional.empty();
  }
}
