package dev.nopol.git;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.Config;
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
    Ref head = repository.exactRef("HEAD");
    return head == null || head.getObjectId() == null ? null : head.getObjectId().name();
  }

  /** The size of each tracked file, by its path; empty if JGit cannot read the index. */
  public java.util.NavigableMap<String, Integer> trackedFiles() {
    java.util.NavigableMap<String, Integer> sizes = new TreeMap<>();
    try {
      DirCache index = repository.readDirCache();
      for (int i = 0; i < index.getEntryCount(); i++) {
        sizes.put(index.getEntry(i).getPathString(), index.getEntry(i).getLength());
      }
    } catch (IOException splitOrSparseIndex) {
      sizes.clear();
    }
    return sizes;
  }

  /** The commits that may be the last good one, nearest first. */
  public List<LikelyBase> likelyBases() throws IOException {
    return LikelyBase.in(repository);
  }

  /** How the Java files in {@code copy}, a copy of this tree, differ from a revision. */
  public Changes changesSince(String revision, Path copy) throws IOException {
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
    return Changes.between(repository, commit, copy);
  }

  /**
   * Gives a copy of this tree a repository of its own, for build plugins that ask git. It borrows
   * our objects and has no hooks or credentials.
   */
  public void lendHistoryTo(Path copy) throws IOException {
    Path from = repository.getCommonDirectory().toPath().toAbsolutePath();
    Path to = copy.resolve(".git");
    Files.createDirectories(to.resolve("refs/heads"));
    Files.createDirectories(to.resolve("objects/info"));
    Files.writeString(to.resolve("objects/info/alternates"), from.resolve("objects") + "\n");
    StringBuilder refs = new StringBuilder();
    for (Ref ref : repository.getRefDatabase().getRefsByPrefix("refs/")) {
      if (ref.getObjectId() != null) {
        refs.append(ref.getObjectId().name()).append(' ').append(ref.getName()).append('\n');
      }
    }
    Files.writeString(to.resolve("packed-refs"), refs);
    String branch = Objects.requireNonNullElse(repository.getFullBranch(), "refs/heads/main");
    Files.writeString(to.resolve("HEAD"), (ObjectId.isId(branch) ? "" : "ref: ") + branch + "\n");
    Files.writeString(to.resolve("config"), borrowedConfig());
    for (Path file : List.of(repository.getIndexFile().toPath(), from.resolve("shallow"))) {
      if (Files.exists(file)) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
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

  private String borrowedConfig() {
    Config config = new Config();
    config.setInt("core", null, "repositoryformatversion", 0);
    config.setInt("gc", null, "auto", 0);
    String origin = repository.getConfig().getString("remote", "origin", "url");
    if (origin != null) {
      config.setString("remote", "origin", "url", Fetch.withoutPassword(origin));
      config.setString("remote", "origin", "pushurl", "no-pushing-from-a-scratch-copy");
    }
    return config.toText();
  }
}
