package dev.nopol.diagnosis.culprit;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.patch.Token;
import dev.nopol.project.Module;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Compilation.CompileError;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compiles other text for main and test sources of any module, and with it the code that uses them.
 */
public final class VariantCompiler {
  private static final Pattern SYMBOL =
      Pattern.compile("symbol:\\s+(?:static )?\\w+ (\\w+)|(?:method|constructor) (\\w+)");

  private final TestBench bench;
  private final ProjectFiles files;
  private final StaleUsers staleUsers;

  /**
   * Compiled classes, or none.
   *
   * @param misfits by file, the names at which the compiler complained. Beside classes, these are
   *     test sources that keep today's
   */
  public record Variant(boolean compiled, List<Overlay> overlays, Map<Path, Set<String>> misfits) {}

  public VariantCompiler(TestBench bench, ProjectFiles files) {
    this.bench = bench;
    this.files = files;
    this.staleUsers = new StaleUsers(files);
  }

  /** Compiles the texts as if the files in {@code absent} were not there. */
  public Variant compile(Map<Path, String> texts, Set<Path> absent) {
    Map<Path, String> sources = new LinkedHashMap<>(texts);
    Map<Path, Set<String>> misfits = new LinkedHashMap<>();
    for (int relinkings = 0; !sources.isEmpty(); ) {
      Compilation compilation = bench.compile(moduleFor(sources.keySet()), sources);
      Overlay overlay = compilation.overlay();
      if (overlay == null) {
        compilation.errors().forEach(error -> note(error, sources, misfits));
        // A test that does not fit the variant must not keep the others from running.
        if (compilation.errors().stream()
                .map(CompileError::file)
                .anyMatch(
                    file -> file == null || texts.containsKey(file) || !files.isTestSource(file))
            || !sources.keySet().removeAll(misfits.keySet())) {
          return new Variant(false, List.of(), misfits);
        }
        continue;
      }
      List<Path> users =
          staleUsers.of(overlay).stream()
              .filter(
                  file ->
                      !sources.containsKey(file)
                          && !absent.contains(file)
                          && !misfits.containsKey(file))
              .toList();
      if (users.isEmpty() || relinkings++ == DiagnosisLimits.RELINKINGS) {
        return new Variant(true, List.of(overlay), misfits);
      }
      users.forEach(file -> sources.put(file, files.read(file)));
    }
    return new Variant(true, List.of(), misfits);
  }

  private static void note(
      CompileError error, Map<Path, String> sources, Map<Path, Set<String>> misfits) {
    String text = error.file() == null ? null : sources.get(error.file());
    if (text == null) {
      return;
    }
    Set<String> names = misfits.computeIfAbsent(error.file(), file -> new HashSet<>());
    SYMBOL
        .matcher(error.message())
        .results()
        .forEach(match -> names.add(match.group(match.group(1) == null ? 2 : 1)));
    if (!error.code().contains("cant.resolve")) {
      int line =
          (int) text.chars().limit(Math.max(0, error.offset())).filter(c -> c == '\n').count();
      FileText.ofJava(text.lines().skip(line).findFirst().orElse("")).tokens().stream()
          .map(Token::text)
          .filter(word -> javax.lang.model.SourceVersion.isName(word))
          .forEach(names::add);
    }
  }

  /** One compilation for all: the newest language level, on the class paths of all together. */
  private Module moduleFor(Set<Path> sources) {
    List<Module> modules =
        sources.stream().flatMap(file -> files.moduleOf(file).stream()).distinct().toList();
    Module lead =
        modules.stream()
            .max(Comparator.comparingInt(Module::level))
            .orElse(files.project().modules().get(0));
    boolean withTests = sources.stream().anyMatch(files::isTestSource);
    List<Path> classpath =
        modules.stream()
            .flatMap(
                module ->
                    Stream.concat(
                        withTests && module.tests() != null
                            ? module.tests().classpath().stream()
                            : Stream.empty(),
                        module.compileClasspath().stream()))
            .distinct()
            .toList();
    return modules.size() <= 1 && !withTests
        ? lead
        : new Module(
            lead.name(),
            lead.directory(),
            lead.sourceRoots(),
            lead.classes(),
            classpath,
            lead.compilerOptions(),
            lead.encoding(),
            lead.level(),
            lead.tests());
  }
}
