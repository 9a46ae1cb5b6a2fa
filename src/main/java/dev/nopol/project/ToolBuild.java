package dev.nopol.project;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.facts.Description;
import dev.nopol.project.facts.Jars;
import dev.nopol.project.facts.OtherSuite;
import dev.nopol.project.facts.TestClasses;
import dev.nopol.project.gradle.Gradle;
import dev.nopol.project.maven.Maven;
import dev.nopol.project.tool.BuildDiscovery;
import dev.nopol.project.tool.BuildDiscovery.Described;
import dev.nopol.project.tool.BuildRequest;
import dev.nopol.project.tool.BuildRunner;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.BuildTool.Outcome;
import dev.nopol.project.tool.Excerpt;
import dev.nopol.project.tool.Invocation;
import dev.nopol.project.tool.Launcher;
import dev.nopol.project.tool.SourceWatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A build by Maven or Gradle, on a JDK that suits it. */
public final class ToolBuild implements Build {
  /** Selects no class, where an empty list would select all. */
  private static final List<String> NO_TEST = List.of("no class");

  private final BuildContext context;
  private final BuildTool tool;
  private final BuildRunner runner;
  private final Jdk chosenJdk;

  /** The copy that the description speaks of, which for a twin is not its own. */
  private final Path describedRoot;

  private @Nullable SourceWatch sources;
  private volatile @Nullable Described described;

  /** What is known of the build while it is broken. */
  private @Nullable Described stopped;

  /** False once a style check has failed for files that we never touched. */
  private boolean styleChecks = true;

  /** Whether the compiled classes may be those of other sources than the copy now holds. */
  private boolean stale;

  private ToolBuild(BuildContext context, BuildTool tool, Path describedRoot) {
    this.describedRoot = describedRoot;
    this.context = context;
    this.tool = tool;
    this.runner = new BuildRunner(context, tool);
    this.chosenJdk = Jdk.chosen(context.javaHome());
  }

  public static Build maven(BuildContext context) {
    return new ToolBuild(context, new Maven(context), context.root());
  }

  public static Build gradle(BuildContext context) {
    return new ToolBuild(context, new Gradle(context), context.root());
  }

  @Override
  public Project compile(Deadline deadline) {
    return alone(() -> described(deadline).description().project());
  }

  @Override
  public boolean leavesOut(String test) {
    Described known = described;
    return known != null && known.description().leavesOut(test);
  }

