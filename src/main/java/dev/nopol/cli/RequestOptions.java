package dev.nopol.cli;

import dev.nopol.base.Shard;
import dev.nopol.repair.Request;
import dev.nopol.result.Confidence;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say what to examine and within which limits; a mixin of every such command. */
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class RequestOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "DIR",
      description = "The project (default: here). With --repo, a path inside that repository.")
  Path directory = Path.of(".");

  @Option(
      names = "--test",
      paramLabel = "NAME",
      description = "Only this test, as Class or Class#method. Repeatable.")
  List<String> tests = new ArrayList<>();

  @Option(
      names = "--reports",
      paramLabel = "DIR",
      description = "The red build's JUnit XML reports, which name the failing tests.")
  @Nullable Path reports;

  @Option(
      names = "--since",
      paramLabel = "REF",
      description =
          "The last good commit, branch or tag: name what turned the tests red since (default: HEAD, the upstream or the default branch).")
  @Nullable String since;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The pull request's title, which tells whether a change was meant.")
  @Nullable String title;

  @Option(
      names = "--repo",
      paramLabel = "URL",
      description = "Fetch the project from this git repository.")
  @Nullable String repo;

  @Option(names = "--commit", paramLabel = "SHA", description = "The commit to fetch from --repo.")
  @Nullable String commit;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Converters.ToDuration.class,
      description = "Stop after this long, such as 90s or 1h (default: 10m).")
  @Nullable Duration timeout;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "How many test JVMs may run at once (default: one a core, at most 4).")
  @Nullable Integer jobs;

  @Option(
      names = "--max-patches",
      paramLabel = "N",
      converter = Converters.ToCount.class,
      description = "How many patches to offer at most (default: 5).")
  @Nullable Integer maxPatches;

  @Option(
      names = "--min-confidence",
      paramLabel = "LEVEL",
      converter = Converters.ToConfidence.class,
      completionCandidates = Levels.class,
      description = "low, medium (default) or high. A patch below it is a lead, not a repair.")
  Confidence minConfidence = Request.DEFAULT_MIN_CONFIDENCE;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      completionCandidates = Solvers.class,
      description =
          "cvc4, cvc5, z3, embedded or a solver's path (default: the first of these that is installed).")
  @Nullable String solver;

  @Option(
      names = "--synthesizer",
      paramLabel = "KIND",
      converter = Converters.ToSynthesizer.class,
      completionCandidates = Synthesizers.class,
      description = "search for near edits, smt for the solver alone, or auto for both (default).")
  Request.Synthesizer synthesizer = Request.Synthesizer.AUTO;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Converters.ToShard.class,
      description = "Do only part I of N of the work, as one job of a matrix.")
  Shard shard = Shard.WHOLE;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings (default: the project's .github/nopol.yml, if it has one).")
  @Nullable Path config;

  @Option(
      names = "--java-home",
      paramLabel = "DIR",
      description = "The JDK that builds the project and runs its tests.")
  @Nullable Path javaHome;

  @Option(
      names = "--build-arg",
      paramLabel = "ARG",
      description = "An argument for Maven or Gradle, such as --build-arg=-Pci. Repeatable.")
  List<String> buildArguments = new ArrayList<>();

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description = "Without Maven or Gradle: a root of the main sources. Repeatable.")
  List<Path> sources = new ArrayList<>();

  @Option(
      names = "--test-sources",
      paramLabel = "DIR",
      description = "Without Maven or Gradle: a root of the test sources. Repeatable.")
  List<Path> testSources = new ArrayList<>();

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description =
          "Without Maven or Gradle: the libraries, test framework included, as for java -cp.")
  List<String> classpath = new ArrayList<>();

  /** What was asked for; a {@link ParameterException} if the options do not fit together. */
  Request request() {
    require(
        commit == null || repo != null,
        "--commit needs --repo. For a local project, check that commit out.");
    require(
        repo != null || Files.exists(directory),
        "There is no directory '"
            + directory
            + "'. Name the folder that holds the project's build file.");
    require(
        repo == null || !(directory.isAbsolute() || directory.normalize().startsWith("..")),
        "With --repo, DIR is a relative path inside that repository.");
    require(
        sources.isEmpty() == testSources.isEmpty() && (classpath.isEmpty() || !sources.isEmpty()),
        "A project without Maven or Gradle needs both --sources and --test-sources.");
    require(
        tests.stream().noneMatch(String::isBlank),
        "--test needs a name, as Class or Class#method.");
    return new Request(
        directory,
        repo,
        commit,
        List.copyOf(tests),
        reports,
        since,
        timeout,
        jobs,
        maxPatches,
        solver,
        synthesizer,
        shard,
        config,
        javaHome,
        List.copyOf(buildArguments),
        classpathEntries(),
        List.copyOf(sources),
        List.copyOf(testSources),
        title,
        minConfidence);
  }

  private List<Path> classpathEntries() {
    return classpath.stream()
        .flatMap(path -> Arrays.stream(path.split(File.pathSeparator, -1)))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .toList();
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  /** What the shell offers after --min-confidence. */
  static final class Levels implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Confidence.values()).map(Confidence::label).iterator();
    }
  }

  /** What the shell offers after --solver. */
  static final class Solvers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("cvc4", "cvc5", "z3", "embedded").iterator();
    }
  }

  /** What the shell offers after --synthesizer. */
  static final class Synthesizers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "smt", "search").iterator();
    }
  }
}
