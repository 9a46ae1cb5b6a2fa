package dev.nopol.source;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.bytecode.Purity;
import dev.nopol.expression.Type;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.project.Module;
import dev.nopol.rules.Hazard;
import dev.nopol.source.rewrites.Rewriters;
import dev.nopol.source.sites.SiteFinder;
import dev.nopol.source.syntax.Idioms;
import dev.nopol.source.syntax.Library;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.SpoonParser;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.worker.probe.Probe;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/** The shapes fixture in some variant of its text, compiled and parsed. */
public final class Fixture {
  public static final String TEXT = read();
  private static final Set<SiteKind> DECISIONS = Set.of(SiteKind.CONDITION, SiteKind.STATEMENT);

  final Path folder;
  final SourceFile file;
  private final Module module;

  public Fixture(Path folder, String text) throws IOException {
    this.folder = folder;
    Path path = Files.createDirectories(folder.resolve("src/example")).resolve("Shapes.java");
    Files.writeString(path, text);
    this.file =
        new SourceFile(path, "Shapes.java", Files.readAllBytes(path), StandardCharsets.UTF_8);
    this.module =
        new Module(
            "shapes",
            folder,
            List.of(folder.resolve("src")),
            folder,
            List.of(folder),
            List.of(),
            StandardCharsets.UTF_8,
            17,
            null);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String probes =
        Path.of(
                URI.create(
                    Probe.class.getProtectionDomain().getCodeSource().getLocation().toString()))
            .toString();
    if (ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-g",
                "-cp",
                probes,
                "-d",
                folder.toString(),
                path.toString())
        != 0) {
      throw new AssertionError(errors.toString(StandardCharsets.UTF_8));
    }
  }

  public List<Site> sites() {
    return sites(DECISIONS, List.of());
  }

  public List<Site> valueSites() {
    return withVariants(sites(Set.of(SiteKind.VALUE), List.of()), Integer.MAX_VALUE);
  }

  /** The statements that have any variants, each with the likeliest of them. */
  public static List<Site> withVariants(List<Site> statements, int most) {
    return statements.stream()
        .map(site -> site.withVariants(Rewriters.at(site.editable()).stream().limit(most).toList()))
        .filter(site -> !site.variants().isEmpty())
        .toList();
  }

  /** The sites, as if tests had died in this way on every line. */
  public List<Site> sitesAfterCrashes(Hazard.Kind kind) {
    return sites(
        DECISIONS,
        lines().stream()
            .map(line -> new StackTraceElement("example.Subject", "any", file.name(), line))
            .map(frame -> new Expectation.Crash(kind, frame))
            .toList());
  }

  private Set<Integer> lines() {
    return IntStream.rangeClosed(1, file.lineOf(file.text().length()))
        .boxed()
        .collect(Collectors.toSet());
  }

  private List<Site> sites(Set<SiteKind> kinds, List<Expectation.Crash> crashes) {
    ClassIndex classes =
        new ClassIndex(List.of(folder), new JdkApi(Path.of(System.getProperty("java.home")), 8));
    Library library = new Library(classes, new Purity(classes), new Idioms(module.sourceRoots()));
    ParsedFile parsed =
        new ParsedFile(file, SpoonParser.parse(module, List.of(file)).get(file), library);
    Expectation expected =
        new Expectation(
            List.of(new Type("java.lang.IllegalStateException")),
            List.of(),
            List.of(),
            Set.of(),
            crashes,
            new Expectation.Mismatch(2, 4));
    // An unmodifiable list, so that any problem fails the test.
    return SiteFinder.find(parsed, lines(), kinds, expected, new AtomicInteger(), List.of());
  }

  /** The site whose text starts like this. */
  public Site site(String start) {
    return sites().stream()
        .filter(site -> file.text().startsWith(start, site.span().start()))
        .findFirst()
        .orElseThrow();
  }

  public String with(List<Change> changes) {
    return TextEdit.apply(
        file,
        new Span(0, file.text().length()),
        changes.stream()
            .flatMap(change -> ChangeWriter.withImports(change).stream())
            .map(Replacement::edit)
            .toList());
  }

  URLClassLoader loader() throws IOException {
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Fixture.class.getClassLoader());
  }

  /** What the fixture writes down for a fixed series of inputs. */
  static List<Object> behaviour(ClassLoader loader) throws ReflectiveOperationException {
    var run =
        loader.loadClass("example.Shapes").getMethod("run", int.class, int.class, String.class);
    String[] texts = {null, "", " ", "ab", "-x", "zb"};
    Random random = new Random(7);
    List<Object> logs = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      logs.add(
          run.invoke(
              null, random.nextInt(30) - 12, random.nextInt(30) - 14, texts[i % texts.length]));
    }
    return logs;
  }

  private static String read() {
    try {
      return Files.readString(Path.of("src/test/fixtures/shapes/example/Shapes.java"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
