package dev.nopol.source;

import dev.nopol.base.Budget;
import dev.nopol.base.FileTrees;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.bytecode.Purity;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.source.probes.Prober;
import dev.nopol.source.sites.SiteFinder;
import dev.nopol.source.syntax.Idioms;
import dev.nopol.source.syntax.Library;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A project's main sources: reads them on demand, finds their sites and compiles probes in. */
public final class Sources implements AutoCloseable {

  private final Project project;
  private final TestBench bench;

  private final Map<Path, SourceFile> files = new ConcurrentHashMap<>();
  private final Map<String, Library> libraries = new ConcurrentHashMap<>();
  private final Map<SourceFile, ParsedFile> parsed = new HashMap<>();
  private final AtomicInteger ids = new AtomicInteger();

  /**
   * Some sites, and once they are probed the classes that hold their probes.
   *
   * @param notes which files were passed over on purpose
   * @param problems why others have no sites
   */
  public record Batch(
      List<Site> sites, List<Overlay> overlays, List<String> notes, List<String> problems) {
    private static Batch empty() {
      return new Batch(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  public Sources(Project project, TestBench bench) {
    this.project = project;
    this.bench = bench;
  }

  /** The module that has the file among the sources people edit. */
  public Optional<Module> moduleOf(Path file) {
    return project.modules().stream()
        .filter(module -> module.sourceRoots().stream().anyMatch(file::startsWith))
        .findFirst();
  }

  /** The file as it was when first read. */
  public SourceFile file(Path path) {
    return files.computeIfAbsent(path, this::read);
  }

  /** The compiled main classes of the file's module. */
  public ClassIndex classesOf(Path file) {
    Module module = moduleOf(file).orElseThrow();
    return libraries.computeIfAbsent(module.name(), name -> library(module)).classes();
  }

  public boolean hasRead(Path path) {
    return files.containsKey(path);
  }

  /** The path from the repository's root, with forward slashes. */
  public String nameOf(Path path) {
    return FileTrees.relative(project.root(), path);
  }

  /** The sites of these kinds on the given lines. They have no probes yet. */
  public Batch find(
      Map<Path, Set<Integer>> executedLines, Set<SiteKind> kinds, Expectation expectation) {
    Batch batch = Batch.empty();
    Map<Module, List<SourceFile>> byModule = new LinkedHashMap<>();
    for (Path path : executedLines.keySet()) {
      SourceFile file = file(path);
      if (file.text().length() > Budget.CHARACTERS_IN_A_FILE) {
        batch.notes().add(file.name() + " is over 2 MB and was left alone.");
      } else {
        byModule
            .computeIfAbsent(moduleOf(path).orElseThrow(), module -> new ArrayList<>())
            .add(file);
      }
    }
    byModule.forEach(
        (module, group) -> {
          group.stream()
              .filter(file -> !parsed.containsKey(file))
              .collect(Collectors.groupingBy(SourceFile::charset))
              .forEach(
                  (charset, alike) ->
                      parse(module, alike, batch.problems())
                          .forEach(file -> parsed.put(file.source, file)));
          for (SourceFile file : group) {
            ParsedFile tree = parsed.get(file);
            if (tree != null) {
              batch
                  .sites()
                  .addAll(
                      SiteFinder.find(
                          tree,
                          executedLines.getOrDefault(file.path(), Set.of()),
                          kinds,
                          expectation,
                          ids,
                          batch.problems()));
            }
          }
        });
    return batch;
  }

  /** Finds sites and probes them. */
  public Batch probe(
      Map<Path, Set<Integer>> executedLines, Set<SiteKind> kinds, Expectation expectation) {
    Batch found = find(executedLines, kinds, expectation);
    Batch probed = probe(found.sites(), List.of());
    probed.problems().addAll(0, found.problems());
    return probed;
  }

  /** Compiles probes in at the sites. A {@code standing} one takes the place of its like. */
  public Batch probe(List<Site> found, List<Site> standing) {
    Batch batch = Batch.empty();
    Stream<Site> others =
        found.stream()
            .filter(
                site ->
                    standing.stream()
                        .noneMatch(
                            other ->
                                other.file().equals(site.file())
                                    && other.span().equals(site.span())
                                    && other.kind() == site.kind()));
    Stream.concat(standing.stream(), others)
        .collect(
            Collectors.groupingBy(
                site -> moduleOf(site.file().path()).orElseThrow(),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (module, sites) -> {
              Prober.Probed probed = Prober.probe(bench, module, sites);
              batch.sites().addAll(probed.sites());
              Optional.ofNullable(probed.overlay()).ifPresent(batch.overlays()::add);
              probed
                  .failures()
                  .forEach(
                      (file, error) ->
                          batch
                              .problems()
                              .add(file.name() + " does not compile with probes: " + error));
            });
    return batch;
  }

  @Override
  public void close() {
    libraries.values().forEach(library -> library.classes().close());
  }

  private List<ParsedFile> parse(Module module, List<SourceFile> group, List<String> problems) {
    Library library = libraries.computeIfAbsent(module.name(), name -> library(module));
    try {
      return SpoonParser.parse(module, group).entrySet().stream()
          .filter(entry -> !entry.getValue().isEmpty())
          .map(entry -> new ParsedFile(entry.getKey(), entry.getValue(), library))
          .toList();
    } catch (RuntimeException spoonFault) {
      if (group.size() == 1) {
        problems.add(group.get(0).name() + " could not be parsed: " + spoonFault);
        return List.of();
      }
      return group.stream()
          .flatMap(file -> parse(module, List.of(file), problems).stream())
          .toList();
    }
  }

  private Library library(Module module) {
    ClassIndex classes =
        new ClassIndex(module.compileClasspath(), new JdkApi(project.javaHome(), module.level()));
    return new Library(classes, new Purity(classes), new Idioms(module.sourceRoots()));
  }

  private SourceFile read(Path path) {
    try {
      Charset charset = moduleOf(path).map(Module::encoding).orElse(StandardCharsets.UTF_8);
      return new SourceFile(path, nameOf(path), Files.readAllBytes(path), charset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
