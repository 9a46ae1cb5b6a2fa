package dev.nopol.testing.coverage;

import dev.nopol.base.FileTrees;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the Java file that a class came from, even in a folder not named after its package. */
final class SourceFiles {
  private final Map<String, List<Path>> byName;

  SourceFiles(List<Path> roots) {
    byName =
        roots.stream()
            .flatMap(root -> FileTrees.files(root, ".java").stream())
            .distinct()
            .collect(Collectors.groupingBy(file -> file.getFileName().toString()));
  }

  Optional<Path> find(String internalName, String fileName) {
    String folder = internalName.substring(0, internalName.lastIndexOf('/') + 1);
    List<Path> named = byName.getOrDefault(fileName, List.of());
    return named.stream()
        .filter(
            file ->
                !folder.isEmpty()
                    && file.toString()
                        .replace(File.separatorChar, '/')
                        .endsWith("/" + folder + fileName))
        .findFirst()
        .or(() -> named.stream().filter(file -> packageFolder(file).equals(folder)).findFirst());
  }

  private static String packageFolder(Path file) {
    try {
      Matcher declaration =
          Pattern.compile("(?m)^[^\\w*/]*package\\s+([\\w.]+)\\s*;")
              .matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
      return declaration.find() ? declaration.group(1).replace('.', '/') + "/" : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
