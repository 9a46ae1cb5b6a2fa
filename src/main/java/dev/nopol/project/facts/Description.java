package dev.nopol.project.facts;

import dev.nopol.project.BuildSite;
import dev.nopol.project.Jdk;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.project.Words;
import dev.nopol.project.jdk.CompilerOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the facts that Maven or Gradle wrote down into a project. */
public final class Description {
  private final BuildSite site;
  private final Jdk buildJdk;
  private final Set<Path> writtenByHand;
  private final List<TestRunFacts> testRuns;
  private final Project project;

  /** Takes the folder of facts, and the Java files that were there before the build ran. */
  public Description(Path folder, BuildSite site, Jdk buildJdk, Set<Path> writtenByHand)
      throws IOException {
    this.site = site;
    this.buildJdk = buildJdk;
    this.writtenByHand = writtenByHand;
    this.testRuns =
        Facts.in(folder, ".tests").stream()
            .map(TestRunFacts::new)
            .filter(run -> !run.selection().classNames().isEmpty())
            .toList();
    this.project = project(onePerModule(Facts.in(folder, ".main")));
  }

  public Project project() {
    return project;
  }

  /** The classes that the build would run and the user's configuration skips. */
  public List<String> skippedClasses() {
    return testRuns.stream()
        .flatMap(run -> run.selection().classNames().stream())
        .filter(site.skipsTest())
        .toList();
  }

  public boolean leavesOut(String test) {
    return testRuns.stream().anyMatch(run -> run.selection().leavesOut(test));
  }

  private Project project(Collection<Facts> compilations) throws IOException {
    List<TestRunFacts> unclaimed = new ArrayList<>(testRuns);
    List<Module> modules = new ArrayList<>();
    for (Facts compilation : compilations) {
      Optional<TestRunFacts> run =
          unclaimed.stream()
              .filter(each -> each.facts().text("name").equals(compilation.text("name")))
              .findFirst();
      run.ifPresent(unclaimed::remove);
      modules.add(module(compilation, run.isPresent() ? run.get().settings(site) : null));
    }
    for (TestRunFacts run : unclaimed) {
      modules.add(testsAlone(run));
    }
    Jdk newest =
        compilations.stream()
            .map(this::jdk)
            .max(Comparator.comparingInt(Jdk::version))
            .orElse(buildJdk);
    return new Project(site.root(), newest.home(), List.copyOf(modules));
  }

  /** A module may compile several times; the run that saw the most of its sources describes it. */
  private Collection<Facts> onePerModule(List<Facts> compilations) {
    Map<String, Facts> byModule = new LinkedHashMap<>();
    for (Facts each : compilations) {
      byModule.merge(
          each.text("name"),
          each,
          (first, later) -> sourceCount(later) >= sourceCount(first) ? later : first);
    }
    return byModule.values();
  }

  private long sourceCount(Facts compilation) {
    List<Path> roots = compilation.paths("sourceRoots");
    return compilation.flag("partial")
        ? 0
        : writtenByHand.stream().filter(file -> roots.stream().anyMatch(file::startsWith)).count();
  }

  private Module module(Facts facts, @Nullable TestSettings tests) throws IOException {
    List<String> all = new ArrayList<>(facts.list("options"));
    all.addAll(Words.split(facts.text("optionLine")));
    List<String> options = CompilerOptions.essential(all);
    Path classes = site.created(facts.path("classes"));
    return new Module(
        facts.text("name"),
        facts.path("directory"),
        facts.paths("sourceRoots").stream()
            .filter(root -> writtenByHand.stream().anyMatch(file -> file.startsWith(root)))
            .toList(),
        classes,
        Stream.concat(Stream.of(classes), facts.paths("classpath").stream()).distinct().toList(),
        options,
        CompilerOptions.encoding(all).orElseGet(() -> Charset.forName(facts.text("encoding"))),
        CompilerOptions.level(options, jdk(facts).version()),
        tests);
  }

  /** A further test run of a module has settings of its own, so it stands as a module too. */
  private Module testsAlone(TestRunFacts run) throws IOException {
    Facts facts = run.facts();
    Path classes = Files.createTempDirectory(site.work(), "no-classes");
    return new Module(
        facts.text("name") + "@" + facts.text("execution"),
        facts.path("directory"),
        List.of(),
        classes,
        List.of(classes),
        List.of(),
        StandardCharsets.UTF_8,
        jdk(facts).version(),
        run.settings(site));
  }

  private Jdk jdk(Facts facts) {
    return Jdk.at(facts.path("javaHome")).orElse(buildJdk);
  }
}
