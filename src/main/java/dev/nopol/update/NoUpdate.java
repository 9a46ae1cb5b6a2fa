package dev.nopol.update;

import com.github.javaparser.ast.Node;
import org.jspecify.annotations.Nullable;

/** Says why a test gets no update, and at which code a person should look. */
@SuppressWarnings("serial")
final class NoUpdate extends RuntimeException {
  final @Nullable Node place;

  NoUpdate(@Nullable Node place, String reason) {
    super(reason, null, false, false);
    this.place = place;
  }

  static NoUpdate computed(Node place) {
    return new NoUpdate(place, "The expected value is computed here, not written out.");
  }

  static NoUpdate notAValue(@Nullable Node place) {
    return new NoUpdate(place, "No other expected value makes this assertion hold.");
  }

  static NoUpdate sharedWithGreenTests(@Nullable Node place) {
    return new NoUpdate(place, "Tests that are green share this expected value.");
  }

  static NoUpdate input(Node place) {
    return new NoUpdate(place, "The expected value is also the test's input, here.");
  }
}
