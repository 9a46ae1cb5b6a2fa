package dev.nopol.broken.migration;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.nopol.patch.ImportList;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Parses and type-checks texts. It runs no annotation processor, and writes no class. */
final class InMemoryJavac implements AutoCloseable {
  private static final List<String> OPTIONS =
      List.of(
          "-proc:none",
          "-nowarn",
          "-Xprefer:source",
          // A call that fits no signature is then an error at the call, and not at an argument.
          "-Xdiags:verbose",
          "-XDshould-stop.ifError=FLOW",
          "-Xmaxerrs",
          "100000",
          "--enable-preview",
          "-source",
          Integer.toString(Runtime.version().feature()));

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager disk = javac.getStandardFileManager(null, null, null);

  InMemoryJavac() throws IOException {
    // Else javac would start the plugins that it finds on the project's class path.
    disk.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
  }

  Map<String, ParsedSource> parse(Collection<String> names, Map<String, String> texts)
      throws IOException {
    List<Text> files = files(names.stream(), texts);
    return files.isEmpty()
        ? Map.of()
        : parse(task(disk, new DiagnosticCollector<>(), files), files).stream()
            .collect(Collectors.toMap(ParsedSource::name, source -> source));
  }

  /** Checks some files of a unit. What they return is valid until the next call. */
  List<CheckedSource> check(MigrationInput.Unit unit, List<String> names, Map<String, String> texts)
      throws IOException {
    disk.setLocation(
        StandardLocation.CLASS_PATH, unit.libraries().stream().map(File::new).toList());
    List<Text> files = files(names.stream(), texts);
    List<Text> others =
        files(Stream.concat(unit.files().stream(), unit.upstream().stream()), texts);
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    JavacTask task = task(new WithSourcePath(disk, others), found, files);
    List<ParsedSource> sources = parse(task, files);
    task.analyze();
    Map<URI, List<Diagnostic<?>>> errors = new HashMap<>();
    for (Diagnostic<? extends JavaFileObject> each : found.getDiagnostics()) {
      if (each.getKind() == Diagnostic.Kind.ERROR && each.getSource() != null) {
        errors.computeIfAbsent(each.getSource().toUri(), file -> new ArrayList<>()).add(each);
      }
    }
    return sources.stream()
        .map(
            source ->
                new CheckedSource(
                    source,
                    task,
                    errors.getOrDefault(source.unit().getSourceFile().toUri(), List.of())))
        .toList();
  }

  @Override
  public void close() throws IOException {
    disk.close();
  }

  private JavacTask task(
      JavaFileManager manager, DiagnosticCollector<JavaFileObject> found, List<Text> files) {
    return (JavacTask) javac.getTask(Writer.nullWriter(), manager, found, OPTIONS, null, files);
  }

  private static List<ParsedSource> parse(JavacTask task, List<Text> files) throws IOException {
    List<ParsedSource> sources = new ArrayList<>();
    for (CompilationUnitTree unit : task.parse()) {
      Text file = files.get(sources.size());
      sources.add(
          new ParsedSource(file.name, file.text, unit, Trees.instance(task).getSourcePositions()));
    }
    return sources;
  }

  /** Without their descriptors, modules are checked as on the class path. */
  private static List<Text> files(Stream<String> names, Map<String, String> texts) {
    return names
        .filter(name -> !name.endsWith("module-info.java"))
        .map(name -> new Text(name, Objects.requireNonNull(texts.get(name))))
        .toList();
  }

  private static final class Text extends SimpleJavaFileObject {
    final String name;
    final String text;
    final String packageName;

    Text(String name, String text) {
      super(Path.of(name).toUri(), Kind.SOURCE);
      this.name = name;
      this.text = text;
      this.packageName = new ImportList(text).packageName();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text.startsWith("\uFEFF") ? " " + text.substring(1) : text;
    }
  }

  private static final class WithSourcePath extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, List<JavaFileObject>> packages = new HashMap<>();

    WithSourcePath(JavaFileManager disk, List<Text> files) {
      super(disk);
      files.forEach(
          file -> packages.computeIfAbsent(file.packageName, name -> new ArrayList<>()).add(file));
    }

    @Override
    public boolean hasLocation(Location location) {
      return location == StandardLocation.SOURCE_PATH || super.hasLocation(location);
    }

    @Override
    public Iterable<JavaFileObject> list(
        Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
        throws IOException {
      return location == StandardLocation.SOURCE_PATH
          ? packages.getOrDefault(packageName, List.of())
          : super.list(location, packageName, kinds, recurse);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
      return file instanceof Text text
          ? (text.packageName.isEmpty() ? "" : text.packageName + ".")
              + text.name.replaceAll(".*/|\\.java$", "")
          : super.inferBinaryName(location, file);
    }
  }
}
