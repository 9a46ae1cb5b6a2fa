package dev.nopol.github.sandbox;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.git.Checkout;
import dev.nopol.git.ScratchCopy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * Brings what the job's earlier steps put in the workspace to our checkout: settings they wrote,
 * sources they generated, submodules and Git LFS files. The workspace itself will not do, because
 * it may be shallow or hold a token.
 */
final class WorkspaceFiles {
  private static final Duration COPY_LIMIT = Duration.ofMinutes(10);
  private static final byte[] LFS_POINTER =
      "version https://git-lfs".getBytes(StandardCharsets.US_ASCII);

  private WorkspaceFiles() {}

  static void copy(Path workspace, Path checkout) throws IOException {
    Optional<Checkout> found = Checkout.at(workspace);
    if (found.isEmpty()) {
      return;
    }
    try (Checkout theirs = found.get();
        TempFolder copy = TempFolder.create()) {
      NavigableMap<String, Integer> tracked = theirs.trackedFiles();
      new ScratchCopy(workspace, copy.path(), tracked, Deadline.after(COPY_LIMIT))
          .copy(List.of(workspace));
      for (Path file : FileTrees.files(copy.path(), "")) {
        String name = FileTrees.relative(copy.path(), file);
        Path target = checkout.resolve(name);
        boolean wanted =
            Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                ? isLfsPointer(target)
                : !tracked.containsKey(name);
        if (wanted && staysInside(target, checkout)) {
          Files.createDirectories(target.getParent());
          Files.copy(
              file,
              target,
              StandardCopyOption.REPLACE_EXISTING,
              StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
  }

  private static boolean staysInside(Path target, Path checkout) {
    return FileTrees.upwards(target).stream()
        .skip(1)
        .takeWhile(folder -> folder.startsWith(checkout))
        .allMatch(
            folder ->
                Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    || !Files.exists(folder, LinkOption.NOFOLLOW_LINKS));
  }

  private static boolean isLfsPointer(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(LFS_POINTER.length), LFS_POINTER);
    }
  }
}
