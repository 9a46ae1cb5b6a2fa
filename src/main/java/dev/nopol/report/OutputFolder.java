package dev.nopol.report;

import dev.nopol.base.UserException;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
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
   * Replaces an earlier run's files. Each appears whole or not at all, and result.json comes last,
   * so whoever sees it sees the report and the patch that belong to it.
   */
  public void write(Result result) {
    try {
      clear();
      if (!result.patches().isEmpty()) {
        replace(patchFile(), bytesOf(result.patches().get(0)));
      }
      Diagnosis diagnosis = result.diagnosis();
      if (diagnosis != null) {
        write(undoFile(), diagnosis.undo());
        write(testUpdateFile(), diagnosis.testUpdate());
      }
      replace(reportFile(), Markdown.report(result).getBytes(StandardCharsets.UTF_8));
      replace(resultFile(), ResultJson.write(result).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Creates the folder without an earlier run's files, and fails now if it cannot be written. */
  public void prepare() {
    try {
      clear();
      replace(resultFile(), new byte[0]);
      Files.delete(resultFile());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Keeps the folder out of {@code git status}, for when it lies in the user's checkout. */
  public void hideFromGit() {
    Path rules = directory.resolve(".gitignore");
    try {
      if (!Files.exists(rules)) {
        replace(rules, "*\n".getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void clear() throws IOException {
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    for (Path file :
        List.of(resultFile(), reportFile(), patchFile(), undoFile(), testUpdateFile())) {
      Files.deleteIfExists(file);
    }
  }

  private static void write(Path file, Diagnosis.@Nullable Remedy remedy) throws IOException {
    if (remedy != null) {
      replace(file, remedy.diff().getBytes(Charset.forName(remedy.encoding())));
    }
  }

  private static void replace(Path file, byte[] content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + "." + System.nanoTime());
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private UserException unwritable(IOException cause) {
    return new UserException(
        "The results cannot be written to %s (%s: %s). Name a writable folder with --out."
            .formatted(directory, cause.getClass().getSimpleName(), cause.getMessage()),
        cause);
  }
}
