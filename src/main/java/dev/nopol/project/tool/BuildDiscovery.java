package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.project.BuildContext;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Jdk;
import dev.nopol.project.facts.Description;
import dev.nopol.project.jdk.JdkNeed;
import dev.nopol.project.jdk.TestJvmStart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a way to call the build that gets it described, or else finds whose fault that is. */
public final class BuildDiscovery {

  private static final Pattern FAILED_DOWNLOAD =
      Pattern.compile("Could not (transfer|find) artifact|Could not (GET|download|resolve all)");

  /** What our options for the tool's JVM could be to blame for. */
  private static final Pattern JVM_TROUBLE = Pattern.compile("StackOverflowError|OutOfMemoryError");

  private final BuildContext context;
  private final BuildTool tool;
  private final BuildRunner runner;
  private final SourceWatch sources;
  private @Nullable Described stopped;

  /**
   * A build that was described.
   *
   * @param stoppedAt the step at which it failed, after some tests; empty if it got through
   */
  public record Described(Invocation invocation, Description description, String stoppedAt) {
    public boolean isWhole() {
      return stoppedAt.isEmpty();
    }
  }

  private record Attempt(
      Invocation invocation, Subprocess.Finished build, Description description) {
    boolean succeeded() {
      return build.exitCode() == 0;
    }
  }

  public BuildDiscovery(
      BuildContext context, BuildTool tool, BuildRunner runner, SourceWatch sources) {
    this.context = context;
    this.tool = tool;
    this.runner = runner;
    this.sources = sources;
  }

  /** Describes the unit tests, and the further suites that hold a test that the user named. */
  public Described describe(Invocation first, Deadline deadline) throws IOException {
    Described unitTests = describeTargets(first, deadline);
    List<String> further = unitTests.description().targetsFor(context.namedTests());
    Invocation found = unitTests.invocation();
    return further.isEmpty()
        ? unitTests
        : describeTargets(found.of(tool.together(found.targets(), further)), deadline);
  }

  /** What is known of a build that {@link #describe} has found broken. */
  public @Nullable Described stopped() {
    return stopped;
  }

  /** Throws why a build stops halfway: for a fault of its own, or for one of ours. */
  public void blame(Invocation invocation, Deadline deadline) throws IOException {
    requirePlainBuild(invocation, deadline);
    throw ourFault(attempt(invocation, deadline));
  }

  private void requirePlainBuild(Invocation invocation, Deadline deadline) throws IOException {
    Subprocess.Finished plain = sources.undoing(() -> runner.plain(invocation, deadline));
    if (plain.exitCode() != 0 && tool.outcome(plain) != BuildTool.Outcome.TESTS_FAILED) {
      throw theirFault(invocation, plain);
    }
  }

  private BuildFailure theirFault(Invocation invocation, Subprocess.Finished plain) {
    String command = "'" + tool.command(invocation.targets()) + "'";
    int used = invocation.jdk().version();
    Optional<String> otherJdk = JdkNeed.in(plain.output(), used).map(need -> need.advice(used));
    return new BuildFailure(
        "The project does not build. "
            + otherJdk.orElse("Fix this first; " + command + " shows it in full.")
            + "\n"
            + Excerpt.of(plain.output(), context.root()),
        otherJdk.isPresent() ? "" : plain.output());
  }

  private UserException ourFault(Attempt failed) {
    String cause =
        FAILED_DOWNLOAD.matcher(failed.build().output()).find()
            ? "cannot download what running its tests needs. Check the network and the build's repositories."
            : "fails with what Nopol adds to it. That is a fault in Nopol; please report it with these lines.";
    return new UserException(
        "'"
            + tool.command(failed.invocation().targets())
            + "' builds the project, but "
            + cause
            + "\n"
            + Excerpt.of(failed.build().output(), context.root()));
  }

