package dev.nopol.generators;

import dev.nopol.base.UserException;
import dev.nopol.git.OutsideDiff;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Edit;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The patch that {@code nopol check} was given. */
public record OutsidePatch(Proposal proposal) implements Generator {
  private static final String NAME = "outside";

  /**
   * Throws a {@link UserException} if the diff does not fit, or reaches beyond the main sources.
   */
  public static OutsidePatch of(
      OutsideDiff diff, Path root, Sources sources, Predicate<Path> mayEdit) {
    List<Replacement> edits = new ArrayList<>();
    for (String name : diff.paths()) {
      Path path = diff.fileOf(name, root);
      if (!name.endsWith(".java") || sources.moduleOf(path).isEmpty() || !mayEdit.test(path)) {
        throw new UserException(
            "The patch changes "
                + name
                + ", which is no main Java source that a repair may change. Apply that part first, and check the rest.");
      }
      SourceFile file = sources.file(path);
      byte[] patched = diff.applyTo(name, file.text().getBytes(file.charset()));
      edits.addAll(
          Replacement.between(file, new String(patched, file.charset()), Edit.Kind.STATEMENT));
    }
    if (edits.isEmpty()) {
      throw new UserException("The patch changes nothing. Check that it is the right file.");
    }
    return new OutsidePatch(new Proposal(NAME, edits, Features.of(Feature.FROM_OUTSIDE)));
  }

  @Override
  public double leastCost() {
    return proposal.features().cost();
  }

  @Override
  public List<Proposal> proposals() {
    return List.of(proposal);
  }
}
