package dev.nopol.git;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.blame.BlameGenerator;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** The history of the user's repository, which is only ever read. */
public final class CommitLog implements AutoCloseable {
  private final Path root;
  private final Repository repository;

  private CommitLog(Path root, Repository repository) {
    this.root = root;
    this.repository = repository;
  }

  /** Opens the repository that holds a directory, given by its real path. */
  public static CommitLog above(Path directory) {
    Path root =
        Checkout.rootAbove(directory)
            .orElseThrow(
                () ->
                    new UserException(
                        directory + " is in no git repository. Name a clone of the project."));
    JGitSetup.install();
    try {
      Repository repository =
          new FileRepositoryBuilder().setWorkTree(root.toFile()).setMustExist(true).build();
      Formats.requireSha1(repository, "Use");
      return new CommitLog(root, repository);
    } catch (IOException | IllegalArgumentException e) {
      throw new UserException(
          "The repository at %s cannot be read (%s). Use a fresh clone.".formatted(root, e), e);
    }
  }

  /** The top of the working tree. */
  public Path root() {
    return root;
  }

  public boolean isShallow() {
    return read(() -> !repository.getObjectDatabase().getShallowCommits().isEmpty());
  }

  /** The commits of {@code REV} or {@code OLD..NEW}, newest first; an open end is HEAD. */
  public List<Revision> range(String range) {
    String[] ends = range.split("\\.\\.", 2);
    return read(
        () -> {
          try (RevWalk walk = new RevWalk(repository)) {
            walk.markStart(walk.parseCommit(named(ends[ends.length - 1])));
            if (ends.length == 2) {
              walk.markUninteresting(walk.parseCommit(named(ends[0])));
            }
            return revisions(walk);
          }
        });
  }

  /** The commits that any ref leads to, those of pull requests too, newest first. */
  public List<Revision> everyCommit() {
    return read(
        () -> {
          try (RevWalk walk = new RevWalk(repository)) {
            for (Ref ref : repository.getRefDatabase().getRefs()) {
              if (repository.getObjectDatabase().has(ref.getObjectId())
                  && walk.peel(walk.parseAny(ref.getObjectId())) instanceof RevCommit tip) {
                walk.markStart(tip);
              }
            }
            return revisions(walk);
          }
        });
  }

  /** The paths of the plain files that differ between two commits; without the first, all. */
  public List<String> changedFiles(@Nullable String from, String to) {
    return read(
        () -> {
          try (RevWalk commits = new RevWalk(repository);
              TreeWalk walk = new TreeWalk(repository)) {
            if (from == null) {
              walk.addTree(new EmptyTreeIterator());
            } else {
              walk.addTree(commits.parseTree(ObjectId.fromString(from)));
            }
            walk.addTree(commits.parseTree(ObjectId.fromString(to)));
            walk.setRecursive(true);
            walk.setFilter(TreeFilter.ANY_DIFF);
            List<String> paths = new ArrayList<>();
            while (walk.next()) {
              if (isFile(walk.getFileMode(0)) || isFile(walk.getFileMode(1))) {
                paths.add(walk.getPathString());
              }
            }
            return paths;
          }
        });
  }

  /** A file at a commit; empty if it has no such file, or the clone lacks its content. */
  public Optional<byte[]> content(String commit, String path) {
    return read(
        () -> {
          try (RevWalk commits = new RevWalk(repository);
              TreeWalk file =
                  TreeWalk.forPath(
                      repository, path, commits.parseTree(ObjectId.fromString(commit)))) {
            return file == null
                    || !isFile(file.getFileMode(0))
                    || !repository.getObjectDatabase().has(file.getObjectId(0))
                ? Optional.empty()
                : Optional.of(
                    repository.open(file.getObjectId(0)).getCachedBytes(Integer.MAX_VALUE));
          }
        });
  }

  /**
   * The newest commit that wrote any of a file's lines, white space apart.
   *
   * @param lines counted from 1, in the file as it is at {@code commit}
   * @param earliest older commits are not looked for
   */
  public Optional<String> lastToWrite(
      String commit, String path, Set<Integer> lines, Instant earliest) {
    return read(
        () -> {
          try (BlameGenerator blame = new BlameGenerator(repository, path)) {
            blame.setTextComparator(RawTextComparator.WS_IGNORE_ALL).setFollowFileRenames(false);
            blame.push(null, ObjectId.fromString(commit));
            // Regions come newest first.
            while (blame.next() && !timeOf(blame.getSourceCommit()).isBefore(earliest)) {
              if (lines.stream()
                  .anyMatch(
                      line -> line > blame.getResultStart() && line <= blame.getResultEnd())) {
                return Optional.of(blame.getSourceCommit().name());
              }
            }
            return Optional.empty();
          }
        });
  }

  Repository repository() {
    return repository;
  }

  @Override
  public void close() {
    repository.close();
  }

  private ObjectId named(String revision) throws IOException {
    String name = revision.isEmpty() ? "HEAD" : revision;
    return Checkout.commitNamed(repository, name)
        .orElseThrow(
            () ->
                new UserException(
                    "'%s' names no commit in %s. Give --range a commit, branch or tag, or OLD..NEW."
                        .formatted(name, root)));
  }

  private static List<Revision> revisions(RevWalk walk) throws IOException {
    List<Revision> commits = new ArrayList<>();
    for (RevCommit commit = walk.next(); commit != null; commit = walk.next()) {
      commits.add(revision(commit));
    }
    return commits;
  }

  private static Revision revision(RevCommit commit) {
    return new Revision(
        commit.name(),
        Stream.of(commit.getParents()).map(RevCommit::name).toList(),
        timeOf(commit),
        commit.getFullMessage());
  }

  private static Instant timeOf(RevCommit commit) {
    return Instant.ofEpochSecond(commit.getCommitTime());
  }

  private static boolean isFile(FileMode mode) {
    return (mode.getBits() & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private <T> T read(Reading<T> reading) {
    try {
      return reading.get();
    } catch (MissingObjectException e) {
      throw new UserException(
          "The clone at %s lacks part of its history (%s). Clone it again without --filter."
              .formatted(root, e.getMessage()),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
