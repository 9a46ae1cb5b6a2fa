package dev.nopol.project;

import dev.nopol.base.FileTrees;
import dev.nopol.project.maven.Pom;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives the scratch copy what Maven compiled in the red run, with the files' times. Maven then
 * decides what is stale, as it would in the checkout. Gradle goes by absolute paths, and gains
 * nothing.
 */
public final class EarlierClasses {
  private static final String STATUS = "maven-status";
  private static final List<String> GENERATED =
      List.of("generated-sources", "generated-test-sources");
  private static final List<String> COMPILED =
      Stream.concat(Stream.of("classes", "test-classes", STATUS), GENERATED.stream()).toList();

  private EarlierClasses() {}

  /** Does nothing unless the reports show that the red run had the JDK that ours will have. */
  public static void carryOver(Path checkout, BuildContext context, Path reports)
      throws IOException {
    if (!ranOn(Jdk.chosen(context.javaHome()), reports)) {
      return;
    }
    for (Path module : Pom.reach(context.top(), Pom::allModules)) {
      Path to = module.resolve("target");
      Path from = checkout.resolve(context.root().relativize(to));
      if (module.startsWith(context.root())
          && Files.isDirectory(from.resolve(STATUS))
          && !Files.exists(to)) {
        for (String folder : COMPILED) {
          copy(from.resolve(folder), to.resolve(folder));
        }
        for (Path list : FileTrees.files(to.resolve(STATUS), ".lst")) {
          moveSourcesIn(list, checkout, context.root());
        }
      }
    }
  }

  /** Whether a file below {@code root} lies where Maven puts the sources that it generates. */
  public static boolean isGenerated(Path root, Path file) {
    String path = "/" + FileTrees.relative(root, file);
    return GENERATED.stream().anyMatch(folder -> path.contains("/target/" + folder + "/"));
  }

  private static boolean ranOn(Jdk jdk, Path reports) {
    Optional<Path> report =
        FileTrees.files(reports, ".xml").stream()
            .filter(file -> String.valueOf(file.getFileName()).startsWith("TEST-"))
            .findFirst();
    if (report.isEmpty()) {
      return false;
    }
    List<String> homes = new ArrayList<>();
    Xml.visit(
        report.get(),
        (path, xml) -> {
          if (path.endsWith("/property") && Xml.attribute(xml, "name").equals("java.home")) {
            homes.add(Xml.attribute(xml, "value").replaceFirst("/jre$", ""));
          }
        });
    return homes.contains(FileTrees.real(jdk.home()).toString());
  }

  private static void copy(Path from, Path to) throws IOException {
    for (Path file : FileTrees.files(from, "")) {
      Path copy = to.resolve(from.relativize(file));
      Files.createDirectories(copy.resolveSibling(""));
      Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  /**
   * The compiler plugin lists its sources by absolute path, and starts over if the list differs.
   */
  private static void moveSourcesIn(Path list, Path checkout, Path copy) throws IOException {
    String text = new String(Files.readAllBytes(list), StandardCharsets.UTF_8);
    Files.writeString(list, text.replace(checkout + File.separator, copy + File.separator));
  }
}
