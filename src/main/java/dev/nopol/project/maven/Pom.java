package dev.nopol.project.maven;

import dev.nopol.base.FileTrees;
import dev.nopol.project.Xml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The folders that a pom.xml points to, which is all we must know before Maven can be asked.
 *
 * @param modules those that are always built
 * @param profileModules those that some profile adds
 * @param parents the folder of the parent POM, if that is on disk
 */
public record Pom(List<Path> modules, List<Path> profileModules, List<Path> parents) {
  public static final String FILE = "pom.xml";

  static Pom in(Path folder) {
    List<String> modules = new ArrayList<>();
    List<String> profileModules = new ArrayList<>();
    List<String> parent = new ArrayList<>();
    if (Files.isRegularFile(folder.resolve(FILE))) {
      Xml.visit(
          folder.resolve(FILE),
          (path, reader) -> {
            switch (path) {
              case "/project/modules/module", "/project/subprojects/subproject" ->
                  modules.add(reader.getElementText());
              case "/project/profiles/profile/modules/module" ->
                  profileModules.add(reader.getElementText());
              case "/project/parent" -> parent.add("..");
              case "/project/parent/relativePath" -> parent.set(0, reader.getElementText());
              default -> {}
            }
          });
    }
    return new Pom(
        folders(folder, modules), folders(folder, profileModules), folders(folder, parent));
  }

  /** The outermost aggregator that builds a folder, or the folder itself. */
  public static Path topOf(Path folder, Path limit) {
    Path top = folder;
    for (Path above : FileTrees.upwards(folder)) {
      if (above.startsWith(limit) && reach(above, Pom::allModules).contains(top)) {
        top = above;
      }
    }
    return top;
  }

  /** A folder and all that can be reached from it by following {@code links}. */
  public static Set<Path> reach(Path folder, Function<Pom, List<Path>> links) {
    Set<Path> found = new LinkedHashSet<>();
    Deque<Path> open = new ArrayDeque<>(List.of(folder));
    while (!open.isEmpty()) {
      Path next = open.remove();
      if (found.add(next)) {
        open.addAll(links.apply(in(next)));
      }
    }
    return found;
  }

  public List<Path> allModules() {
    return Stream.concat(modules.stream(), profileModules.stream()).toList();
  }

  public List<Path> modulesAndParents() {
    return Stream.concat(allModules().stream(), parents.stream()).toList();
  }

  private static List<Path> folders(Path base, List<String> references) {
    return references.stream()
        .filter(reference -> !reference.isBlank())
        .map(reference -> base.resolve(reference.strip().replace('\\', '/')).normalize())
        .map(path -> Files.isRegularFile(path) ? path.resolveSibling("").normalize() : path)
        .filter(folder -> Files.isRegularFile(folder.resolve(FILE)))
        .toList();
  }
}
