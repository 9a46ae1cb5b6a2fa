package dev.nopol.git;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Makes our commits, with no working tree, and tells them from other people's. */
public record BotCommits(Remote remote) {
  public static final String NAME = "Nopol";

  /** The address by which GitHub credits a commit to Actions. */
  public static final String EMAIL = "41898282+github-actions[bot]@users.noreply.github.com";

  /** Starts a line of each of our messages. */
  public static final String PROPOSED = "Proposed by Nopol for ";

  /** A child of {@code parent} with new content for some of its files; the same SHA every time. */
  public String create(String parent, Map<String, byte[]> files, String message)
      throws IOException {
    RevCommit base = remote.fetch(parent);
    try (ObjectInserter inserter = remote.repository().newObjectInserter();
        ObjectReader reader = remote.repository().newObjectReader()) {
      DirCache index = DirCache.read(reader, base.getTree());
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        index
            .getEntry(file.getKey())
            .setObjectId(inserter.insert(Constants.OBJ_BLOB, file.getValue()));
      }
      PersonIdent us =
          new PersonIdent(NAME, EMAIL, base.getCommitterIdent().getWhenAsInstant(), ZoneOffset.UTC);
      CommitBuilder commit = new CommitBuilder();
      commit.setTreeId(index.writeTree(inserter));
      commit.setParentId(base);
      commit.setAuthor(us);
      commit.setCommitter(us);
      commit.setMessage(message);
      ObjectId id = inserter.insert(commit);
      inserter.flush();
      return id.name();
    }
  }

  /**
   * Whether we made a commit, here or through GitHub, and nobody has amended or rebased it since.
   */
  public boolean isOurs(String commit) throws IOException {
    RevCommit found = remote.fetch(commit);
    String author = found.getAuthorIdent().getName();
    PersonIdent committer = found.getCommitterIdent();
    if (committer.getName().equals(NAME)) {
      return committer.getEmailAddress().equals(EMAIL);
    }
    return author.endsWith("[bot]")
        && (committer.getName().equals(author)
            || committer.getName().matches("GitHub( Enterprise)?"))
        && found.getFullMessage().contains("\n" + PROPOSED);
  }

  /** Whether two commits make the same change to the same parent, under the same title. */
  public boolean areAlike(String one, String other) throws IOException {
    return tree(one).equals(tree(other))
        && remote.parents(one).equals(remote.parents(other))
        && remote.fetch(one).getShortMessage().equals(remote.fetch(other).getShortMessage());
  }

  public String tree(String commit) throws IOException {
    return remote.fetch(commit).getTree().name();
  }

  public boolean isExecutable(String commit, String path) throws IOException {
    try (TreeWalk entry =
        TreeWalk.forPath(remote.repository(), path, remote.fetch(commit).getTree())) {
      return entry != null && entry.getFileMode(0) == FileMode.EXECUTABLE_FILE;
    }
  }
}
