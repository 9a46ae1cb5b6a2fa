package dev.nopol.git;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;

/** What changed in the Java files since an earlier commit. Valid while its checkout is open. */
public final class Changes {
  private final Repository repository;
  private final String base;
  private final Map<String, ObjectId> earlier;
  private final Map<String, Set<Integer>> lines = new TreeMap<>();
  private final ChangeHistory history;

  private Changes(Repository repository, RevCommit base, Path tree) throws IOException {
    this.repository = repository;
    this.base = base.name();
    this.earlier = javaFiles(repository, base);
    Set<String> differing = new TreeSet<>();
    Map<String, ObjectId> gone = new HashMap<>();
    earlier.forEach(
        (path, blob) -> {
          if (!Files.exists(tree.resolve(path))) {
            gone.putIfAbsent(fileName(path), blob);
            differing.add(path);
          }
        });
    for (Path file : FileTrees.files(tree, ".java")) {
      String path = FileTrees.relative(tree, file);
      ObjectId movedFrom = gone.get(fileName(path));
      if (movedFrom != null && earlier.putIfAbsent(path, movedFrom) == null) {
        differing.add(path);
      }
      if (compare(path, Files.readAllBytes(file))) {
        differing.add(path);
      }
    }
    history = new ChangeHistory(repository, base, tree, differing);
  }

  static Changes between(Repository repository, ObjectId commit, Path tree) throws IOException {
    return new Changes(repository, forkPoint(repository, commit), tree);
  }

  /** The same change in files of every kind, with its commits. */
  public ChangeHistory history() {
    return history;
  }

  /** The SHA of the earlier commit. */
  public String base() {
    return base;
  }

  /** Today's numbers of the changed lines, by path; a deletion marks the lines on both sides. */
  public Map<String, Set<Integer>> lines() {
    return Collections.unmodifiableMap(lines);
  }

  /** A Java file as it was; empty if it is new. */
  public Optional<byte[]> earlierContent(String path) {
    ObjectId blob = earlier.get(path);
    try {
      return blob == null ? Optional.empty() : Optional.of(repository.open(blob).getBytes());
    } catch (MissingObjectException partialClone) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Notes the changed lines, and says whether any byte differs. */
  private boolean compare(String path, byte[] content) {
    try (ObjectInserter.Formatter hasher = new ObjectInserter.Formatter()) {
      if (hasher.idFor(Constants.OBJ_BLOB, content).equals(earlier.get(path))) {
        return false;
      }
    }
    RawText before = new RawText(earlierContent(path).orElse(new byte[0]));
    RawText after = new RawText(content);
    Set<Integer> changed = new TreeSet<>();
    // Converted line ends and new indentation change no behaviour.
    for (Edit edit : new HistogramDiff().diff(RawTextComparator.WS_IGNORE_CHANGE, before, after)) {
      boolean deletion = edit.getLengthB() == 0;
      int first = Math.max(1, edit.getBeginB() + (deletion ? 0 : 1));
      int last = Math.min(after.size(), edit.getEndB() + (deletion ? 1 : 0));
      IntStream.rangeClosed(first, last).forEach(changed::add);
    }
    if (!changed.isEmpty()) {
      lines.put(path, Collections.unmodifiableSet(changed));
    }
    return true;
  }

  /** Where HEAD left the commit's history, so that what others added there since is no change. */
  private static RevCommit forkPoint(Repository repository, ObjectId commit) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      RevCommit given = walk.parseCommit(commit);
      ObjectId head = repository.resolve("HEAD");
      if (head == null) {
        return given;
      }
      walk.setRevFilter(RevFilter.MERGE_BASE);
      walk.markStart(List.of(given, walk.parseCommit(head)));
      return Objects.requireNonNullElse(walk.next(), given);
    }
  }

  private static Map<String, ObjectId> javaFiles(Repository repository, RevCommit commit)
      throws IOException {
    Map<String, ObjectId> blobs = new TreeMap<>();
    try (TreeWalk walk = new TreeWalk(repository)) {
      walk.addTree(commit.getTree());
      walk.setRecursive(true);
      walk.setFilter(PathSuffixFilter.create(".java"));
      while (walk.next()) {
        blobs.put(walk.getPathString(), walk.getObjectId(0));
      }
    }
    return blobs;
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
