package dev.nopol.repair;

import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for. Null and empty values yield to the configuration file, then to defaults.
 *
 * @param directory the project; with {@code repo}, a path inside that repository
 * @param tests the tests to repair, as {@code Class}, {@code Class#method} or with a package
 * @param reports a folder with the red build's JUnit XML reports, which name the failing tests
 * @param solver "cvc4", "cvc5", "z3", "embedded" or the path of a solver
 * @param config the configuration file, in place of the project's {@code .github/nopol.yml}
 * @param classpath with {@code sources} and {@code testSources}, a project without a build tool
 * @param title what the change is called, such as its pull request's title
 * @param minConfidence a patch below it is only a lead, and gives the status {@code NO_PATCH}
 */
public record Request(
    Path directory,
    @Nullable String repo,
    @Nullable String commit,
    List<String> tests,
    @Nullable Path reports,
    @Nullable String since,
    @Nullable Duration timeout,
    @Nullable Integer jobs,
    @Nullable Integer maxPatches,
    @Nullable String solver,
    Synthesizer synthesizer,
    Shard shard,
    @Nullable Path config,
    @Nullable Path javaHome,
    List<String> buildArguments,
    List<Path> classpath,
    List<Path> sources,
    List<Path> testSources,
    @Nullable String title,
    Confidence minConfidence) {
  /** The threshold of the command line and the Action, unless they are told otherwise. */
  public static final Confidence DEFAULT_MIN_CONFIDENCE = Confidence.MEDIUM;

  /** A request for a change that has no title, with the default threshold. */
  public Request(
      Path directory,
      @Nullable String repo,
      @Nullable String commit,
      List<String> tests,
      @Nullable Path reports,
      @Nullable String since,
      @Nullable Duration timeout,
      @Nullable Integer jobs,
      @Nullable Integer maxPatches,
      @Nullable String solver,
      Synthesizer synthesizer,
      Shard shard,
      @Nullable Path config,
      @Nullable Path javaHome,
      List<String> buildArguments,
      List<Path> classpath,
      List<Path> sources,
      List<Path> testSources) {
    this(
        directory,
        repo,
        commit,
        tests,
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
        buildArguments,
        classpath,
        sources,
        testSources,
        null,
        DEFAULT_MIN_CONFIDENCE);
  }

  /** A request with no option but the time limit. */
  public static Request of(Path directory, @Nullable Duration timeout) {
    return new Request(
        directory,
        null,
        null,
        List.of(),
        null,
        null,
        timeout,
        null,
        null,
        null,
        Synthesizer.AUTO,
        Shard.WHOLE,
        null,
        null,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public Request withMinConfidence(Confidence least) {
    return new Request(
        directory,
        repo,
        commit,
        tests,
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
        buildArguments,
        classpath,
        sources,
        testSources,
        title,
        least);
  }

  /** Where candidate conditions come from. */
  public enum Synthesizer {
    AUTO,
    SMT,
    SEARCH
  }
}
