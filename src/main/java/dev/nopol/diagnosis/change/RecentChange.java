package dev.nopol.diagnosis.change;

import dev.nopol.git.ChangeHistory;
import dev.nopol.git.ChangedFile;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that changed since {@code --since}, and which commit brought what. */
public final class RecentChange {

  private final ChangeHistory history;
  private final ProjectFiles project;
  private final List<EditedFile> files;
  private final String title;
  private @Nullable List<ChangeHistory.Step> steps;

  /**
   * The commit that brought a part; where none can be told, the whole change.
   *
   * @param sha null if it is not committed or cannot be told
   */
  public record Commit(@Nullable String sha, String message, List<EditedFile> files) {
    public String subject() {
      return message.strip().lines().findFirst().orElse("");
    }

    /** How many tokens differ in {@link #mainParts}. */
    public int size() {
      return mainParts().mapToInt(Part::size).sum();
    }

    /** Its hunks outside the tests and the documentation. */
    public Stream<Part> mainParts() {
      return files.stream()
          .filter(file -> !file.role().isTestSide() && file.role() != FileRole.PROSE)
          .flatMap(file -> file.parts().stream());
    }
  }

  public RecentChange(ChangeHistory history, ProjectFiles project, @Nullable String title) {
    this.title = Objects.requireNonNullElse(title, "");
    this.history = history;
    this.project = project;
    this.files = history.files().stream().map(project::edited).toList();
  }

  /** The pull request's; empty without one. */
  public String title() {
    return title;
  }

  public boolean isWhole() {
    return history.isWhole();
  }

  public List<EditedFile> files() {
    return files;
  }

  public Optional<EditedFile> file(String path) {
    return files.stream().filter(file -> file.path().equals(path)).findFirst();
  }

  public List<Part> parts(Predicate<FileRole> role) {
    return files.stream()
        .filter(file -> role.test(file.role()))
        .flatMap(file -> file.parts().stream())
        .toList();
  }

  /**
   * The step whose own differences are most like the part's, whatever later ones renamed or moved.
   */
  public Commit commitOf(Part part) {
    ChangeHistory.Step best = null;
    double bestLikeness = 0;
    for (ChangeHistory.Step step : steps()) {
      double likeness =
          step.files().stream()
              .filter(file -> mayHold(file, part))
              .flatMap(file -> project.edited(file).parts().stream())
              .mapToDouble(hunk -> likeness(part, hunk))
              .max()
              .orElse(0);
      if (likeness > bestLikeness) {
        best = step;
        bestLikeness = likeness;
      }
    }
    return best == null
        ? new Commit(null, "", files)
        : new Commit(
            best.sha(), best.message(), best.files().stream().map(project::edited).toList());
  }

  private List<ChangeHistory.Step> steps() {
    if (steps == null) {
      steps = history.steps();
    }
    return steps;
  }

  /** Moved code may have been changed while it still stood in its old file. */
  private static boolean mayHold(ChangedFile file, Part part) {
    return file.path().equals(part.file().path()) || file.path().equals(part.origin().path());
  }

  /** The shares of the part's lost and gained tokens that the hunk has; the line breaks a tie. */
  private static double likeness(Part part, Part hunk) {
    double tokens = share(part.lost(), hunk.lost()) + share(part.gained(), hunk.gained());
    double line = share(part.file().now().on(part.line()), hunk.added());
    return tokens == 0 ? 0 : tokens + line / 2;
  }

  private static double share(List<Token> wanted, List<Token> offered) {
    List<String> left = new ArrayList<>(Token.texts(offered));
    return Token.texts(wanted).stream().filter(left::remove).count() / Math.max(1.0, wanted.size());
  }
}
