package dev.nopol.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.dircache.DirCacheEditor;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/**
 * A scratch repository for commits that never were. It borrows the user's objects but none of their
 * branches or tags, so nothing in it leads to what came later.
 */
public final class StagedHistory implements AutoCloseable {
  private static final String BRANCH = "refs/heads/main";

  private final Repository repository;

  /** Creates the repository, with {@code folder} as its working tree. */
  public StagedHistory(CommitLog lender, Path folder) throws IOException {
    Path from = lender.repository().getCommonDirectory().toPath().toAbsolutePath();
    Path git = folder.resolve(".git");
    Files.createDirectories(git.resolve("refs/heads"));
    Files.createDirectories(git.resolve("objects/info"));
    Files.writeString(git.resolve("objects/info/alternates"), from.resolve("objects") + "\n");
    Files.writeString(git.resolve("HEAD"), "ref: " + BRANCH + "\n");
    Files.writeString(git.resolve("config"), "[core]\n\tautocrlf = false\n");
    // Git's filters are programs, and large-file storage would download what it points to.
    Files.writeString(
        Files.createDirectory(git.resolve("info")).resolve("attributes"), "* -filter\n");
    if (Files.exists(from.resolve("shallow"))) {
      Files.copy(from.resolve("shallow"), git.resolve("shallow"));
    }
    repository =
        new FileRepositoryBuilder().setWorkTree(folder.toFile()).setMustExist(true).build();
  }

  /**
   * Commits the files of {@code like} on top of {@code parent}, and returns the SHA.
   *
   * @param except the files that differ from {@code like}; an empty one is deleted
   */
  public String commit(
      String parent, String like, Map<String, Optional<byte[]>> except, String message)
      throws IOException {
    try (ObjectInserter inserter = repository.newObjectInserter();
        ObjectReader reader = repository.newObjectReader();
        RevWalk walk = new RevWalk(reader)) {
      DirCache files = DirCache.read(reader, walk.parseTree(ObjectId.fromString(like)));
      DirCacheEditor editor = files.editor();
      for (Map.Entry<String, Optional<byte[]>> file : except.entrySet()) {
        editor.add(
            file.getValue().isEmpty()
                ? new DirCacheEditor.DeletePath(file.getKey())
                : put(file.getKey(), inserter.insert(Constants.OBJ_BLOB, file.getValue().get())));
      }
      editor.finish();
      // With the time of the real commit, the same case gets the same SHA in every run.
      Instant time =
          Instant.ofEpochSecond(walk.parseCommit(ObjectId.fromString(like)).getCommitTime());
      PersonIdent author = new PersonIdent("nopol", "nopol@example.invalid", time, ZoneOffset.UTC);
      CommitBuilder commit = new CommitBuilder();
      commit.setTreeId(files.writeTree(inserter));
      commit.setParentId(ObjectId.fromString(parent));
      commit.setAuthor(author);
      commit.setCommitter(author);
      commit.setMessage(message);
      ObjectId id = inserter.insert(commit);
      inserter.flush();
      return id.name();
    }
  }

  /** Makes a commit HEAD, and the working tree its files. */
  public void checkOut(String commit) throws IOException {
    try (RevWalk walk = new RevWalk(repository)) {
      DirCacheCheckout checkout =
          new DirCacheCheckout(
              repository, repository.lockDirCache(), walk.parseTree(ObjectId.fromString(commit)));
      checkout.setFailOnConflict(false);
      checkout.setForce(true);
      checkout.checkout();
    }
    Files.writeString(repository.getDirectory().toPath().resolve(BRANCH), commit + "\n");
  }

  @Override
  public void close() {
    repository.close();
  }

  private static DirCacheEditor.PathEdit put(String path, ObjectId blob) {
    return new DirCacheEditor.PathEdit(path) {
      @Override
      public void apply(DirCacheEntry entry) {
        if (entry.getRawMode() != FileMode.EXECUTABLE_FILE.getBits()) {
          entry.setFileMode(FileMode.REGULAR_FILE);
        }
        entry.setObjectId(blob);
      }
    };
  }
}
