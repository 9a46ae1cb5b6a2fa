package dev.nopol.update;

import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.base.FileTrees;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs tests with an update in place, and with their assertions watched. */
record UpdateRuns(TestCode code, TestBench bench, Path scratch) {
  private static final Set<String> ALWAYS_WATCHED =
      Stream.of(
              AssertionSyntax.EQUALITIES,
              AssertionSyntax.COMPARISONS,
              AssertionReader.OPPOSITES.keySet(),
              Matchers.names(),
              Set.of("assertThat", "when", "given"))
          .flatMap(Set::stream)
          .collect(Collectors.toSet());

  /** Compiles the edited sources and some that may have inlined their constants, by module. */
  List<Compilation> compile(Proposal update, Set<Path> users) {
    Map<Path, String> texts = new LinkedHashMap<>();
    users.forEach(file -> texts.put(file, TestCode.fileOf(code.unit(file)).text()));
    update.texts().forEach((file, text) -> texts.put(file.path(), text));
    Map<Module, Map<Path, String>> byModule = new LinkedHashMap<>();
    texts.forEach(
        (file, text) ->
            Stream.ofNullable(code.moduleOf(file))
                .forEach(
                    module ->
                        byModule
                            .computeIfAbsent(module, key -> new LinkedHashMap<>())
                            .put(file, text)));
    return byModule.entrySet().stream()
        .map(each -> bench.compile(forTests(each.getKey()), each.getValue()))
        .toList();
  }

  /** Watches the assertions in some sources; {@code compiled} goes before the build's classes. */
  Overlay watch(Set<Path> sources, List<Overlay> compiled) {
    Set<String> watched = new HashSet<>(ALWAYS_WATCHED);
    Map<String, Path> classes = new HashMap<>();
    for (Path source : sources) {
      code.unit(source)
          .findAll(MethodCallExpr.class, AssertionSyntax::isVerification)
          .forEach(call -> watched.add(call.getNameAsString()));
      String folder =
          code.unit(source)
              .getPackageDeclaration()
              .map(it -> it.getNameAsString().replace('.', '/'))
              .orElse("");
      for (Path root : classFolders(Objects.requireNonNull(code.moduleOf(source)))) {
        FileTrees.files(root.resolve(folder), ".class").stream()
            .filter(
                file ->
                    String.valueOf(file.getFileName())
                        .matches("\\Q" + TestCode.className(source) + "\\E[.$].*"))
            .forEach(file -> classes.put(FileTrees.relative(root, file), file));
      }
    }
    for (Overlay overlay : compiled) {
      FileTrees.files(overlay.classes(), ".class")
          .forEach(file -> classes.put(FileTrees.relative(overlay.classes(), file), file));
    }
    try {
      Path folder = Files.createTempDirectory(scratch, "watched");
      for (Map.Entry<String, Path> each : classes.entrySet()) {
        Path file = folder.resolve(each.getKey());
        Files.createDirectories(file.getParent());
        Files.write(file, AssertionWeaver.weave(Files.readAllBytes(each.getValue()), watched));
      }
      return new Overlay(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<TestResult> run(List<TestId> tests, Proposal update, Overlay classes, Isolation isolation) {
    Map<SourceFile, String> data = new HashMap<>(update.texts());
    data.keySet().removeIf(file -> code.moduleOf(file.path()) != null);
    return tests.isEmpty()
        ? List.of()
        : with(
            data,
            () ->
                bench.run(
                    new Trial(tests, List.of(classes), isolation, new byte[0], false, false)));
  }

  /**
   * Does some work while files of the scratch copy, and the build's copies of them, are changed.
   */
  <T> T with(Map<SourceFile, String> texts, Supplier<T> work) {
    try {
      texts.forEach(this::write);
      return work.get();
    } finally {
      texts.keySet().forEach(file -> write(file, file.text()));
    }
  }

  private void write(SourceFile file, String text) {
    List<Path> places = new ArrayList<>(List.of(file.path()));
    String resource = file.name().replaceFirst("^(.*/)?(resources|java|tests?)/", "");
    code.project.modules().stream()
        .filter(module -> module.tests() != null && file.path().startsWith(module.directory()))
        .flatMap(
            module ->
                settings(module).classpath().stream()
                    .filter(
                        entry ->
                            entry.startsWith(module.directory())
                                && !entry.equals(module.classes())))
        .map(entry -> entry.resolve(resource))
        .filter(Files::isRegularFile)
        .forEach(places::add);
    try {
      for (Path place : places) {
        Files.writeString(place, text, file.charset());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The line before the update of one that it has moved. */
  static int originalLine(Proposal update, Path file, int line) {
    int shift = 0;
    for (Replacement each : update.replacements()) {
      SourceFile source = each.file();
      if (source.path().equals(file)) {
        int first = source.lineOf(each.span().start());
        int last = source.lineOf(each.span().end());
        int added = each.edit().text().split("\r\n|\r|\n", -1).length - 1;
        if (line <= first + shift + added) {
          return line < first + shift + added
              ? Math.min(line - shift, last)
              : line == first + shift ? first : last;
        }
        shift += added - (last - first);
      }
    }
    return line - shift;
  }

  private static List<Path> classFolders(Module module) {
    return module.tests() == null ? List.of(module.classes()) : settings(module).classFolders();
  }

  private static Module forTests(Module module) {
    if (module.tests() == null) {
      return module;
    }
    return new Module(
        module.name(),
        module.directory(),
        module.sourceRoots(),
        module.classes(),
        Stream.concat(settings(module).classpath().stream(), module.compileClasspath().stream())
            .distinct()
            .toList(),
        module.compilerOptions(),
        module.encoding(),
        module.level(),
        module.tests());
  }

  private static TestSettings settings(Module module) {
    return Objects.requireNonNull(module.tests());
  }
}
