package dev.nopol.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * The files of every kind that differ from an earlier commit, and the commits since. Valid while
 * its checkout is open.
 */
public final class ChangeHistory {
  private static final int LARGEST_FILE = 4 << 20;
  private static final long MOST_BYTES = 32L << 20;
  private static final int MOST_COMMITS = 100;

  private final Repository repository;
  private final RevCommit base;
  private final List<ChangedFile> files = new ArrayList<>();
  private boolean whole = true;

  /**
   * A commit since the base, or the edits that are not committed yet.
   *
   * @param sha null for the latter
   * @param files what it changed in its first parent; none for a merge
   */
  public record Step(@Nullable String sha, String message, List<ChangedFile> files) {}

  /** Compares {@code copy}, which no build has touched yet, with the base. */
  ChangeHistory(Repository repository, RevCommit base, Path copy, Collection<String> javaFiles)
      throws IOException {
    this.repository = repository;
    this.base = base;
    Set<String> paths = new TreeSet<>(javaFiles);
    paths.addAll(touchedSinceStaging());
    ObjectId head = repository.resolve("HEAD^{tree}");
    if (head != null) {
      paths.addAll(differences(base.getTree(), head).keySet());
    }
    long bytes = 0;
    for (String path : paths) {
      try {
        ChangedFile file = new ChangedFile(path, content(base.getTree(), path), now(copy, path));
        if (bytes > MOST_BYTES) {
          whole = false;
        } else if (differ(file.before(), file.after()) && isCopied(copy, path)) {
          files.add(file);
          bytes += size(file.before()) + size(file.after());
        }
      } catch (MissingObjectException | LargeObjectException | InvalidPathException unreadable) {
        whole = false;
      }
    }
  }

  public List<ChangedFile> files() {
    return List.copyOf(files);
  }

  /** False if a changed file is too large to keep, or a partial clone lacks its earlier version. */
  public boolean isWhole() {
    return whole;
  }

  /** The latest steps, newest first. A shallow clone may lack some. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    try (RevWalk walk = new RevWalk(repository)) {
      ObjectId head = repository.resolve("HEAD");
      if (head == null) {
        return steps;
      }
      steps.add(new Step(null, "", uncommitted(walk.parseCommit(head))));
      walk.sort(RevSort.TOPO);
      walk.markStart(walk.parseCommit(head));
      walk.markUninteresting(walk.parseCommit(base));
      for (RevCommit commit = walk.next();
          commit != null && steps.size() <= MOST_COMMITS;
          commit = walk.next()) {
        steps.add(new Step(commit.name(), commit.getFullMessage(), changedBy(commit, walk)));
      }
    } catch (MissingObjectException | LargeObjectException unreadable) {
      // The steps until here are still true.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return steps;
  }

  private List<ChangedFile> uncommitted(RevCommit head) throws IOException {
    List<ChangedFile> edited = new ArrayList<>();
    for (ChangedFile file : files) {
      byte[] committed = content(head.getTree(), file.path());
      if (differ(committed, file.after())) {
        edited.add(new ChangedFile(file.path(), committed, file.after()));
      }
    }
    return edited;
  }

  private List<ChangedFile> changedBy(RevCommit commit, RevWalk walk) throws IOException {
    // At the edge of a shallow clone only the raw commit still names its parents.
    RevCommit raw = RevCommit.parse(repository.open(commit).getBytes());
    List<ChangedFile> changed = new ArrayList<>();
    if (raw.getParentCount() == 1 && repository.getObjectDatabase().has(raw.getParent(0))) {
      ObjectId parent = walk.parseCommit(raw.getParent(0)).getTree();
      for (Map.Entry<String, List<ObjectId>> file :
          differences(parent, commit.getTree()).entrySet()) {
        if (files.stream().anyMatch(known -> known.path().equals(file.getKey()))) {
          changed.add(
              new ChangedFile(
                  file.getKey(), blob(file.getValue().get(0)), blob(file.getValue().get(1))));
        }
      }
    }
    return changed;
  }

  /** The two blobs of each plain file that differs. */
  private Map<String, List<ObjectId>> differences(ObjectId tree, ObjectId other)
      throws IOException {
    Map<String, List<ObjectId>> blobs = new TreeMap<>();
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.reset(tree, other);
      walk.setRecursive(true);
      walk.setFilter(TreeFilter.ANY_DIFF);
      while (walk.next()) {
        if (isPlain(walk.getRawMode(0)) && isPlain(walk.getRawMode(1))) {
          blobs.put(walk.getPathString(), List.of(walk.getObjectId(0), walk.getObjectId(1)));
        }
      }
    }
    return blobs;
  }

  /** Goes by size and time, as git does, and so runs none of the repository's filters. */
  private List<String> touchedSinceStaging() throws IOException {
    List<String> paths = new ArrayList<>();
    for (DirCacheEntry entry : Formats.index(repository)) {
      File file = new File(repository.getWorkTree(), entry.getPathString());
      if (isPlain(entry.getRawMode())
          && !entry.isSkipWorkTree()
          && entry.getLength() <= LARGEST_FILE
          && (file.length() != entry.getLength()
              || file.lastModified() != entry.getLastModifiedInstant().toEpochMilli())) {
        paths.add(entry.getPathString());
      }
    }
    return paths;
  }

  /** Of a large repository the copy has only a part, and what it lacks is not thereby deleted. */
  private boolean isCopied(Path copy, String path) {
    return Files.exists(copy.resolve(path))
        || !Files.exists(repository.getWorkTree().toPath().resolve(path));
  }

  private static byte @Nullable [] now(Path copy, String path) throws IOException {
    Path file = copy.resolve(path).normalize();
    if (!file.startsWith(copy)) {
      throw new InvalidPathException(path, "outside the repository");
    } else if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return null;
    } else if (Files.size(file) > LARGEST_FILE) {
      throw new LargeObjectException();
    }
    return Files.readAllBytes(file);
  }

  private byte @Nullable [] content(ObjectId tree, String path) throws IOException {
    try (TreeWalk walk = TreeWalk.forPath(repository, path, tree)) {
      return walk == null || !isPlain(walk.getRawMode(0)) ? null : blob(walk.getObjectId(0));
    }
  }

  private byte @Nullable [] blob(ObjectId id) throws IOException {
    return id.equals(ObjectId.zeroId()) ? null : repository.open(id).getBytes(LARGEST_FILE);
  }

  /** Git may have converted the line ends on checkout. */
  private static boolean differ(byte @Nullable [] committed, byte @Nullable [] onDisk) {
    return (committed == null || onDisk == null)
        ? !Arrays.equals(committed, onDisk)
        : !Arrays.equals(committed, onDisk)
            && !new String(onDisk, ISO_8859_1)
                .replace("\r\n", "\n")
                .equals(new String(committed, ISO_8859_1));
  }

  private static boolean isPlain(int mode) {
    return mode == FileMode.TYPE_MISSING || (mode & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
  }

  private static int size(byte @Nullable [] content) {
    return content == null ? 0 : content.length;
  }
}