  @Override
  public List<String> omissions() {
    Described known = described;
    if (known == null) {
      return List.of();
    }
    List<String> sentences = new ArrayList<>();
    known.description().otherSuites().stream()
        .collect(Collectors.groupingBy(OtherSuite::title, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (title, suites) ->
                sentences.add(
                    "The tests of "
                        + title
                        + " were not run; '"
                        + tool.command(List.of(suites.get(0).usualTarget()))
                        + "' runs them. To repair one, name it with --test, or the red build's reports with --reports."));
    if (!known.isWhole()) {
      sentences.add(stopsAnyway(known) + " The tests after that were not run.");
    }
    return sentences;
  }

  @Override
  public void requireWhole(Deadline deadline) {
    alone(
        () -> {
          Described known = described(deadline);
          if (!known.isWhole()) {
            stopped = known;
            described = null; // Whoever mends the build must have it described anew.
            discovery().blame(known.invocation(), deadline);
          }
          return known;
        });
  }

  @Override
  public Optional<Verdict> test(List<String> jvmArguments, Deadline deadline) {
    return alone(() -> Optional.of(verdict(described(deadline), jvmArguments, deadline)));
  }

  @Override
  public List<ReportedTest> runTests(
      List<String> classNames, List<String> jvmArguments, Deadline deadline) {
    return alone(
        () -> reported(described(deadline), run(classNames, jvmArguments, false, deadline)));
  }

  @Override
  public Map<Path, byte[]> formatted(Set<Path> files, Deadline deadline) {
    return alone(
        () -> {
          Described known = soFar(deadline);
          List<String> targets =
              known
                  .description()
                  .formattingTargets(
                      files.stream()
                          .map(context.movingTo(describedRoot))
                          .collect(Collectors.toSet()));
          return targets.isEmpty()
              ? Map.of()
              : sources().undoing(() -> format(known.invocation().of(targets), files, deadline));
        });
  }

  @Override
  public List<SourceSet> sourceSets(Deadline deadline) {
    return alone(
        () -> {
          Described known = soFar(deadline);
          List<SourceSet> seen = known.description().sourceSets();
          // A build of one module that got as far as its tests' sources has shown them all.
          if (!known.description().hasSeveralModules()
              && seen.stream().anyMatch(SourceSet::isTests)) {
            return seen;
          }
          Invocation outline = known.invocation().of(tool.outlining());
          Path facts = runner.run(outline, BuildRequest.outline(), deadline).folder();
          return new Description(facts, context, outline.jdk(), sources().files()).sourceSets();
        });
  }

  @Override
  public Optional<String> failedStyleCheck(Deadline deadline) {
    return alone(
        () ->
            !described(deadline).description().checksStyleLater()
                ? Optional.empty()
                : Optional.of(run(NO_TEST, List.of(), true, deadline).build())
                    .filter(build -> tool.outcome(build) == Outcome.STYLE_FAILED)
                    .map(Subprocess.Finished::output));
  }

  @Override
  public Optional<Twin> twinIn(Path folder) throws IOException {
    Optional<Function<BuildContext, BuildTool>> second = tool.forACopy();
    Optional<BuildContext> copy =
        second.isPresent() ? BuildCopy.of(context, folder) : Optional.empty();
    return copy.map(
        there -> {
          ToolBuild twin = new ToolBuild(there, second.orElseThrow().apply(there), describedRoot);
          twin.described = described;
          twin.stale = true;
          return new Twin(twin, context.movingTo(there.root()));
        });
  }

  @Override
  public void close() {
    tool.close();
  }

  private Map<Path, byte[]> format(Invocation invocation, Set<Path> files, Deadline deadline)
      throws IOException {
    Map<Path, byte[]> formatted = new HashMap<>();
    if (runner.run(invocation, BuildRequest.format(files), deadline).succeeded()) {
      for (Path file : files) {
        formatted.put(file, Files.readAllBytes(file));
      }
    }
    return formatted;
  }

  private Described soFar(Deadline deadline) throws IOException {
    return described == null && stopped != null ? stopped : described(deadline);
  }

  private Described described(Deadline deadline) throws IOException {
    Described known = described;
    if (known == null) {
      BuildDiscovery discovery = discovery();
      try {
        known = discovery.describe(Invocation.first(chosenJdk), deadline);
      } finally {
        stopped = discovery.stopped();
      }
      requireRunnableTests(known);
      described = known;
    }
    return known;
  }

  private void requireRunnableTests(Described build) {
    List<List<Path>> classpaths =
        build.description().project().modules().stream()
            .map(Module::tests)
            .filter(Objects::nonNull)
            .map(TestSettings::classpath)
            .toList();
    if (classpaths.stream().noneMatch(TestClasses::haveARunner)
        && classpaths.stream().anyMatch(TestClasses::useJupiter)) {
      throw new UserException(
          "The tests are written for JUnit 5, which '"
              + tool.command(build.invocation().targets())
              + "' does not run here. Use maven-surefire-plugin 3, or useJUnitPlatform() in Gradle.");
    }
  }

  private Verdict verdict(Described known, List<String> jvmArguments, Deadline deadline)
      throws IOException {
    List<String> reservations = new ArrayList<>();
    BuildRunner.Ended ended = run(List.of(), jvmArguments, styleChecks, deadline);
    if (styleChecks && tool.outcome(ended.build()) == Outcome.STYLE_FAILED) {
      if (sources().blamesAnEdit(ended.build().output())) {
        reservations.add("A style check of the build objects to it: " + excerpt(ended));
      } else {
        styleChecks = false; // The project failed that check before we came, or it cannot run here.
      }
      ended = run(List.of(), jvmArguments, false, deadline);
    }

    if (stoppedAsBefore(known, ended)) {
      reservations.add(stopsAnyway(known));
    }
    List<ReportedTest> tests = reported(known, ended);
    boolean unexplained = tests.stream().anyMatch(test -> test.failed() && test.name().isEmpty());
    Reports reports =
        new Reports(tests.stream().filter(test -> !test.name().isEmpty()).toList(), List.of());
    List<String> failed =
        reports.failedTests().stream().filter(context.skipsTest().negate()).toList();
    boolean passed = !unexplained && failed.isEmpty();
    return new Verdict(
        passed,
        reports.testsRun(),
        unexplained ? List.of() : failed,
        passed ? "" : excerpt(ended),
        List.copyOf(reservations));
  }

  private boolean stoppedAsBefore(Described known, BuildRunner.Ended ended) {
    return !known.isWhole() && tool.failedStep(ended.build()).equals(known.stoppedAt());
  }

  private BuildRunner.Ended run(
      List<String> only, List<String> jvmArguments, boolean withStyleChecks, Deadline deadline)
      throws IOException {
    Described known = described(deadline);
    Description build = known.description();
    stale |= sources().noteEdits();
    BuildRequest.Stale toCompile =
        !stale
            ? BuildRequest.Stale.NONE
            : build.project().modules().stream().anyMatch(ToolBuild::processesAnnotations)
                ? BuildRequest.Stale.ALL_MAIN
                : BuildRequest.Stale.EDITED;
    BuildRequest request =
        BuildRequest.test(
                only, build.skippedClasses(only), jvmArguments, toCompile, withStyleChecks)
            .withHeapOptions(
                known.invocation().tuned() ? Launcher.frugalHeap(build.project()) : "");
    BuildRunner.Ended ended = runner.run(known.invocation(), request, deadline);
    stale &= !ended.succeeded();
    return ended;
  }

  /**
   * What the reports say, and one failure without a name if they do not explain how the run ended.
   */
  private List<ReportedTest> reported(Described known, BuildRunner.Ended ended) {
    // Deeper down, TestNG writes further reports of the same tests.
    Reports reports =
        Reports.of(
            FileTrees.files(ended.folder(), ".xml").stream()
                .filter(file -> ended.folder().relativize(file).getNameCount() <= 2)
                .toList(),
            CompiledTests.of(known.description().project()));
    boolean explained =
        switch (tool.outcome(ended.build())) {
          case PASSED -> true;
          case TESTS_FAILED -> !reports.failedTests().isEmpty() && reports.problems().isEmpty();
          case BUILD_FAILED, STYLE_FAILED -> stoppedAsBefore(known, ended);
        };
    List<ReportedTest> tests = new ArrayList<>(reports.tests());
    if (!explained) {
      tests.add(ReportedTest.unreported(excerpt(ended)));
    }
    return tests;
  }

  private String stopsAnyway(Described build) {
    return "With or without a patch, '"
        + tool.command(build.invocation().targets())
        + "' fails at "
        + build.stoppedAt()
        + " once it gets that far.";
  }

  private String excerpt(BuildRunner.Ended ended) {
    return Excerpt.of(ended.build().output(), context.root());
  }

  /** A processor that sees only some sources may write an incomplete index of them. */
  private static boolean processesAnnotations(Module module) {
    return !module.compilerOptions().contains("-proc:none")
        && (module.compilerOptions().stream().anyMatch(option -> option.matches("--?processor.*"))
            || Jars.hold(
                module.compileClasspath(),
                "META-INF/services/javax.annotation.processing.Processor"));
  }

  private BuildDiscovery discovery() throws IOException {
    return new BuildDiscovery(context, tool, runner, sources());
  }

  private SourceWatch sources() throws IOException {
    if (sources == null) {
      sources = new SourceWatch(context.root());
    }
    return sources;
  }

  /** Two builds in one copy would spoil each other's files. */
  private synchronized <T> T alone(SourceWatch.Rewriting<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
