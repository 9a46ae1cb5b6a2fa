package dev.nopol.git;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applies our own patches to the user's files. */
public final class Patches {
  private Patches() {}

  /**
   * Applies a patch byte for byte, to all of its files or to none.
   *
   * @param directory the project, or a folder in it
   * @throws UserException if a file has changed since the patch was made, or cannot be written
   */
  public static void apply(byte[] patch, Path directory) {
    List<FileDiff> diffs = FileDiff.parse(patch);
    Path root = root(FileTrees.real(directory), diffs);
    Map<Path, byte[]> originals = new LinkedHashMap<>();
    Map<Path, byte[]> patched = new LinkedHashMap<>();
    try {
      for (FileDiff diff : diffs) {
        Path file = root.resolve(diff.path()).toRealPath();
        if (!file.startsWith(root)) {
          throw refusal(diff.path() + " lies outside the project");
        }
        originals.putIfAbsent(file, Files.readAllBytes(file));
        byte[] current = patched.getOrDefault(file, originals.get(file));
        patched.put(
            file,
            diff.applyTo(
                current,
                FileDiff.Fit.EXACT,
                line -> refusal(diff.path() + " has changed since the repair began")));
      }
      write(patched, originals);
    } catch (IOException e) {
      throw refusal("a file could not be read or written (" + e.getMessage() + ")");
    }
  }

  /** Outside git, paths start at the top of the build, which may be above the directory. */
  private static Path root(Path directory, List<FileDiff> diffs) {
    return Checkout.rootAbove(directory)
        .or(
            () ->
                FileTrees.upwards(directory).stream()
                    .filter(
                        folder ->
                            diffs.stream()
                                .allMatch(diff -> Files.exists(folder.resolve(diff.path()))))
                    .findFirst())
        .orElse(directory);
  }

  /** Writes in place, which keeps each file's owner, mode and links. */
  private static void write(Map<Path, byte[]> patched, Map<Path, byte[]> originals)
      throws IOException {
    try {
      for (Map.Entry<Path, byte[]> file : patched.entrySet()) {
        Files.write(file.getKey(), file.getValue());
      }
    } catch (IOException e) {
      for (Map.Entry<Path, byte[]> file : originals.entrySet()) {
        if (!Arrays.equals(Files.readAllBytes(file.getKey()), file.getValue())) {
          Files.write(file.getKey(), file.getValue());
        }
      }
      throw e;
    }
  }

  private static UserException refusal(String cause) {
    return new UserException(
        "The patch was not applied: "
            + cause
            + ". Apply fix.patch by hand, or run the repair again.");
  }
}
