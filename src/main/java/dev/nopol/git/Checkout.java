package dev.nopol.git;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.jspecify.annotations.Nullable;

/** The user's git working tree, which is only ever read. */
public final class Checkout implements AutoCloseable {
  private final Path root;
  private final Repository repository;

  private Checkout(Path root, Repository repository) {
    this.root = root;
    this.repository = repository;
  }

  /** The top of the working tree that holds a directory. */
  public static Optional<Path> rootAbove(Path directory) {
    return FileTrees.upwards(directory).stream()
        .filter(
            folder ->
                Files.isRegularFile(folder.resolve(".git"))
                    || Files.exists(folder.resolve(".git/HEAD")))
        .findFirst();
  }

  /** Opens a working tree; empty if JGit cannot read its repository, as a repair needs none. */
  public static Optional<Checkout> at(Path root) {
    if (!Files.exists(root.resolve(".git"))) {
      return Optional.empty();
    }
    JGitSetup.install();
    try {
      FileRepositoryBuilder builder = new FileRepositoryBuilder().setWorkTree(root.toFile());
      return Optional.of(new Checkout(root, builder.setMustExist(true).build()));
    } catch (IOException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  /** The SHA of HEAD; null before the first commit. */
  public @Nullable String head() throws IOException {
    if (Formats.isSha256(repository)) {
      return Formats.sha256Head(repository).orElse(null);
    }
    Ref head = repository.exactRef("HEAD");
    return head == null || head.getObjectId() == null ? null : head.getObjectId().name();
  }

  /** The address of the remote {@code origin}, or empty. */
  public String origin() {
    String url = repository.getConfig().getString("remote", "origin", "url");
    return url == null ? "" : Fetch.withoutPassword(url);
  }

  /** The size of each tracked file, by its path. */
  public NavigableMap<String, Integer> trackedFiles() throws IOException {
    NavigableMap<String, Integer> sizes = new TreeMap<>();
    Formats.index(repository).forEach(entry -> sizes.put(entry.getPathString(), entry.getLength()));
    return sizes;
  }

  /** The commits that may be the last good one, nearest first. */
  public List<LikelyBase> likelyBases() throws IOException {
    return Formats.isSha256(repository) ? List.of() : LikelyBase.in(repository);
  }

  /** How the Java files in {@code copy}, a copy of this tree, differ from a revision. */
  public Changes changesSince(String revision, Path copy) throws IOException {
    Formats.requireSha1(repository, "Leave out --since, or use");
    ObjectId commit =
        commitNamed(repository, revision)
            .orElseThrow(
                () ->
                    new UserException(
                        "--since "
                            + revision
                            + " names no commit in "
                            + root
                            + ". Check the name; in a shallow clone, fetch that commit first."));
    try {
      return Changes.between(repository, commit, copy);
    } catch (MissingObjectException e) {
      throw new UserException(
          "%s is a partial clone that lacks the files of %2$s. Fetch them with `git diff --stat %2$s...HEAD`."
              .formatted(root, revision),
          e);
    }
  }

  /** Gives a copy of this tree a repository of its own, for build plugins that ask git. */
  public void lendHistoryTo(Path copy) throws IOException {
    new BorrowedHistory(repository, copy.resolve(".git")).write();
  }

  @Override
  public void close() {
    repository.close();
  }

  static Optional<ObjectId> commitNamed(Repository repository, String revision) throws IOException {
    try {
      return Optional.ofNullable(repository.resolve(revision + "^{commit}"));
    } catch (RevisionSyntaxException
        | MissingObjectException
        | AmbiguousObjectException
        | IncorrectObjectTypeException e) {
      return Optional.empty();
    }
  }
}
