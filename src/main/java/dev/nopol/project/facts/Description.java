package dev.nopol.project.facts;

import dev.nopol.project.BuildContext;
import dev.nopol.project.Jdk;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.ReportedTest;
import dev.nopol.project.SourceSet;
import dev.nopol.project.TestPattern;
import dev.nopol.project.TestSettings;
import dev.nopol.project.Words;
import dev.nopol.project.jdk.CompilerOptions;
import dev.nopol.project.jdk.TestJvmStart;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the facts that Maven or Gradle wrote down into a project. */
public final class Description {
  private final BuildContext context;
  private final Jdk buildJdk;
  private final Set<Path> writtenByHand;
  private final List<TestRunFacts> testRuns;
  private final List<OtherSuite> otherSuites;
  private final List<Facts> formatters;
  private final List<Facts> sourceSets;
  private final boolean checksStyle;
  private final boolean severalModules;
  private final Project project;

  /** Takes the folder of facts, and the Java files that were there before the build ran. */
  public Description(Path folder, BuildContext context, Jdk buildJdk, Set<Path> writtenByHand)
      throws IOException {
    this.context = context;
    this.buildJdk = buildJdk;
    this.writtenByHand = writtenByHand;
    this.testRuns =
        Facts.in(folder, ".tests").stream()
            .map(TestRunFacts::new)
            .filter(run -> !run.selection().classNames().isEmpty())
            .toList();
    Set<List<String>> described =
        Facts.in(folder, ".tests").stream().map(Description::execution).collect(Collectors.toSet());
    this.otherSuites =
        Facts.in(folder, ".suite").stream()
            .filter(suite -> !described.contains(execution(suite)))
            .map(OtherSuite::of)
            .toList();
    this.formatters = Facts.in(folder, ".formatter");
    this.sourceSets = Facts.in(folder, ".sources");
    this.checksStyle = !Facts.in(folder, ".style").isEmpty();
    List<Facts> compilations = Facts.in(folder, ".main");
    this.severalModules = compilations.stream().anyMatch(each -> each.flag("oneOfSeveral"));
    this.project = project(onePerSourceSet(compilations));
  }

  /** Whether the build has more than one module, even if it got no further than the first. */
  public boolean hasSeveralModules() {
    return severalModules;
  }

  /** Whether the build has a style check that its test command does not reach. */
  public boolean checksStyleLater() {
    return checksStyle;
  }

  /** What the compiler was to get, as far as the build came. */
  public List<SourceSet> sourceSets() {
    return sourceSets.stream()
        .map(
            facts ->
                new SourceSet(
                    facts.path("directory"),
                    facts.flag("tests"),
                    facts.paths("sourceRoots"),
                    facts.path("classes"),
                    facts.paths("classpath"),
                    Charset.forName(facts.text("encoding")),
                    jdk(facts)))
        .toList();
  }

  /** How the build starts its first test JVM on its own JDK; a toolchain's JDK is no such. */
  public Optional<TestJvmStart> firstTestJvm() throws IOException {
    return testRuns.isEmpty()
        ? Optional.empty()
        : Optional.of(testRuns.get(0).start(context))
            .filter(start -> start.javaHome().equals(buildJdk.home()));
  }

  /** The tests that the build has beside those described. */
  public List<OtherSuite> otherSuites() {
    return otherSuites;
  }

  /**
   * What else the build must be asked for to run tests named {@code Class} or {@code Class#method}.
   */
  public List<String> targetsFor(List<String> namedTests) {
    List<String> missing =
        namedTests.stream()
            .map(name -> name.strip().split("#|::", 2)[0])
            .distinct()
            .filter(name -> !surelyRuns(name))
            .toList();
    return otherSuites.stream()
        .filter(suite -> missing.stream().anyMatch(suite::holds))
        .map(OtherSuite::target)
        .distinct()
        .toList();
  }

  /** What the build must be asked for to format these files; empty if it has no formatter. */
  public List<String> formattingTargets(Set<Path> files) {
    return formatters.stream()
        .filter(
            formatter ->
                files.stream().anyMatch(file -> file.startsWith(formatter.path("directory"))))
        .map(formatter -> formatter.text("target"))
        .distinct()
        .toList();
  }

