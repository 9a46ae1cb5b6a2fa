package dev.nopol.secrets;

import dev.nopol.base.FileTrees;
import dev.nopol.project.Project;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestResult;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which tests may have seen an outside value. Nothing tells a character or a number of a token from
 * any other, so all values of such a test count as secret.
 */
final class Exposure {
  private static final Pattern READS =
      Pattern.compile(
          "getenv|getProperty|getInteger|getLong|Files\\.|FileInputStream|FileReader|@Value");
  private static final Pattern TYPE =
      Pattern.compile("\\b(?:class|interface|enum|record|object) +(\\w+)");

  private final RepositoryText repository;
  private final Project project;
  private final LineIndex lines;
  private final Map<String, OutsideValue> mainReaders = new TreeMap<>();
  private final Map<String, OutsideValue> testClasses = new HashMap<>();
  private final Map<String, TestResult> results = new HashMap<>();
  private final Map<String, Optional<OutsideValue>> answers = new HashMap<>();
  private final Optional<OutsideValue> inResources;

  Exposure(
      RepositoryText repository,
      Map<String, OutsideValue> readers,
      Project project,
      LineIndex lines) {
    this.repository = repository;
    this.project = project;
    this.lines = lines;
    inResources =
        readers.entrySet().stream()
            .filter(reader -> !RepositoryText.isCode(reader.getKey()))
            .map(Map.Entry::getValue)
            .findFirst();
    spread(readers)
        .forEach(
            (file, value) -> {
              if (isMain(file)) {
                mainReaders.put(file, value);
              } else {
                TYPE.matcher(repository.text(file))
                    .results()
                    .map(type -> type.group(1))
                    .filter(type -> isInTheBuild(file) || !buildHasItsOwn(type))
                    .forEach(type -> testClasses.put(type, value));
              }
            });
  }

  /** Takes what tests executed. One without coverage may have executed anything. */
  void saw(List<TestResult> tests) {
    tests.forEach(test -> results.put(test.id().fullName(), test));
    answers.clear();
  }

  /** What a test, named {@code package.Class#method}, may have read. */
  Optional<OutsideValue> of(String test) {
    return answers.computeIfAbsent(
        test,
        name ->
            inResources
                .or(
                    () ->
                        Optional.ofNullable(
                            testClasses.get(
                                name.replaceFirst("(?s)[#$].*", "").replaceFirst(".*\\.", ""))))
                .or(() -> executed(name, mainReaders.keySet()).map(mainReaders::get).findFirst()));
  }

  /** Whether any test may have read one. */
  boolean exists() {
    return results.isEmpty()
        ? inResources.isPresent() || !mainReaders.isEmpty() || !testClasses.isEmpty()
        : results.keySet().stream().anyMatch(test -> of(test).isPresent());
  }

  /** Whether such a test executes one of these files, where its values may have been recorded. */
  boolean reaches(Collection<String> files) {
    return results.isEmpty()
        ? exists()
        : results.keySet().stream()
            .anyMatch(test -> of(test).isPresent() && executed(test, files).findAny().isPresent());
  }

  private Stream<String> executed(String test, Collection<String> files) {
    TestResult result = results.get(test);
    if (files.isEmpty() || result == null || result.lines().length == 0) {
      return files.stream();
    }
    return Arrays.stream(result.lines())
        .filter(id -> id < lines.lines().size())
        .mapToObj(id -> lines.lines().get(id).file())
        .distinct()
        .filter(path -> path.startsWith(project.root()))
        .map(path -> FileTrees.relative(project.root(), path))
        .filter(files::contains);
  }

  /**
   * Test code has no coverage, so there a reader's users count as readers. In main code only those
   * do that read by a name which another class keeps as a constant.
   */
  private Map<String, OutsideValue> spread(Map<String, OutsideValue> readers) {
    Map<String, OutsideValue> all = new TreeMap<>(readers);
    all.keySet().removeIf(file -> !RepositoryText.isCode(file));
    Deque<Map.Entry<String, OutsideValue>> open = new ArrayDeque<>(Map.copyOf(all).entrySet());
    while (!open.isEmpty()) {
      Map.Entry<String, OutsideValue> reader = open.pop();
      String type = reader.getKey().replaceAll(".*/|\\.\\w+$", "");
      boolean main = isMain(reader.getKey());
      if (main && READS.matcher(repository.text(reader.getKey())).find()) {
        continue;
      }
      for (String file : repository.files()) {
        if (RepositoryText.isCode(file)
            && !all.containsKey(file)
            && RepositoryText.hasWord(repository.text(file), type)
            && (main ? READS.matcher(repository.text(file)).find() : !isMain(file))) {
          all.put(file, reader.getValue());
          open.add(Map.entry(file, reader.getValue()));
        }
      }
    }
    return all;
  }

  /** Another project of the repository may have a class of the same name. */
  private boolean buildHasItsOwn(String type) {
    return repository.anyFile(file -> file.endsWith("/" + type + ".java") && isInTheBuild(file));
  }

  private boolean isInTheBuild(String file) {
    return project.modules().stream()
        .flatMap(
            module ->
                Stream.concat(
                    Stream.of(module.directory()),
                    Stream.ofNullable(module.tests())
                        .flatMap(tests -> tests.sourceRoots().stream())))
        .anyMatch(project.root().resolve(file)::startsWith);
  }

  private boolean isMain(String file) {
    return project.modules().stream()
        .flatMap(module -> module.sourceRoots().stream())
        .anyMatch(project.root().resolve(file)::startsWith);
  }
}
