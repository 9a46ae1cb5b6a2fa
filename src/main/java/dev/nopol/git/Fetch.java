package dev.nopol.git;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.jgit.api.FetchCommand;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.JGitInternalException;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.StoredConfig;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.jspecify.annotations.Nullable;

/** Fetches single commits of a remote repository. Neither URL nor credentials are stored. */
public final class Fetch {
  private static final int STALL_SECONDS = 60;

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
   * Makes {@code directory} a checkout of a commit, branch or tag, and returns the commit's SHA.
   *
   * @throws UserException if the repository cannot be read or lacks the revision
   */
  public String checkout(String revision, Path directory) {
    return checkout(revision, 1, directory);
  }

  /** Likewise; a commit that is named by its SHA comes with {@code depth} generations. */
  String checkout(String revision, int depth, Path directory) {
    try (Git git = Git.init().setDirectory(directory.toFile()).call()) {
      StoredConfig config = git.getRepository().getConfig();
      config.setBoolean("core", null, "autocrlf", false);
      config.setInt("gc", null, "auto", 0);
      config.save();
      String commit = fetch(git, revision, depth);
      git.checkout().setName(commit).call();
      return commit;
    } catch (GitAPIException | JGitInternalException | IOException e) {
      throw failure(e);
    }
  }

  /** Adds another revision to a checkout, leaving its files alone, and returns the commit's SHA. */
  public String add(String revision, Path checkout) {
    try (Git git = Git.open(checkout.toFile())) {
      return fetch(git, revision, 1);
    } catch (GitAPIException | JGitInternalException | IOException e) {
      throw failure(e);
    }
  }

  private String fetch(Git git, String revision, int depth) throws GitAPIException, IOException {
    // Asked for a commit that it lacks, a local repository prints a stack trace.
    if (ObjectId.isId(revision)
        && !isMissingLocally(revision)
        && fetchAlone(git, revision, depth)) {
      return revision.toLowerCase(Locale.ROOT);
    }
    FetchCommand everything =
        command(git).setRefSpecs("+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*");
    everything.setUnshallow(!git.getRepository().getObjectDatabase().getShallowCommits().isEmpty());
    var head = everything.call().getAdvertisedRef("HEAD");
    boolean checkedOut = git.getRepository().getIndexFile().exists();
    String name =
        checkedOut || head == null || head.getObjectId() == null
            ? revision
            : revision.replaceFirst("^HEAD\\b", head.getObjectId().name());
    return Checkout.commitNamed(git.getRepository(), name.replaceFirst("^origin/", ""))
        .orElseThrow(
            () ->
                new UserException(
                    withoutPassword(url)
                        + " has no commit, branch or tag '"
                        + revision
                        + "'. Check that it was pushed."))
        .name();
  }

  private boolean isMissingLocally(String sha) {
    try (Git source = Git.open(new File(url.replaceFirst("^file:(//)?", "")))) {
      return !source.getRepository().getObjectDatabase().has(ObjectId.fromString(sha));
    } catch (IOException notLocal) {
      return false;
    }
  }

  /** Whether the server handed out the one commit; not every server does. */
  private boolean fetchAlone(Git git, String sha, int depth) throws GitAPIException, IOException {
    try {
      if (!git.getRepository().getObjectDatabase().has(ObjectId.fromString(sha))) {
        command(git).setRefSpecs(new RefSpec(sha)).setDepth(depth).call();
      }
      return true;
    } catch (org.eclipse.jgit.api.errors.TransportException refused) {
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