  private boolean surelyRuns(String className) {
    TestPattern pattern = new TestPattern(className.split("\\$", 2)[0]);
    return testRuns.stream()
        .filter(run -> !run.filtersByTags())
        .flatMap(run -> run.selection().classNames().stream())
        .anyMatch(pattern::concerns);
  }

  private static List<String> execution(Facts facts) {
    return List.of(facts.text("name"), facts.text("execution"));
  }

  public Project project() {
    return project;
  }

  /**
   * The classes that the build would run, and that the user's configuration skips or, unless it is
   * empty, {@code only} lacks.
   */
  public List<String> skippedClasses(List<String> only) {
    return testRuns.stream()
        .flatMap(run -> run.selection().classNames().stream())
        .filter(
            name ->
                context.skipsTest().test(name)
                    || !(only.isEmpty()
                        || only.contains(name)
                        || only.contains(ReportedTest.outermost(name))))
        .toList();
  }

  public boolean leavesOut(String test) {
    return testRuns.stream().anyMatch(run -> run.selection().leavesOut(test));
  }

  private Project project(Map<String, Facts> compilations) throws IOException {
    List<TestRunFacts> unclaimed = new ArrayList<>(testRuns);
    List<Module> modules = new ArrayList<>();
    for (Map.Entry<String, Facts> each : compilations.entrySet()) {
      String name = each.getKey();
      Optional<TestRunFacts> run =
          unclaimed.stream().filter(tests -> tests.facts().text("name").equals(name)).findFirst();
      run.ifPresent(unclaimed::remove);
      modules.add(
          module(name, each.getValue(), run.isPresent() ? run.get().settings(context) : null));
    }
    for (TestRunFacts run : unclaimed) {
      modules.add(testsAlone(run));
    }
    Jdk newest =
        compilations.values().stream()
            .map(this::jdk)
            .max(Comparator.comparingInt(Jdk::version))
            .orElse(buildJdk);
    return new Project(context.root(), newest.home(), List.copyOf(modules));
  }

  /**
   * A module may compile several times. The run that saw the most of its sources describes it, and
   * a run on other sources stands as a further module.
   */
  private Map<String, Facts> onePerSourceSet(List<Facts> compilations) {
    Map<String, Facts> byName = new LinkedHashMap<>();
    for (Facts each : compilations) {
      byName.merge(
          each.text("name"),
          each,
          (first, later) -> sourceCount(later) >= sourceCount(first) ? later : first);
    }
    for (Facts each : compilations) {
      if (sourceCount(each) > 0
          && byName.values().stream()
              .allMatch(known -> Collections.disjoint(editableRoots(known), editableRoots(each)))) {
        byName.putIfAbsent(each.text("name") + ":" + each.text("execution"), each);
      }
    }
    return byName;
  }

  private List<Path> editableRoots(Facts compilation) {
    return compilation.paths("sourceRoots").stream()
        .filter(root -> writtenByHand.stream().anyMatch(file -> file.startsWith(root)))
        .toList();
  }

  private long sourceCount(Facts compilation) {
    List<Path> roots = compilation.paths("sourceRoots");
    return compilation.flag("partial")
        ? 0
        : writtenByHand.stream().filter(file -> roots.stream().anyMatch(file::startsWith)).count();
  }

  private Module module(String name, Facts facts, @Nullable TestSettings tests) throws IOException {
    List<String> all = new ArrayList<>(facts.list("options"));
    all.addAll(Words.split(facts.text("optionLine")));
    List<String> options = CompilerOptions.essential(all);
    Path classes = context.created(facts.path("classes"));
    return new Module(
        name,
        facts.path("directory"),
        editableRoots(facts),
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
    Path classes = Files.createTempDirectory(context.work(), "no-classes");
    return new Module(
        facts.text("name") + "@" + facts.text("execution"),
        facts.path("directory"),
        List.of(),
        classes,
        List.of(classes),
        List.of(),
        StandardCharsets.UTF_8,
        jdk(facts).version(),
        run.settings(context));
  }

  private Jdk jdk(Facts facts) {
    return Jdk.at(facts.path("javaHome")).orElse(buildJdk);
  }
}
