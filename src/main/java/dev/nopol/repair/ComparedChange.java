package dev.nopol.repair;

import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.git.Changes;
import dev.nopol.git.Checkout;
import dev.nopol.git.LikelyBase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The change since a commit that may be the last good one.
 *
 * @param note tells the user which commit that is; null if they named it
 */
record ComparedChange(Changes changes, @Nullable String note) {

  /**
   * What there is to compare with where {@code --since} is not given, nearest first.
   *
   * @param folder the project's place in {@code copy}; a change elsewhere is none of its business
   */
  static List<ComparedChange> likely(Checkout checkout, Path copy, Path folder) {
    List<ComparedChange> comparisons = new ArrayList<>();
    try {
      for (LikelyBase base : checkout.likelyBases()) {
        Changes changes = checkout.changesSince(base.sha(), copy);
        if (changes.history().files().stream()
            .anyMatch(file -> copy.resolve(file.path()).startsWith(folder))) {
          comparisons.add(new ComparedChange(changes, note(base)));
        }
      }
    } catch (IOException | UserException unreadable) {
      // Nobody asked for the history, and a repair can do without it.
    }
    return comparisons;
  }

  private static String note(LikelyBase base) {
    return (base.name().equals("HEAD")
            ? "The uncommitted changes were compared with `HEAD`"
            : "The code was compared with `" + base.name().replace('`', '\'') + "`")
        + " at "
        + Wording.shortSha(base.sha())
        + ". Name another last good commit with --since.";
  }
}
