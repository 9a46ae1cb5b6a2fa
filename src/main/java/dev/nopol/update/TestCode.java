package dev.nopol.update;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.DataKey;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.nopol.base.FileTrees;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSupport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's test sources as they are before the update, read and parsed on demand. */
final class TestCode {
  private static final DataKey<SourceFile> FILE = new DataKey<>() {};

  final Project project;
  private final Map<Path, Module> modules = new LinkedHashMap<>();
  private final Map<Path, SourceFile> read = new HashMap<>();
  private final Map<Path, CompilationUnit> parsed = new HashMap<>();
  private final Map<String, List<Path>> byName = new HashMap<>();

  TestCode(Project project) {
    this.project = project;
    for (Module module : project.modules()) {
      Stream.ofNullable(module.tests())
          .flatMap(tests -> tests.sourceRoots().stream())
          .flatMap(root -> FileTrees.files(root, ".java").stream())
          .forEach(file -> modules.putIfAbsent(file, module));
    }
    // Shared assertions and base classes may be the main code of a module of their own.
    List<Path> support = TestSupport.sourceRootsIn(project.modules());
    for (Module module : project.modules()) {
      module.sourceRoots().stream()
          .filter(support::contains)
          .flatMap(root -> FileTrees.files(root, ".java").stream())
          .forEach(file -> modules.putIfAbsent(file, module));
    }
    byName.putAll(modules.keySet().stream().collect(Collectors.groupingBy(TestCode::className)));
  }

  static SourceFile fileOf(Node node) {
    return node.findRootNode().getData(FILE);
  }

  static Span span(Node node) {
    SourceFile file = fileOf(node);
    return new Span(
        offset(file, node.getBegin().orElseThrow()), offset(file, node.getEnd().orElseThrow()) + 1);
  }

  static String text(Node node) {
    return fileOf(node).text(span(node));
  }

  static boolean spans(Node node, int line) {
    return node.getRange().filter(at -> at.begin.line <= line && line <= at.end.line).isPresent();
  }

  /** The nodes of a kind that hold this one, innermost first. */
  static <T> Stream<T> around(Node node, Class<T> kind) {
    return Stream.iterate(node, Objects::nonNull, each -> each.getParentNode().orElse(null))
        .skip(1)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  /** Nodes are equal if they read alike, so {@code indexOf} will not do. */
  static int indexOf(List<? extends Node> nodes, Node node) {
    return IntStream.range(0, nodes.size())
        .filter(i -> same(nodes.get(i), node))
        .findFirst()
        .orElse(-1);
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean same(Node one, Node other) {
    return one == other;
  }

  static String className(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.java$", "");
  }

  /** Null for a file that is no test source. */
  @Nullable Module moduleOf(Path file) {
    return modules.get(file);
  }

  SourceFile read(Path file, Charset charset) {
    return read.computeIfAbsent(
        file,
        key -> {
          try {
            String name = FileTrees.relative(project.root(), file);
            return new SourceFile(file, name, Files.readAllBytes(file), charset);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Empty where the parser gave up. */
  CompilationUnit unit(Path file) {
    return parsed.computeIfAbsent(
        file,
        key -> {
          ParserConfiguration configuration =
              new ParserConfiguration()
                  .setLanguageLevel(ParserConfiguration.LanguageLevel.BLEEDING_EDGE)
                  .setAttributeComments(false);
          CompilationUnit unit =
              new JavaParser(configuration)
                  .parse(source(file).text())
                  .getResult()
                  .orElseGet(CompilationUnit::new);
          unit.setData(FILE, source(file));
          return unit;
        });
  }

  /** The test source of a stack frame. */
  Optional<Path> fileOf(StackTraceElement frame) {
    return file(
        frame.getClassName(), String.valueOf(frame.getFileName()).replaceFirst("\\.java$", ""));
  }

  Optional<Path> fileOf(String binaryName) {
    return file(binaryName, binaryName.replaceFirst(".*\\.", "").replaceFirst("\\$.*", ""));
  }

  /** The test sources that hold a word. */
  Stream<Path> mentioning(String word) {
    Pattern whole = Pattern.compile("\\b" + Pattern.quote(word) + "\\b");
    return modules.keySet().stream()
        .filter(file -> source(file).text().contains(word))
        .filter(file -> whole.matcher(source(file).text()).find());
  }

  /** The test class that a simple name means at some place. */
  Optional<TypeDeclaration<?>> type(String name, Node place) {
    Path here = fileOf(place).path();
    List<Path> namesakes = byName.getOrDefault(name, List.of());
    return Stream.of(
            Stream.of(here),
            namesakes.stream().filter(file -> Objects.equals(file.getParent(), here.getParent())),
            namesakes.stream())
        .flatMap(files -> files)
        .flatMap(file -> unit(file).findAll(TypeDeclaration.class).stream())
        .filter(type -> type.getNameAsString().equals(name))
        .<TypeDeclaration<?>>map(type -> type)
        .findFirst();
  }

  boolean isInMainCode(String binaryName) {
    String file = binaryName.replace('.', '/') + ".class";
    return project.modules().stream().anyMatch(each -> Files.exists(each.classes().resolve(file)));
  }

  private SourceFile source(Path file) {
    return read(file, Objects.requireNonNull(modules.get(file)).encoding());
  }

  private Optional<Path> file(String binaryName, String name) {
    String folder = binaryName.substring(0, binaryName.lastIndexOf('.') + 1).replace('.', '/');
    return byName.getOrDefault(name, List.of()).stream()
        .filter(
            file ->
                ("/" + FileTrees.relative(project.root(), file))
                    .endsWith("/" + folder + name + ".java"))
        .findFirst();
  }

  private static int offset(SourceFile file, Position position) {
    return file.line(position.line).start() + position.column - 1;
  }
}
