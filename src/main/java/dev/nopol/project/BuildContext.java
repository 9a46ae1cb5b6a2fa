package dev.nopol.project;

import dev.nopol.base.TempFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a build runs.
 *
 * @param root the scratch copy
 * @param top the outermost folder of the build, in the copy
 * @param start the part of the build that the user asked about, in the copy
 * @param work a folder outside the copy for the build's own files
 * @param javaHome the JDK that the user chose, if any
 * @param skipsTest takes {@code package.Class#method}, or a class alone to ask about all of it
 * @param namedTests the tests that the user or the red build named, as {@code Class} or {@code
 *     Class#method}; the suites that hold them are run too
 */
public record BuildContext(
    Path root,
    Path top,
    Path start,
    Path work,
    @Nullable Path javaHome,
    List<String> arguments,
    Predicate<String> skipsTest,
    List<String> namedTests) {

  /** Says where a file of this copy lies in another one. */
  UnaryOperator<Path> movingTo(Path otherRoot) {
    return file -> file.startsWith(root) ? otherRoot.resolve(root.relativize(file)) : file;
  }

  /** Creates a folder that the build names, unless it lies outside our own. */
  public Path created(Path folder) throws IOException {
    return folder.startsWith(root) ? Files.createDirectories(folder) : folder;
  }

  /** An empty folder of this name among the build's own files. */
  Path emptyFolder(String name) throws IOException {
    TempFolder.delete(work.resolve(name));
    return Files.createDirectories(work.resolve(name));
  }
}
