package dev.nopol.backtest;

import dev.nopol.backtest.pick.Picker;
import dev.nopol.backtest.pick.RedKind;
import dev.nopol.backtest.pick.Scenario;
import dev.nopol.backtest.pick.SourceRoles;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Shard;
import dev.nopol.base.UserException;
import dev.nopol.git.CommitLog;
import dev.nopol.git.Revision;
import dev.nopol.git.StagedHistory;
import dev.nopol.project.Configuration;
import dev.nopol.project.Jdk;
import dev.nopol.repair.Request;
import dev.nopol.smt.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's project through time: the cases in its history, and how to ask about a past copy. */
public final class ProjectHistory implements AutoCloseable {
  private final Plan plan;
  private final Path directory;
  private final CommitLog log;
  private final List<Revision> commits;
  private final Picker picker;

  public ProjectHistory(Plan plan) {
    this.plan = plan;
    Path named = FileTrees.real(plan.request().directory());
    this.directory = Files.isDirectory(named) ? named : named.resolveSibling("");
    this.log = CommitLog.above(directory);
    try {
      this.commits =
          log.range(plan.range()).stream()
              .filter(
                  each -> !LocalDate.ofInstant(each.time(), ZoneOffset.UTC).isBefore(plan.after()))
              .toList();
    } catch (RuntimeException e) {
      log.close();
      throw e;
    }
    List<String> testRoots =
        plan.request().testSources().stream().map(this::locate).map(this::prefix).toList();
    this.picker = new Picker(log, new SourceRoles(prefix(directory), testRoots), commits);
  }

  /** The plan's cases of one kind, newest first. */
  public Stream<Scenario> cases(RedKind kind) {
    if (!plan.cases().isEmpty()) {
      return plan.cases().stream().distinct().flatMap(id -> picker.named(kind, id).stream());
    }
    return plan.kinds().contains(kind)
        ? picker.scenarios(kind).filter(each -> plan.request().shard().owns(each.pick().id()))
        : Stream.empty();
  }

  /** Writes a case as a repository in a new folder, and returns the request to repair it. */
  public Request stage(String id, Path folder) throws IOException {
    Scenario scenario = named(id);
    try (StagedBuild build = new StagedBuild(this, scenario, folder)) {
      return build.red(scenario.pick().testClasses());
    }
  }

  /** What to try when nothing was picked. */
  public String adviceOnNoCases() {
    return log.isShallow()
        ? "No commit fits the rule, but this clone is shallow. Run `git fetch --unshallow` first."
        : "None of the "
            + commits.size()
            + " commits in the range fits the rule: a small change to main code together with its tests. Widen --range or --after.";
  }

  /** Fails now on settings that would otherwise be blamed on every commit. */
  void checkSettings() {
    plan.cases().forEach(id -> named(id));
    Request today = requestAt(log.root(), List.of(), null);
    Path file = today.config();
    Configuration settings =
        file == null ? Configuration.NONE : Configuration.read(file, file.toString());
    Solver.find(today.solver() == null ? settings.solver() : today.solver()).close();
    Path javaHome = today.javaHome();
    if (javaHome != null && Jdk.at(javaHome).isEmpty()) {
      throw new UserException(
          javaHome + " is no JDK. Give --java-home the folder above bin/javac.");
    }
  }

  String name() {
    return String.valueOf(log.root().getFileName());
  }

  StagedHistory borrow(Path folder) throws IOException {
    return new StagedHistory(log, folder);
  }

  /** The user's request, for a past version of the repository that lies at {@code root}. */
  Request requestAt(Path root, List<String> tests, @Nullable String since) {
    Request given = plan.request();
    return new Request(
            moved(directory, root),
            null,
            null,
            tests,
            null,
            since,
            given.timeout(),
            given.jobs(),
            given.maxPatches(),
            given.solver(),
            given.synthesizer(),
            Shard.WHOLE,
            given.config() == null ? todaysConfiguration() : given.config(),
            given.javaHome(),
            given.buildArguments(),
            // Libraries that git does not track are today's.
            given.classpath().stream()
                .map(this::locate)
                .map(path -> exists(moved(path, root)) ? moved(path, root) : path)
                .toList(),
            given.sources().stream().map(path -> moved(locate(path), root)).toList(),
            given.testSources().stream().map(path -> moved(locate(path), root)).toList())
        .withMinConfidence(given.minConfidence());
  }

  @Override
  public void close() {
    log.close();
  }

  private Scenario named(String id) {
    return Stream.of(RedKind.values())
        .flatMap(kind -> picker.named(kind, id).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new UserException(
                    "There is no case '" + id + "' in this range. --list shows the ids."));
  }

  /** Old commits had no settings for Nopol, so the checkout's hold for all. */
  private @Nullable Path todaysConfiguration() {
    return FileTrees.upwards(directory).stream()
        .filter(folder -> folder.startsWith(log.root()))
        .flatMap(folder -> Configuration.NAMES.stream().map(folder::resolve))
        .filter(Files::exists)
        .findFirst()
        .orElse(null);
  }

  private Path locate(Path path) {
    return FileTrees.real(exists(directory.resolve(path)) ? directory.resolve(path) : path);
  }

  private static boolean exists(Path path) {
    return Files.exists(path.endsWith("*") ? path.resolveSibling("") : path);
  }

  private Path moved(Path path, Path root) {
    return path.startsWith(log.root()) ? root.resolve(log.root().relativize(path)) : path;
  }

  private String prefix(Path folder) {
    return folder.equals(log.root()) ? "" : FileTrees.relative(log.root(), folder) + "/";
  }
}
