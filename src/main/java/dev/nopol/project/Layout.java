package dev.nopol.project;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import dev.nopol.project.maven.Pom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where a project lies on the user's disk. Every path is real.
 *
 * @param root the repository's root, or outside git the folder that holds the whole build
 * @param top the outermost folder of the build
 * @param start the part of the build that the user asked about
 * @param needed the files and folders that the build is known to read
 */
public record Layout(Tool tool, Path root, Path top, Path start, Set<Path> needed) {
  private static final List<String> GRADLE_SETTINGS =
      List.of("settings.gradle", "settings.gradle.kts");
  private static final List<String> GRADLE_BUILDS = List.of("build.gradle", "build.gradle.kts");

  /** What builds the project. */
  public enum Tool {
    MAVEN,
    GRADLE,
    JAVAC
  }

  /**
   * Finds the Maven or Gradle build that a directory belongs to.
   *
   * @throws UserException if there is none
   */
  public static Layout find(Path directory, Optional<Path> repository) {
    Path limit = repository.orElse(Objects.requireNonNull(directory.getRoot()));
    List<Path> above =
        FileTrees.upwards(directory).stream().filter(folder -> folder.startsWith(limit)).toList();
    for (Path folder : above) {
      // A project further up only counts from within its sources, not from any folder below it.
      boolean inside = folder.equals(directory) || directory.startsWith(folder.resolve("src"));
      if (inside && has(folder, List.of(Pom.FILE))) {
        Path top = Pom.topOf(folder, limit);
        Set<Path> needed = new LinkedHashSet<>(Pom.reach(top, Pom::allModules));
        Pom.reach(top, Pom::modulesAndParents)
            .forEach(other -> needed.add(top.startsWith(other) ? other.resolve(Pom.FILE) : other));
        above.stream()
            .map(each -> each.resolve(".mvn"))
            .filter(Files::isDirectory)
            .findFirst()
            .filter(settings -> repository.isPresent() || settings.startsWith(enclosing(needed)))
            .ifPresent(needed::add);
        return of(Tool.MAVEN, repository, top, folder, needed);
      }
      Optional<Path> settings =
          above.stream()
              .filter(each -> folder.startsWith(each) && has(each, GRADLE_SETTINGS))
              .findFirst();
      if (inside
          && (has(folder, GRADLE_BUILDS)
              || (settings.isPresent()
                  && (settings.get().equals(folder) || has(folder, List.of("src")))))) {
        Path top = settings.orElse(folder);
        return of(Tool.GRADLE, repository, top, folder, Set.of(top));
      }
    }
    throw noBuild(directory);
  }

  /** A project without a build tool, whose sources are in the given folders. */
  public static Layout plain(Path directory, List<Path> sources, Optional<Path> repository) {
    Set<Path> needed = new LinkedHashSet<>(List.of(directory));
    for (Path folder : sources) {
      if (!Files.isDirectory(folder)) {
        throw new UserException(folder + " is not a folder. Check --sources and --test-sources.");
      }
      needed.add(FileTrees.real(folder));
    }
    return of(Tool.JAVAC, repository, directory, directory, needed);
  }

  /** Where a path of the user's lies in a copy of the root; itself if it is outside the root. */
  public Path inCopy(Path copy, Path path) {
    Path real = FileTrees.real(path);
    return real.startsWith(root) ? copy.resolve(root.relativize(real)).normalize() : real;
  }

  private static Layout of(
      Tool tool, Optional<Path> repository, Path top, Path start, Set<Path> needed) {
    return new Layout(tool, repository.orElseGet(() -> enclosing(needed)), top, start, needed);
  }

  private static Path enclosing(Set<Path> paths) {
    return FileTrees.upwards(paths.iterator().next()).stream()
        .filter(folder -> paths.stream().allMatch(path -> path.startsWith(folder)))
        .findFirst()
        .orElseThrow(
            () ->
                new UserException(
                    "The project's folders are on different drives. Move them under one folder."));
  }

  private static boolean has(Path folder, List<String> anyOf) {
    return anyOf.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  private static UserException noBuild(Path directory) {
    List<String> below;
    try (Stream<Path> entries = Files.list(directory)) {
      below =
          entries
              .filter(entry -> has(entry, List.of(Pom.FILE)) || has(entry, GRADLE_BUILDS))
              .map(entry -> entry.getFileName().toString())
              .sorted()
              .limit(5)
              .toList();
    } catch (IOException unreadable) {
      below = List.of();
    }
    return new UserException(
        "There is no pom.xml or build.gradle in "
            + directory
            + ". Name the project's directory"
            + (below.isEmpty() ? "" : " (found: " + String.join(", ", below) + ")")
            + ", or describe the project with --classpath, --sources and --test-sources.");
  }
}
