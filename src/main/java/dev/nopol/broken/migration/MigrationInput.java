package dev.nopol.broken.migration;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Java sources that do not compile, and the change that led to them. Files are named by their path
 * from the repository's root.
 *
 * @param texts every source as it is now
 * @param earlier the files that the change edited or deleted, as they were
 * @param changed the files that the change edited or added
 * @param blamed the files in which the build found an error
 */
public record MigrationInput(
    List<Unit> units,
    Map<String, String> texts,
    Map<String, String> earlier,
    Set<String> changed,
    Set<String> blamed) {

  /**
   * Files that are compiled together.
   *
   * @param upstream the files of other units that these may use
   * @param libraries the rest of the class path
   */
  public record Unit(List<String> files, List<String> upstream, List<String> libraries) {}
}
