package dev.nopol.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The folder that holds one run's result.json, report.md and patches. */
public record OutputFolder(Path directory) {
  public Path resultFile() {
    return directory.resolve("result.json");
  }

  public Path reportFile() {
    return directory.resolve("report.md");
  }

  public Path patchFile() {
    return directory.resolve("fix.patch");
  }

  private Path undoFile() {
    return directory.resolve("undo.patch");
  }

  private Path testUpdateFile() {
    return directory.resolve("tests.patch");
  }

  /** The bytes of fix.patch: the diff in the encoding of the sources that it changes. */
  public static byte[] bytesOf(Patch patch) {
    return patch.diff().getBytes(Charset.forName(patch.encoding()));
  }

  /**
   * Why the folder must not be written: it has a file of one of our names that no run wrote. A
   * patch is ours only as the result beside it gives it, so one that was edited is kept too.
   */
  public Optional<String> objection() {
    Optional<Result> earlier = content(resultFile()).flatMap(OutputFolder::parse);
    Map<Path, byte[]> patches = earlier.map(this::patches).orElse(Map.of());
    Optional<String> objection =
        objection(resultFile(), json -> earlier.isPresent())
            .or(
                () ->
                    objection(
                        reportFile(),
                        text -> new String(text, UTF_8).startsWith(Markdown.HEADING)));
    for (Path file : patchFiles()) {
      objection =
          objection.or(() -> objection(file, diff -> Arrays.equals(diff, patches.get(file))));
    }
    return objection;
  }

  /**
   * The same for one file. An empty one, as a shell's redirection makes it, has nothing to lose.
   */
  public static Optional<String> objection(Path file, Predicate<byte[]> isOurs) {
    return !Files.exists(file, NOFOLLOW_LINKS)
            || content(file).filter(bytes -> bytes.length == 0 || isOurs.test(bytes)).isPresent()
        ? Optional.empty()
        : Optional.of(
            file
                + " would be replaced, but Nopol did not write it, or it has been edited. Move it away, or name another folder with --out.");
  }

  /**
   * Replaces an earlier run's files. Each appears whole or not at all, and result.json comes last,
   * so whoever sees it sees the report and the patch that belong to it.
   */
  public void write(Result result) {
    // The slow part comes first, so that a kill hardly ever leaves patches without their result.
    byte[] report = Markdown.report(result).getBytes(UTF_8);
    byte[] json = ResultJson.write(result).getBytes(UTF_8);
    try {
      clear();
      for (Map.Entry<Path, byte[]> patch : patches(result).entrySet()) {
        FileTrees.replace(patch.getKey(), patch.getValue());
      }
      FileTrees.replace(reportFile(), report);
      FileTrees.replace(resultFile(), json);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Creates the folder without an earlier run's files, and fails now if it cannot be written. */
  public void prepare() {
    try {
      clear();
      FileTrees.replace(resultFile(), new byte[0]);
      Files.delete(resultFile());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Keeps the folder out of {@code git status}, for when it lies in the user's checkout. */
  public void hideFromGit() {
    Path rules = directory.resolve(".gitignore");
    try {
      if (!Files.exists(rules, NOFOLLOW_LINKS)) {
        FileTrees.replace(rules, "*\n".getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private List<Path> patchFiles() {
    return List.of(patchFile(), undoFile(), testUpdateFile());
  }

  private Map<Path, byte[]> patches(Result result) {
    Map<Path, byte[]> files = new HashMap<>();
    result.patches().stream().limit(1).forEach(best -> files.put(patchFile(), bytesOf(best)));
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis != null) {
      put(files, undoFile(), diagnosis.undo());
      put(files, testUpdateFile(), diagnosis.testUpdate());
    }
    return files;
  }

  private static void put(Map<Path, byte[]> files, Path file, Diagnosis.@Nullable Remedy remedy) {
    if (remedy != null) {
      files.put(file, remedy.diff().getBytes(Charset.forName(remedy.encoding())));
    }
  }

  private void clear() throws IOException {
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    Files.deleteIfExists(resultFile());
    Files.deleteIfExists(reportFile());
    for (Path file : patchFiles()) {
      Files.deleteIfExists(file);
    }
  }

  /** The beginning of a plain file, as long as the longest of ours. */
  private static Optional<byte[]> content(Path file) {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(in.readNBytes(ResultJson.MAX_BYTES));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Result> parse(byte[] json) {
    try {
      return Optional.of(ResultJson.read(json));
    } catch (UserException noResult) {
      return Optional.empty();
    }
  }

  private UserException unwritable(IOException cause) {
    return new UserException(
        "The results cannot be written to %s (%s: %s). Name a writable folder with --out."
            .formatted(directory, cause.getClass().getSimpleName(), cause.getMessage()),
        cause);
  }
}