  private Described describeTargets(Invocation invocation, Deadline deadline) throws IOException {
    Attempt attempt = onAJdkThatFits(invocation, deadline);
    if (attempt.succeeded()) {
      return described(attempt);
    }
    Invocation failed = attempt.invocation();
    List<String> packaging = tool.together(failed.targets(), tool.packaging());
    if (!packaging.equals(failed.targets()) && attempt.description().hasSeveralModules()) {
      Attempt packaged = attempt(failed.of(packaging), deadline);
      if (packaged.succeeded()) {
        return described(packaged);
      }
    }
    // A red build would have stopped at its red test, and never come to what fails later.
    if (reachedTests(attempt) && !JVM_TROUBLE.matcher(attempt.build().output()).find()) {
      return described(attempt);
    }
    stopped = described(attempt);
    if (isPlainCompileError(attempt)) {
      throw theirFault(failed, attempt.build());
    }
    requirePlainBuild(failed, deadline);
    Attempt untuned = attempt(failed.untuned(), deadline);
    if (!untuned.succeeded() && !reachedTests(untuned)) {
      throw ourFault(untuned);
    }
    return described(untuned);
  }

  private Attempt onAJdkThatFits(Invocation first, Deadline deadline) throws IOException {
    List<Jdk> untried = new ArrayList<>(context.javaHome() == null ? Jdk.installed() : List.of());
    Attempt onTheChosenJdk = attempt(first, deadline);
    Attempt attempt = onTheChosenJdk;
    while (!attempt.succeeded()) {
      int used = attempt.invocation().jdk().version();
      untried.removeIf(jdk -> jdk.version() == used);
      Optional<Jdk> other =
          JdkNeed.in(attempt.build().output(), used).flatMap(need -> need.pick(untried, used));
      if (other.isEmpty()) {
        // Where no JDK will do, the last one's complaint would only mislead.
        attempt =
            JdkNeed.in(attempt.build().output(), used).isPresent()
                ? onTheChosenJdk
                : onAGuess(attempt, untried, deadline);
        break;
      }
      attempt = attempt(first.on(other.get()), deadline);
    }
    return attempt.succeeded() ? whereTestsStart(attempt, untried, deadline) : attempt;
  }

  /** A wrong guess is forgotten, so that the user hears of the first failure. */
  private Attempt onAGuess(Attempt failed, List<Jdk> untried, Deadline deadline)
      throws IOException {
    int used = failed.invocation().jdk().version();
    Optional<Jdk> older =
        JdkNeed.guessedFrom(failed.build().output(), used)
            .flatMap(need -> need.pick(untried, used));
    if (older.isEmpty() || reachedTests(failed)) {
      return failed;
    }
    Attempt again = attempt(failed.invocation().on(older.get()), deadline);
    return again.succeeded() ? again : failed;
  }

  /** Moves to the nearest JDK that compiles the project and takes its test JVM's arguments. */
  private Attempt whereTestsStart(Attempt compiled, List<Jdk> untried, Deadline deadline)
      throws IOException {
    Jdk used = compiled.invocation().jdk();
    List<Jdk> others =
        untried.stream()
            .filter(jdk -> jdk.version() != used.version())
            .sorted(Comparator.comparingInt(jdk -> Math.abs(jdk.version() - used.version())))
            .toList();
    Optional<TestJvmStart> start = compiled.description().firstTestJvm();
    if (others.isEmpty() || start.isEmpty() || start.get().worksOn(used, deadline)) {
      return compiled;
    }
    for (Jdk other : others) {
      if (start.get().worksOn(other, deadline)) {
        Attempt moved = attempt(compiled.invocation().on(other), deadline);
        // A failed build has taken the classes of the first with it.
        return moved.succeeded() ? moved : attempt(compiled.invocation(), deadline);
      }
    }
    return compiled;
  }

  private Attempt attempt(Invocation invocation, Deadline deadline) throws IOException {
    BuildRunner.Ended ended = runner.run(invocation, BuildRequest.describe(), deadline);
    return new Attempt(
        invocation,
        ended.build(),
        new Description(ended.folder(), context, invocation.jdk(), sources.files()));
  }

  /** Within one module, nothing that we add comes before the compiler but our JVM options. */
  private boolean isPlainCompileError(Attempt failed) {
    return tool.failedStep(failed.build()).contains("compile")
        && !failed.description().hasSeveralModules()
        && !JVM_TROUBLE.matcher(failed.build().output()).find();
  }

  private boolean reachedTests(Attempt failed) {
    return !tool.failedStep(failed.build()).isEmpty()
        && failed.description().project().modules().stream()
            .anyMatch(module -> module.tests() != null);
  }

  private Described described(Attempt attempt) {
    return new Described(
        attempt.invocation(),
        attempt.description(),
        attempt.succeeded() ? "" : tool.failedStep(attempt.build()));
  }
}
