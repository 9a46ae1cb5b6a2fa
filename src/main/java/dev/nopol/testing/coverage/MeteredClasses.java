package dev.nopol.testing.coverage;

import dev.nopol.base.FileTrees;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.Overlay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Our own metered copies of the project's classes, safe from whatever the build does later. */
public final class MeteredClasses {
  private final Path folder;
  private final Path root;
  private final boolean varied;
  private final LineTable table = new LineTable();
  private final SourceFiles sources;
  private final LineIndex index;

  /** From a class path entry of the build to our jar of its classes. */
  private final Map<Path, Path> jars = new ConcurrentHashMap<>();

  /** One class of each main folder, by which a jar that the build packed of it is known. */
  private final Map<Path, String> samples = new ConcurrentHashMap<>();

  private final Map<String, Set<String>> testNeeds = new ConcurrentHashMap<>();
  private final Set<String> classNames = ConcurrentHashMap.newKeySet();
  private final Map<Overlay, Path> overlays = new ConcurrentHashMap<>();
  private final AtomicInteger written = new AtomicInteger();

  public MeteredClasses(Project project, Path folder, boolean varied) {
    this.folder = folder;
    this.root = project.root();
    this.varied = varied;
    if (varied) {
      // Takes the first id, which is LineIndex.USES_CHANCE.
      table.file(folder).id(0, "");
    }
    List<Path> mainFolders = project.modules().stream().map(Module::classes).distinct().toList();
    sources =
        new SourceFiles(
            project.modules().stream().flatMap(module -> module.sourceRoots().stream()).toList());
    CompletableFuture<Void> others =
        CompletableFuture.runAsync(
            () ->
                project.modules().stream()
                    .map(Module::tests)
                    .filter(Objects::nonNull)
                    .flatMap(
                        tests ->
                            Stream.concat(
                                tests.classFolders().stream(),
                                tests.classpath().stream().filter(this::isOwnFolder)))
                    .distinct()
                    .filter(classes -> !mainFolders.contains(classes))
                    .forEach(classes -> jars.put(classes, meter(classes, ClassRole.TEST))));
    mainFolders.forEach(classes -> jars.put(classes, meter(classes, ClassRole.MAIN)));
    others.join();
    index = table.seal();
    project.modules().stream()
        .map(Module::tests)
        .filter(Objects::nonNull)
        .flatMap(tests -> tests.classpath().stream())
        .distinct()
        .filter(entry -> entry.startsWith(root) && Files.isRegularFile(entry))
        .forEach(this::recognizePacked);
  }

  public LineIndex index() {
    return index;
  }

  LineTable table() {
    return table;
  }

  /** Our jar for a class path entry; empty if the entry is a library. */
  public Optional<Path> jarFor(Path entry) {
    return Optional.ofNullable(jars.get(entry));
  }

  public Path jarFor(Overlay overlay) {
    return overlays.computeIfAbsent(overlay, key -> meter(key.classes(), ClassRole.MAIN));
  }

  /** Whether a class of this internal name is the project's. */
  public boolean has(String internalName) {
    return classNames.contains(internalName);
  }

  /** The classes whose static initializers a test class, or a helper of it, relies on. */
  Set<String> needsOfTestClass(String internalName) {
    return testNeeds.getOrDefault(internalName, Set.of());
  }

  private boolean isOwnFolder(Path entry) {
    return entry.startsWith(root) && Files.isDirectory(entry);
  }

  private void recognizePacked(Path entry) {
    try (ZipFile packed = new ZipFile(entry.toFile())) {
      samples.forEach(
          (classes, sample) -> {
            if (packed.getEntry(sample) != null) {
              jarFor(classes).ifPresent(jar -> jars.putIfAbsent(entry, jar));
            }
          });
    } catch (IOException notAJar) {
      // The JVM passes over it too.
    }
  }

  private Path meter(Path classes, ClassRole role) {
    Path file = folder.resolve("classes-" + written.incrementAndGet() + ".jar");
    try (ClassJar jar = new ClassJar(file)) {
      for (Path classFile : FileTrees.files(classes, ".class")) {
        String name = FileTrees.relative(classes, classFile);
        if (name.startsWith("META-INF/") || name.equals("module-info.class")) {
          continue;
        }
        ClassFacts facts = new ClassFacts(table, sources);
        byte[] original = Files.readAllBytes(classFile);
        jar.add(name, MeterWeaver.weave(original, role, facts, varied), original);
        classNames.add(facts.name());
        if (role == ClassRole.TEST) {
          testNeeds.put(facts.name(), facts.needs());
        } else {
          samples.putIfAbsent(classes, name);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
