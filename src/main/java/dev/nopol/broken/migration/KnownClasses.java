package dev.nopol.broken.migration;

import dev.nopol.base.FileTrees;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.ImportOrder;
import dev.nopol.patch.JavaNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds classes by their simple name: in the project, on a class path and in the JDK. */
final class KnownClasses {
  private static final String JDK = "";
  private static final Pattern JDK_API = Pattern.compile("(javax?|org/w3c|org/xml)/.*");
  private static final Pattern NOT_FOR_USE =
      Pattern.compile("^META-INF/|(^|/)(internal|impl|shaded|shadow|repackaged)/");

  private final Map<String, String> texts;
  private final InMemoryJavac javac;
  private final List<ImportList> importLists;
  private final Set<Import> imports;
  private final Map<String, List<String>> classFiles = new HashMap<>();

  KnownClasses(Map<String, String> texts, InMemoryJavac javac) {
    this.texts = texts;
    this.javac = javac;
    this.importLists = texts.values().stream().map(ImportList::new).toList();
    this.imports =
        importLists.stream().flatMap(list -> list.all().stream()).collect(Collectors.toSet());
  }

  ImportOrder importOrder() {
    return new ImportOrder(importLists);
  }

  /** All imports of the project's files. */
  Stream<Import> imports() {
    return imports.stream();
  }

  Set<String> inProject(String simpleName) throws IOException {
    Pattern declares =
        JavaNames.word("(class|interface|enum|record)\\s+" + Pattern.quote(simpleName));
    List<String> files =
        texts.entrySet().stream()
            .filter(
                file ->
                    file.getValue().contains(simpleName)
                        && declares.matcher(file.getValue()).find())
            .map(Map.Entry::getKey)
            .toList();
    return TypeDeclaration.in(javac.parse(files, texts).values()).keySet().stream()
        .filter(name -> JavaNames.simpleName(name).equals(simpleName))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Top-level classes that are meant for use; some may not be public. */
  Set<String> inLibraries(String simpleName, List<String> libraries) {
    return Stream.concat(Stream.of(JDK), libraries.stream())
        .flatMap(library -> classFiles.computeIfAbsent(library, KnownClasses::list).stream())
        .filter(
            file -> file.endsWith("/" + simpleName + ".class") && !NOT_FOR_USE.matcher(file).find())
        .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<String> list(String library) {
    if (library.equals(JDK)) {
      try (Stream<Path> all = Files.walk(Path.of(URI.create("jrt:/java.base")).getParent())) {
        return all.map(file -> file.toString().replaceFirst("^/modules/[^/]+/", ""))
            .filter(JDK_API.asMatchPredicate())
            .toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    Path path = Path.of(library);
    if (Files.isDirectory(path)) {
      return FileTrees.files(path, ".class").stream()
          .map(file -> FileTrees.relative(path, file))
          .toList();
    }
    try (ZipFile jar = new ZipFile(library)) {
      return jar.stream().map(ZipEntry::getName).toList();
    } catch (IOException noJar) {
      return List.of(); // Class paths also hold POMs and native libraries.
    }
  }
}
