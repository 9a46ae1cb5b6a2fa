package dev.nopol.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;

/** Asks a working tree's ignore rules. */
public final class IgnoredFiles {
  private IgnoredFiles() {}

  /** Those of some untracked files, given by their paths from the root, that git ignores. */
  public static Set<String> among(Collection<String> untracked, Path root) throws IOException {
    Set<String> ignored = new HashSet<>();
    if (untracked.isEmpty()) {
      return ignored;
    }
    try (Repository repository = new FileRepositoryBuilder().setWorkTree(root.toFile()).build();
        TreeWalk walk = new TreeWalk(repository)) {
      FileTreeIterator files = new FileTreeIterator(repository);
      files.setWalkIgnoredDirectories(true);
      walk.addTree(files);
      walk.setFilter(PathFilterGroup.createFromStrings(untracked));
      walk.setRecursive(true);
      while (walk.next()) {
        if (walk.getTree(0, FileTreeIterator.class).isEntryIgnored()) {
          ignored.add(walk.getPathString());
        }
      }
    }
    return ignored;
  }
}
