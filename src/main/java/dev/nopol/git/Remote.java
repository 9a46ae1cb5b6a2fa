package dev.nopol.git;

import dev.nopol.base.Deadline;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.PushResult;
import org.eclipse.jgit.transport.RefLeaseSpec;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.UsernamePasswordCredentialsProvider;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * A remote repository, seen through a private bare clone that holds single commits. No project code
 * ever runs in that clone, so it has no hooks and is safe to push from.
 */
public final class Remote implements AutoCloseable {
  private static final int STALL_SECONDS = 60;
  private static final int ATTEMPTS = 3;
  private static final int MAX_FILE_BYTES = 16 << 20;
  private static final String NAMED = "refs/heads/at-";
  private static final Pattern DENIED =
      Pattern.compile("not authorized|not permitted|Authentication is required|not found");

  private final String url;
  private final @Nullable CredentialsProvider credentials;
  private final TempFolder folder;
  private final Git git;

  /** Another repository's commit, at {@code path} in this one. */
  public record Submodule(String path, String url, String commit) {}

  /** The server turned the token away. */
  public static final class Denied extends IOException {
    private static final long serialVersionUID = 1;

    Denied(Exception cause) {
      super(cause.getMessage(), cause);
    }
  }

  /** The server took the token and turned a push down; the message holds its words. */
  public static final class Rejected extends IOException {
    private static final long serialVersionUID = 1;

    Rejected(String message) {
      super(message);
    }
  }

  public Remote(String url, String token) throws IOException {
    JGitSetup.install();
    this.url = url;
    this.credentials =
        token.isEmpty() ? null : new UsernamePasswordCredentialsProvider("x-access-token", token);
    this.folder = TempFolder.create();
    this.git = retrying(() -> Git.init().setBare(true).setDirectory(folder.path().toFile()).call());
    git.getRepository().getConfig().setInt("gc", null, "auto", 0);
    git.getRepository().getConfig().save();
  }

  /** The commit of each branch and tag as of now, by full name. */
  public Map<String, String> refs() throws IOException {
    Collection<Ref> refs =
        retrying(
            () ->
                git.lsRemote()
                    .setRemote(url)
                    .setHeads(true)
                    .setTags(true)
                    .setCredentialsProvider(credentials)
                    .setTimeout(STALL_SECONDS)
                    .call());
    Map<String, String> commits = new TreeMap<>();
    for (Ref ref : refs) {
      commits.put(
          ref.getName(),
          ObjectId.toString(
              ref.getPeeledObjectId() == null ? ref.getObjectId() : ref.getPeeledObjectId()));
    }
    return commits;
  }

  /** The commit that a branch is at now; empty if there is no such branch. */
  public Optional<String> tip(String branch) throws IOException {
    return Optional.ofNullable(refs().get("refs/heads/" + branch));
  }

  /** A plain file of a commit; empty for a link, a submodule or a missing path. */
  public Optional<byte[]> read(String commit, String path) throws IOException {
    try (TreeWalk entry = TreeWalk.forPath(repository(), path, fetch(commit).getTree())) {
      return entry == null || (entry.getRawMode(0) & FileMode.TYPE_MASK) != FileMode.TYPE_FILE
          ? Optional.empty()
          : Optional.of(repository().open(entry.getObjectId(0)).getCachedBytes(MAX_FILE_BYTES));
    }
  }

  public List<String> parents(String commit) throws IOException {
    // From the raw text, since a shallow clone hides the parents of its commits.
    return Stream.of(RevCommit.parse(fetch(commit).getRawBuffer()).getParents())
        .map(RevCommit::name)
        .toList();
  }

  /** The paths that differ between two commits. */
  public List<String> changedFiles(String from, String to) throws IOException {
    return paths(TreeFilter.ANY_DIFF, from, to);
  }

  /** The paths of a commit that end so. */
  public List<String> files(String commit, String suffix) throws IOException {
    return paths(PathSuffixFilter.create(suffix), commit);
  }

  /**
   * Makes {@code directory} a full clone that does not know the token.
   *
   * @param branch the branch that the commit is on, or empty
   */
  public void checkout(String commit, String branch, Path directory) throws IOException {
    retrying(
        () -> {
          direct().checkout(commit, branch, directory);
          return directory;
        });
  }

