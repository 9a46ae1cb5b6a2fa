package dev.nopol.base;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A private temporary folder, removed on close and when a signal ends the JVM. */
public final class TempFolder implements AutoCloseable {
  private static final int ATTEMPTS = 5;

  private final Path path;
  private boolean closed;

  private TempFolder(Path path) {
    this.path = path;
  }

  public static TempFolder create() throws IOException {
    return Shutdown.folder(() -> new TempFolder(Files.createTempDirectory("nopol-").toRealPath()));
  }

  public Path path() {
    return path;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    // After a signal, other threads may still be adding files.
    for (int i = 0; i < ATTEMPTS; i++) {
      delete(path);
      if (Shutdown.hasBegun() ? blockTheName() : !Files.exists(path)) {
        break;
      }
    }
    Shutdown.forget(this);
  }

  /**
   * Other threads run on until the JVM halts, and would make the folder anew. A plain file in its
   * place stops them, and the JVM removes that after all its hooks.
   */
  private boolean blockTheName() {
    try {
      path.toFile().deleteOnExit();
      Files.createFile(path);
      return true;
    } catch (IOException madeAnew) {
      return false;
    }
  }

  /** Deletes what it can of a tree, read-only parts included, and follows no link. */
  public static void delete(Path tree) {
    try {
      if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
        File folder = tree.toFile();
        folder.setReadable(true);
        folder.setWritable(true);
        folder.setExecutable(true);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(tree)) {
          entries.forEach(TempFolder::delete);
        }
      }
      Files.deleteIfExists(tree);
    } catch (IOException | DirectoryIteratorException inUse) {
      // The rest of the tree can still go.
    }
  }
}
