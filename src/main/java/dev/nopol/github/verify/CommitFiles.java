package dev.nopol.github.verify;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The files of one commit. */
public interface CommitFiles {
  /** The bytes of a plain file; empty for a link, a submodule or a missing path. */
  Optional<byte[]> read(String path) throws IOException;

  /** The files from which a patch may take code; with none, it has only its own file's. */
  default List<String> javaFiles() throws IOException {
    return List.of();
  }
}
