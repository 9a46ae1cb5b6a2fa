package dev.nopol.project;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.facts.Description;
import dev.nopol.project.facts.Jars;
import dev.nopol.project.facts.TestClasses;
import dev.nopol.project.gradle.Gradle;
import dev.nopol.project.jdk.JdkNeed;
import dev.nopol.project.maven.Maven;
import dev.nopol.project.tool.BuildTool;
import dev.nopol.project.tool.BuildTool.Outcome;
import dev.nopol.project.tool.Excerpt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A build by Maven or Gradle, on a JDK that suits it. */
public final class ToolBuild implements Build {
  private final BuildSite site;
  private final BuildTool tool;
  private final Map<Path, FileTime> sources = new HashMap<>();
  private final Set<Path> edited = new HashSet<>();
  private volatile @Nullable Description description;
  private Jdk jdk;
  private boolean styleChecks = true;

  private ToolBuild(BuildSite site, BuildTool tool) {
    this.site = site;
    this.tool = tool;
    this.jdk = Jdk.chosen(site.javaHome());
  }

  public static Build maven(BuildSite site) {
    return new ToolBuild(site, new Maven(site));
  }

  public static Build gradle(BuildSite site) {
    return new ToolBuild(site, new Gradle(site));
  }

  @Override
  public synchronized Project compile(Deadline deadline) {
    return description(deadline).project();
  }

  @Override
  public boolean leavesOut(String test) {
    Description known = description;
    return known != null && known.leavesOut(test);
  }

  @Override
  public synchronized Optional<Verdict> test(Deadline deadline) {
    Description built = description(deadline);
    boolean onlyEdited =
        built.project().modules().stream().noneMatch(ToolBuild::processesAnnotations);
    try {
      noteEdits();
      Path results = site.emptyFolder("results");
      Subprocess.Finished finished =
          tool.test(
              jdk,
              new BuildTool.TestRun(built.skippedClasses(), onlyEdited, styleChecks),
              results,
              deadline);
      if (finished.timedOut()) {
        throw new OutOfTime("running " + tool.testCommand());
      }
      Outcome outcome = tool.outcome(finished);
      if (styleChecks && outcome == Outcome.STYLE_FAILED && !blamesAnEdit(finished.output())) {
        styleChecks = false; // The project failed that check before we came, or it cannot run here.
        return test(deadline);
      }
      return Optional.of(verdict(outcome, reports(results), finished.output()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Description description(Deadline deadline) {
    Description known = description;
    if (known != null) {
      return known;
    }
    try {
      for (Path file : FileTrees.files(site.root(), ".java")) {
        sources.put(file, Files.getLastModifiedTime(file));
      }
      Path facts = describe(deadline);
      known = new Description(facts, site, jdk, sources.keySet());

      requireRunnableTests(known.project());
      description = known;
      return known;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void requireRunnableTests(Project project) {
    List<List<Path>> classpaths =
        project.modules().stream()
            .map(Module::tests)
            .filter(Objects::nonNull)
            .map(TestSettings::classpath)
            .toList();
    if (classpaths.stream().noneMatch(TestClasses::haveARunner)
        && classpaths.stream().anyMatch(TestClasses::useJupiter)) {
      throw new UserException(
          "The tests are written for JUnit 5, which '"
              + tool.testCommand()
              + "' does not run here. Use maven-surefire-plugin 3, or useJUnitPlatform() in Gradle.");
    }
  }

  private Path describe(Deadline deadline) throws IOException {
    Set<Jdk> tried = new HashSet<>();
    while (true) {
      tried.add(jdk);
      Path facts = site.emptyFolder("facts");
      Subprocess.Finished finished = tool.describe(jdk, facts, deadline);
      if (finished.timedOut()) {
        throw new OutOfTime("building the project");
      }
      if (finished.exitCode() == 0) {
        return facts;
      }
      int used = jdk.version();
      Optional<JdkNeed> need = JdkNeed.in(finished.output(), used);
      Optional<Jdk> other =
          need.flatMap(range -> range.pick(Jdk.installed(), used))
              .filter(each -> site.javaHome() == null && !tried.contains(each));
      if (other.isEmpty()) {
        String advice =
            need.map(range -> range.advice(used))
                .orElse(
                    "Nopol repairs failing tests only, so fix this first; '"
                        + tool.testCommand()
                        + "' shows it in full.");
        throw new BuildFailure(
            "The project does not build. "
                + advice
                + "\n"
                + Excerpt.of(finished.output(), site.root()));
      }
      jdk = other.get();
    }
  }

  /** Deeper down, TestNG writes further reports of the same tests. */
  private static Reports reports(Path results) {
    return Reports.of(
        FileTrees.files(results, ".xml").stream()
            .filter(file -> results.relativize(file).getNameCount() <= 2)
            .toList());
  }

  private Verdict verdict(Outcome outcome, Reports reports, String output) {
    List<String> failed = reports.failedTests().stream().filter(site.skipsTest().negate()).toList();
    boolean elsewhere = outcome == Outcome.BUILD_FAILED || outcome == Outcome.STYLE_FAILED;
    boolean unexplained = outcome == Outcome.TESTS_FAILED && reports.failedTests().isEmpty();
    boolean passed = !elsewhere && !unexplained && failed.isEmpty();
    return new Verdict(
        passed,
        reports.testsRun(),
        elsewhere ? List.of() : failed,
        passed ? "" : Excerpt.of(output, site.root()));
  }

  /** Builds go by file times, so a file that was put back with its old time must look new. */
  private void noteEdits() throws IOException {
    for (Map.Entry<Path, FileTime> source : sources.entrySet()) {
      Path file = source.getKey();
      if (Files.exists(file) && !Files.getLastModifiedTime(file).equals(source.getValue())) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        source.setValue(Files.getLastModifiedTime(file));
        edited.add(file);
      }
    }
  }

  private boolean blamesAnEdit(String output) {
    return edited.stream()
        .anyMatch(file -> output.contains(java.io.File.separator + file.getFileName()));
  }

  /** A processor that sees only some sources may write an incomplete index of them. */
  private static boolean processesAnnotations(Module module) {
    return !module.compilerOptions().contains("-proc:none")
        && (module.compilerOptions().stream().anyMatch(option -> option.matches("--?processor.*"))
            || Jars.hold(
                module.compileClasspath(),
                "META-INF/services/javax.annotation.processing.Processor"));
  }
}
