package dev.nopol.git;

import dev.nopol.base.UserException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;

/** The ways round the formats that git writes and JGit does not read. */
final class Formats {
  private Formats() {}

  /** JGit opens such a repository, and then takes the first 40 digits for a commit's name. */
  static boolean isSha256(Repository repository) {
    return "sha256".equals(repository.getConfig().getString("extensions", null, "objectformat"));
  }

  static void requireSha1(Repository repository, String otherwise) {
    if (isSha256(repository)) {
      throw new UserException(
          ("%s is a SHA-256 repository, whose history Nopol cannot read. %s a SHA-1 copy: run `git"
                  + " init COPY && git fast-export --all | git -C COPY fast-import`, and check out"
                  + " your branch there.")
              .formatted(repository.getDirectory(), otherwise));
    }
  }

  /** The full name of a SHA-256 repository's HEAD; empty before its first commit. */
  static Optional<String> sha256Head(Repository repository) throws IOException {
    String head = Files.readString(repository.getDirectory().toPath().resolve("HEAD")).strip();
    List<String> lines = new ArrayList<>(List.of(head));
    if (head.startsWith("ref: ")) {
      String ref = head.substring("ref: ".length());
      Path loose = repository.getCommonDirectory().toPath().resolve(ref);
      Path packed = repository.getCommonDirectory().toPath().resolve("packed-refs");
      if (Files.isRegularFile(loose)) {
        lines.addAll(Files.readAllLines(loose));
      } else if (Files.exists(packed)) {
        Files.readAllLines(packed).forEach(line -> lines.add(line.replace(" " + ref, "")));
      }
    }
    return lines.stream().filter(line -> line.matches("[0-9a-f]{64}")).findFirst();
  }

  /** The index; for a split or sparse one, the files of HEAD, all marked as touched. */
  static List<DirCacheEntry> index(Repository repository) throws IOException {
    DirCache index;
    if (isSha256(repository)) {
      return List.of();
    }
    try {
      index = repository.readDirCache();
    } catch (IOException splitOrSparse) {
      ObjectId tree = repository.resolve("HEAD^{tree}");
      try (ObjectReader reader = repository.newObjectReader()) {
        index = tree == null ? DirCache.newInCore() : DirCache.read(reader, tree);
      }
      for (int i = 0; i < index.getEntryCount(); i++) {
        DirCacheEntry entry = index.getEntry(i);
        entry.setLength(new File(repository.getWorkTree(), entry.getPathString()).length());
      }
    }
    return List.of(index.getEntriesWithin(""));
  }
}
