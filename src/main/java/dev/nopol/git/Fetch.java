package dev.nopol.git;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.api.FetchCommand;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.api.errors.TransportException;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.TagOpt;
import org.jspecify.annotations.Nullable;

/**
 * Clones a repository as actions/checkout does with {@code fetch-depth: 0}, since build plugins ask
 * git for tags, branches and the remote. No credentials are stored.
 */
public final class Fetch {
  private static final int STALL_SECONDS = 60;
  private static final String HEADS = "refs/heads/";
  private static final String ORIGIN = "refs/remotes/origin/";
  private static final String BRANCHES = "+" + HEADS + "*:" + ORIGIN + "*";

  private final String url;
  private final @Nullable CredentialsProvider credentials;
  private final Deadline deadline;

  public Fetch(String url, @Nullable CredentialsProvider credentials, Deadline deadline) {
    this.url = url;
    this.credentials = credentials;
    this.deadline = deadline;
    JGitSetup.install();
  }

  /**
   * Makes {@code directory} a checkout of a commit, branch or tag.
   *
   * @throws UserException if the repository cannot be read or lacks the revision
   */
  public void checkout(String revision, Path directory) {
    try {
      checkout(revision, revision, directory);
    } catch (GitAPIException | JGitInternalException | IOException e) {
      throw failure(e);
    }
  }

  /** Likewise, on the local branch {@code branch} if the remote has one of that name. */
  void checkout(String revision, String branch, Path directory)
      throws GitAPIException, IOException {
    try (Git git = Git.init().setDirectory(directory.toFile()).call()) {
      Repository repository = git.getRepository();
      StoredConfig config = repository.getConfig();
      config.setBoolean("core", null, "autocrlf", false);
      config.setInt("gc", null, "auto", 0);
      config.setString("remote", "origin", "url", withoutPassword(url));
      config.setString("remote", "origin", "fetch", BRANCHES);
      config.save();
      Set<ObjectId> shallow = shallowCommitsOfLocalSource();
      Ref head =
          command(git)
              .setRefSpecs(BRANCHES, "+refs/tags/*:refs/tags/*")
              .call()
              .getAdvertisedRef("HEAD");
      repository.getObjectDatabase().setShallowCommits(shallow);
      noteDefaultBranch(repository, head);
      git.checkout().setName(resolve(git, revision)).call();
      Ref upstream =
          Repository.isValidRefName(ORIGIN + branch) ? repository.exactRef(ORIGIN + branch) : null;
      if (upstream != null && !upstream.getLeaf().getName().equals(ORIGIN + "HEAD")) {
        String name = upstream.getLeaf().getName().substring(ORIGIN.length());
        git.checkout().setCreateBranch(true).setName(name).call();
        config.setString("branch", name, "remote", "origin");
        config.setString("branch", name, "merge", HEADS + name);
        config.save();
      }
    }
  }

  /** The SHA of another revision, which is fetched into the checkout if no branch leads to it. */
  public String add(String revision, Path checkout) {
    try (Git git = Git.open(checkout.toFile())) {
      return resolve(git, revision);
    } catch (GitAPIException | JGitInternalException | IOException e) {
      throw failure(e);
    }
  }

  private static void noteDefaultBranch(Repository repository, @Nullable Ref head)
      throws IOException {
    if (head != null && head.getObjectId() != null) {
      RefUpdate update = repository.updateRef(ORIGIN + "HEAD");
      if (head.isSymbolic()) {
        update.link(ORIGIN + Repository.shortenRefName(head.getTarget().getName()));
      } else if (repository.getObjectDatabase().has(head.getObjectId())) {
        update.setNewObjectId(head.getObjectId());
        update.update();
      }
    }
  }

  private String resolve(Git git, String revision) throws GitAPIException, IOException {
    Repository repository = git.getRepository();
    if (ObjectId.isId(revision)
        && !repository.getObjectDatabase().has(ObjectId.fromString(revision))
        && !isMissingLocally(revision)) {
      try {
        command(git).setRefSpecs(revision).call();
      } catch (TransportException unknownToTheServer) {
        if (deadline.passed()) {
          throw unknownToTheServer;
        }
      }
    }
    Optional<ObjectId> named = Checkout.commitNamed(repository, revision);
    if (named.isEmpty()) {
      named = Checkout.commitNamed(repository, ORIGIN + revision);
    }
    return named
        .orElseThrow(
            () ->
                new UserException(
                    "%s has no commit, branch or tag '%s'. Check that it was pushed."
                        .formatted(withoutPassword(url), revision)))
        .name();
  }

  /** JGit, serving a repository on this machine, does not say where its history is cut off. */
  private Set<ObjectId> shallowCommitsOfLocalSource() {
    try (Git source = localSource()) {
      Formats.requireSha1(source.getRepository(), "Name its folder in place of --repo, or use");
      return source.getRepository().getObjectDatabase().getShallowCommits();
    } catch (IOException notLocal) {
      return Set.of();
    }
  }

  private Git localSource() throws IOException {
    return Git.open(new File(url.replaceFirst("^file:(//)?", "")));
  }

  /** Asked for a commit that it lacks, a local repository prints a stack trace. */
  private boolean isMissingLocally(String sha) {
    try (Git source = localSource()) {
      return !source.getRepository().getObjectDatabase().has(ObjectId.fromString(sha));
    } catch (IOException notLocal) {
      return false;
    }
  }

  private FetchCommand command(Git git) {
    if (deadline.passed()) {
      throw new OutOfTime("fetching the repository");
    }
    return git.fetch()
        .setRemote(url)
        .setTagOpt(TagOpt.NO_TAGS)
        .setCredentialsProvider(credentials)
        .setTimeout((int) Math.min(STALL_SECONDS, deadline.remaining().toSeconds() + 1))
        .setProgressMonitor(
            new EmptyProgressMonitor() {
              @Override
              public boolean isCancelled() {
                return deadline.passed();
              }
            });
  }

  private RuntimeException failure(Exception cause) {
    if (deadline.passed()) {
      return new OutOfTime("fetching the repository");
    }
    return new UserException(
        withoutPassword("Could not fetch " + url + ": " + cause.getMessage())
            + ". Check the URL and your access to it, or clone it yourself and pass the directory.");
  }

  static String withoutPassword(String text) {
    return text.replaceAll("://[^/\\s]*@", "://");
  }
}
