package dev.nopol.diagnosis.change;

import dev.nopol.base.FileTrees;
import dev.nopol.git.ChangedFile;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a built project keeps what: sources by class, and the copies that the build made of
 * resources.
 */
public final class ProjectFiles {
  private static final String RESOURCES = "/resources/";
  private static final Pattern TEST_FOLDER =
      Pattern.compile("(.*/)?(src/\\w*[tT]est\\w*|tests?|src/it)/.*");
  private static final Pattern BUILD_INPUT =
      Pattern.compile(
          "(.*/)?(pom\\.xml|gradle\\.properties|lombok\\.config|\\.mvn/.*|src/main/.*)|.*\\.(java|gradle|kts?|groovy|scala|toml|jar)");
  private static final Pattern PROSE =
      Pattern.compile(
          "(?i)(.*/)?(\\.[^/]*|\\.git\\w*/.*|src/(site|changes)/.*|docs?/.*|(licen[cs]e|notice|readme|change|news|release|history)[^/]*)|.*\\.(md|adoc|rst)");

  private final Project project;
  private final Map<Path, FileText> read = new ConcurrentHashMap<>();

  public ProjectFiles(Project project) {
    this.project = project;
  }

  public Project project() {
    return project;
  }

  public Path resolve(String path) {
    return project.root().resolve(path);
  }

  public String nameOf(Path file) {
    return FileTrees.relative(project.root(), file);
  }

  public EditedFile edited(ChangedFile file) {
    Path path = resolve(file.path());
    return new EditedFile(
        file,
        path,
        roleOf(file),
        file.path().endsWith(".java") ? charsetOf(path) : StandardCharsets.UTF_8);
  }

  public boolean isTestSource(Path file) {
    return project.modules().stream().flatMap(ProjectFiles::testRoots).anyMatch(file::startsWith);
  }

  /** The module that compiles a Java file. */
  public Optional<Module> moduleOf(Path file) {
    return project.modules().stream()
        .filter(module -> roots(module).anyMatch(file::startsWith))
        .findFirst();
  }

  public Charset charsetOf(Path file) {
    return moduleOf(file).map(Module::encoding).orElse(StandardCharsets.UTF_8);
  }

  public List<Path> javaFiles() {
    return project.modules().stream()
        .flatMap(ProjectFiles::roots)
        .distinct()
        .flatMap(root -> FileTrees.files(root, ".java").stream())
        .distinct()
        .toList();
  }

  public String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), charsetOf(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public FileText text(Path file) {
    return read.computeIfAbsent(file, key -> FileText.ofJava(read(key)));
  }

  /** The project's source of a stack frame; empty for a library's. */
  public Optional<Path> sourceOf(StackTraceElement frame) {
    String className = frame.getClassName();
    String folder = className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/');
    return source(folder + frame.getFileName());
  }

  /** The file that declares a test's class. */
  public Optional<Path> sourceOf(TestResult test) {
    return source(test.id().className().split("\\$", 2)[0].replace('.', '/') + ".java");
  }

  /** Where the class path has, or would have, a resource. */
  public List<Path> builtCopies(String path) {
    Path file = resolve(path);
    Optional<String> name =
        project.modules().stream()
            .flatMap(ProjectFiles::roots)
            .filter(file::startsWith)
            .findFirst()
            .map(root -> FileTrees.relative(root, file))
            .or(
                () ->
                    Optional.of("/" + path)
                        .filter(it -> it.contains(RESOURCES))
                        .map(it -> it.substring(it.indexOf(RESOURCES) + RESOURCES.length())));
    Optional<Module> owner =
        project.modules().stream()
            .filter(module -> file.startsWith(module.directory()))
            .max(Comparator.comparingInt(module -> module.directory().getNameCount()));
    if (name.isEmpty() || owner.isEmpty()) {
      return List.of();
    }
    boolean ofTests = TEST_FOLDER.matcher(path).matches();
    List<Path> places =
        tests()
            .flatMap(tests -> tests.classpath().stream())
            .distinct()
            .filter(
                folder -> folder.startsWith(owner.get().directory()) && Files.isDirectory(folder))
            .filter(folder -> String.valueOf(folder.getFileName()).contains("test") == ofTests)
            .map(folder -> folder.resolve(name.get()))
            .toList();
    List<Path> present = places.stream().filter(Files::isRegularFile).toList();
    return (Files.exists(file) ? present : places).stream().limit(1).toList();
  }

  public Stream<TestSettings> tests() {
    return project.modules().stream().map(Module::tests).filter(Objects::nonNull);
  }

  private Optional<Path> source(String relative) {
    return relative.matches("[\\p{javaJavaIdentifierPart}/&&[^\\p{Cntrl}]]+\\.java")
        ? project.modules().stream()
            .flatMap(ProjectFiles::roots)
            .map(root -> root.resolve(relative))
            .filter(Files::isRegularFile)
            .findFirst()
        : Optional.empty();
  }

  private FileRole roleOf(ChangedFile changed) {
    String path = changed.path();
    Path file = resolve(path);
    if (path.endsWith(".java") && moduleOf(file).isPresent()) {
      return path.endsWith("-info.java")
          ? FileRole.BUILD_INPUT
          : isTestSource(file) ? FileRole.TEST_SOURCE : FileRole.MAIN_SOURCE;
    }
    FileRole data = TEST_FOLDER.matcher(path).matches() ? FileRole.TEST_DATA : FileRole.MAIN_DATA;
    List<Path> copies = builtCopies(path);
    if (!copies.isEmpty()) {
      return isFiltered(changed, copies.get(0)) ? FileRole.BUILD_INPUT : data;
    } else if (BUILD_INPUT.matcher(path).matches()) {
      return FileRole.BUILD_INPUT;
    }
    return data == FileRole.MAIN_DATA && PROSE.matcher(path).matches() ? FileRole.PROSE : data;
  }

  private static boolean isFiltered(ChangedFile resource, Path copy) {
    try {
      return Files.isRegularFile(copy)
          && !Arrays.equals(resource.after(), Files.readAllBytes(copy));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Path> roots(Module module) {
    return Stream.concat(testRoots(module), module.sourceRoots().stream());
  }

  private static Stream<Path> testRoots(Module module) {
    return Stream.ofNullable(module.tests()).flatMap(tests -> tests.sourceRoots().stream());
  }
}