  /** The submodules that a commit records and its .gitmodules gives an address. */
  public List<Submodule> submodules(String commit) throws IOException {
    Config config = new Config();
    List<Submodule> found = new ArrayList<>();
    try {
      config.fromText(
          new String(read(commit, ".gitmodules").orElse(new byte[0]), StandardCharsets.UTF_8));
    } catch (ConfigInvalidException asGitWouldNotReadItEither) {
      return found;
    }
    for (String name : config.getSubsections("submodule")) {
      String path = config.getString("submodule", name, "path");
      String address = config.getString("submodule", name, "url");
      if (path == null || address == null || path.replace("/", "").isEmpty()) {
        continue;
      }
      try (TreeWalk entry = TreeWalk.forPath(repository(), path, fetch(commit).getTree())) {
        if (entry != null && entry.getFileMode(0) == FileMode.GITLINK) {
          found.add(new Submodule(entry.getPathString(), address, entry.getObjectId(0).name()));
        }
      }
    }
    return found;
  }

  /** Adds another commit to such a checkout; a {@link UserException} if the server lacks it. */
  public void add(String commit, Path checkout) {
    direct().add(commit, checkout);
  }

  /**
   * Moves a branch to {@code commit}, or deletes it if that is null, but only if the branch is
   * still at {@code expected}, or still absent if that is null.
   */
  public void push(@Nullable String commit, String branch, @Nullable String expected)
      throws IOException {
    String ref = "refs/heads/" + branch;
    PushResult answer =
        retrying(
                () ->
                    git.push()
                        .setRemote(url)
                        .setRefSpecs(
                            new RefSpec("+" + Objects.requireNonNullElse(commit, "") + ":" + ref))
                        .setRefLeaseSpecs(
                            new RefLeaseSpec(
                                ref,
                                Objects.requireNonNullElse(expected, ObjectId.zeroId().name())))
                        .setCredentialsProvider(credentials)
                        .setTimeout(STALL_SECONDS)
                        .call())
            .iterator()
            .next();
    RemoteRefUpdate update = answer.getRemoteUpdate(ref);
    RemoteRefUpdate.Status status = update.getStatus();
    if (status == RemoteRefUpdate.Status.REJECTED_OTHER_REASON
        && !"stale info".equals(update.getMessage())) {
      // A ruleset says which rule in the messages, and only "declined" in the status.
      throw new Rejected(
          "the push to %s was rejected: %s %s"
              .formatted(branch, update.getMessage(), answer.getMessages()));
    }
    if (!EnumSet.of(
            RemoteRefUpdate.Status.OK,
            RemoteRefUpdate.Status.UP_TO_DATE,
            RemoteRefUpdate.Status.NON_EXISTING)
        .contains(status)) {
      throw new IOException(
          "The push to "
              + branch
              + " was rejected ("
              + Objects.requireNonNullElse(update.getMessage(), status)
              + ")");
    }
  }

  @Override
  public void close() {
    git.close();
    folder.close();
  }

  Repository repository() {
    return git.getRepository();
  }

  /** The commit with its files; its history may be missing. */
  RevCommit fetch(String commit) throws IOException {
    ObjectId id = ObjectId.fromString(commit);
    if (!repository().getObjectDatabase().has(id)) {
      download(commit);
    }
    if (repository().exactRef(NAMED + commit) == null) {
      // Named, so that the next fetch can build on it.
      RefUpdate name = repository().updateRef(NAMED + commit);
      name.setNewObjectId(id);
      name.update();
    }
    return repository().parseCommit(id);
  }

  private void download(String commit) throws IOException {
    retrying(
        () ->
            git.fetch()
                .setRemote(url)
                .setRefSpecs(new RefSpec(commit))
                .setDepth(1)
                .setTagOpt(TagOpt.NO_TAGS)
                .setCredentialsProvider(credentials)
                .setTimeout(STALL_SECONDS)
                .call());
  }

  private List<String> paths(TreeFilter filter, String... commits) throws IOException {
    List<String> paths = new ArrayList<>();
    try (TreeWalk walk = new TreeWalk(repository())) {
      for (String commit : commits) {
        walk.addTree(fetch(commit).getTree());
      }
      walk.setRecursive(true);
      walk.setFilter(filter);
      while (walk.next()) {
        paths.add(walk.getPathString());
      }
    }
    return paths;
  }

  private Fetch direct() {
    return new Fetch(url, credentials, Deadline.after(Duration.ofHours(1)));
  }

  private interface Operation<T> {
    T call() throws GitAPIException, IOException;
  }

  private static <T> T retrying(Operation<T> operation) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return operation.call();
      } catch (GitAPIException e) {
        if (DENIED.matcher(String.valueOf(e.getMessage())).find()) {
          throw new Denied(e);
        }
        if (attempt == ATTEMPTS) {
          throw new IOException(e.getMessage(), e);
        }
      }
      try {
        Thread.sleep(500L * attempt * attempt);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IOException("Interrupted", e);
      }
    }
  }
}
