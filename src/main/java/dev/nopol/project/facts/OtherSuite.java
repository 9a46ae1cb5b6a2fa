package dev.nopol.project.facts;

import dev.nopol.base.FileTrees;
import java.nio.file.Path;
import java.util.List;

/**
 * Tests that the build has, and runs only when it is asked for more than its unit tests.
 *
 * @param title what people call them, such as "Failsafe"
 * @param target the least that makes the build run them
 * @param usualTarget what people would ask it for
 */
public record OtherSuite(String title, String target, String usualTarget, List<Path> sourceRoots) {
  static OtherSuite of(Facts facts) {
    return new OtherSuite(
        facts.text("title"),
        facts.text("target"),
        facts.text("usualTarget"),
        facts.paths("sourceRoots"));
  }

  /** Whether its sources have a class of this name, with or without its package. */
  boolean holds(String className) {
    String path = "/" + className.split("\\$", 2)[0].replace('.', '/') + ".";
    return sourceRoots.stream()
        .flatMap(
            root ->
                FileTrees.files(root, "").stream()
                    .map(file -> "/" + FileTrees.relative(root, file)))
        .anyMatch(file -> file.contains(path));
  }
}
