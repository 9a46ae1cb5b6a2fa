package dev.nopol.repair;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.baseline.TestChoice;
import dev.nopol.git.ChangeHistory;
import dev.nopol.git.Changes;
import dev.nopol.git.Checkout;
import dev.nopol.git.ScratchCopy;
import dev.nopol.project.AllowedEdit;
import dev.nopol.project.Build;
import dev.nopol.project.BuildContext;
import dev.nopol.project.Configuration;
import dev.nopol.project.EarlierClasses;
import dev.nopol.project.JavacBuild;
import dev.nopol.project.Layout;
import dev.nopol.project.ToolBuild;
import dev.nopol.secrets.RepositoryText;
import dev.nopol.secrets.Secrets;
import dev.nopol.source.SiteKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run's scratch copy of the project, with its build and its settings. */
public final class Session implements AutoCloseable {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(10);
  private static final int DEFAULT_MAX_PATCHES = 5;

  /** Each job is a test JVM, so memory runs out before a large machine's cores do. */
  private static final int MOST_DEFAULT_JOBS = 4;

  private final Request request;
  private final TempFolder folder;
  private final Configuration configuration;
  private final Deadline deadline;
  private final Path root;
  private final Path scratch;
  private final Build build;
  private final Secrets secrets;
  private final @Nullable Checkout checkout;
  private final @Nullable String commit;
  private final Deque<ComparedChange> comparisons;

  private Session(Request request, TempFolder folder) throws IOException {
    this.request = request;
    this.folder = folder;
    long opened = System.nanoTime();
    Origin origin =
        Origin.of(
            request,
            folder.path().resolve("fetched"),
            Deadline.after(first(request.timeout(), null, DEFAULT_TIMEOUT)));
    Layout layout = origin.layout();
    Path config = request.config();
    configuration =
        config == null
            ? Configuration.find(List.of(layout.start(), layout.top(), layout.root()))
            : Configuration.read(config, config.toString());
    deadline =
        new Deadline(
            opened + first(request.timeout(), configuration.timeout(), DEFAULT_TIMEOUT).toNanos());
    scratch = Files.createDirectory(folder.path().resolve("scratch"));
    root = folder.path().resolve("copy").resolve(plainName(layout.root()));
    checkout = Checkout.at(layout.root()).orElse(null);
    NavigableMap<String, Integer> tracked =
        checkout == null ? new TreeMap<>() : checkout.trackedFiles();
    new ScratchCopy(layout.root(), root, tracked, deadline).copy(layout.needed());
    secrets =
        new Secrets(
            RepositoryText.of(layout.root(), root, tracked.keySet()),
            root,
            System.getenv(),
            buildArguments());
    commit = checkout == null ? null : checkout.head();
    comparisons = new ArrayDeque<>(comparisons(origin));
    if (checkout != null) {
      checkout.lendHistoryTo(root);
    }
    build = build(origin);
  }

  /**
   * Fetches the project if need be, and copies it. Nothing is built yet.
   *
   * @throws UserException if there is no project, or its configuration is wrong
   */
  public static Session open(Request request) {
    try {
      TempFolder folder = TempFolder.create();
      try {
        return new Session(request, folder);
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UserException(
          "The project could not be copied to "
              + System.getProperty("java.io.tmpdir")
              + " ("
              + e
              + "). Check that this folder is writable and has room.",
          e);
    }
  }

  public Secrets secrets() {
    return secrets;
  }

  public Build build() {
    return build;
  }

  /** The scratch copy of the repository's root. */
  public Path root() {
    return root;
  }

  /** A folder outside {@link #root} for any temporary file; it ends with the session. */
  public Path scratch() {
    return scratch;
  }

  /** The SHA that is checked out; null outside git. */
  public @Nullable String commit() {
    return commit;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Whether Maven or Gradle builds the project, and so can confirm a patch. */
  boolean hasBuildTool() {
    return request.sources().isEmpty();
  }

  public TestChoice testChoice() {
    return new TestChoice(request.tests(), request.reports(), hasBuildTool(), this::skipsTest);
  }

  /** The sites that the configuration lets a patch change. */
  Set<SiteKind> siteKinds() {
    return Stream.of(SiteKind.values())
        .filter(
            kind ->
                configuration
                    .edits()
                    .contains(kind == SiteKind.VALUE ? AllowedEdit.VALUE : AllowedEdit.CONDITION))
        .collect(Collectors.toSet());
  }

  /**
   * Whether a patch may be other than a site's edit. Whoever narrows `edits` wants no such kind.
   */
  boolean allowsAnyEdit() {
    return siteKinds().size() == SiteKind.values().length;
  }

  public int jobs() {
    return first(
        request.jobs(),
        configuration.jobs(),
        Math.min(MOST_DEFAULT_JOBS, Runtime.getRuntime().availableProcessors()));
  }

  public int maxPatches() {
    return first(request.maxPatches(), configuration.maxPatches(), DEFAULT_MAX_PATCHES);
  }

  public @Nullable String solver() {
    return request.solver() == null ? configuration.solver() : request.solver();
  }

  /** Whether a patch may change a file: it is in the copy, behind no link, and not excluded. */
  public boolean mayEdit(Path file) {
    return file.startsWith(root)
        && FileTrees.real(file).equals(file)
        && !configuration.excludes(FileTrees.relative(root, file));
  }

  /**
   * Whether the configuration or the build leaves out a test, named {@code package.Class#method}.
   */
  public boolean skipsTest(String fullName) {
    return configuration.skipsTest(fullName) || build.leavesOut(fullName);
  }

  /** The lines of Java files that changed since {@code --since}, by path from the root. */
  public Map<String, Set<Integer>> changedLines() {
    return changes().map(Changes::lines).orElse(Map.of());
  }

  /** The commit that changes are counted from; null if there is nothing to compare with. */
  public @Nullable String since() {
    return changes().map(Changes::base).orElse(null);
  }

  /** The changed files of every kind, and their commits; null without a last good commit. */
  @Nullable ChangeHistory history() {
    return changes().map(Changes::history).orElse(null);
  }

  /** Says which commit was taken as the last good one; null if it was named, or there is none. */
  @Nullable String sinceNote() {
    return comparisons.isEmpty() ? null : comparisons.getFirst().note();
  }

  /**
   * Counts the change from the next older commit that may be the last good one, if there is one.
   */
  boolean lookFurtherBack() {
    return comparisons.size() > 1 && comparisons.poll() != null;
  }

  private Optional<Changes> changes() {
    return Optional.ofNullable(comparisons.peek()).map(ComparedChange::changes);
  }

  /** A Java file as it was at {@code --since}; empty if it is new or has not changed. */
  public Optional<byte[]> contentSince(String relativePath) {
    return changes()
        .filter(changes -> changes.lines().containsKey(relativePath))
        .flatMap(changes -> changes.earlierContent(relativePath));
  }

  @Override
  public void close() {
    build.close();
    if (checkout != null) {
      checkout.close();
    }
    folder.close();
  }

  private List<ComparedChange> comparisons(Origin origin) throws IOException {
    String since = origin.since();
    if (since == null) {
      return checkout == null
          ? List.of()
          : ComparedChange.likely(
              checkout, root, origin.layout().inCopy(root, origin.layout().top()));
    }
    if (checkout == null) {
      throw new UserException(
          "--since needs a git repository, and "
              + request.directory()
              + " is in none. Leave the option out.");
    }
    return List.of(new ComparedChange(checkout.changesSince(since, root), null));
  }

  private Build build(Origin origin) throws IOException {
    Layout layout = origin.layout();
    BuildContext site =
        new BuildContext(
            root,
            layout.inCopy(root, layout.top()),
            layout.inCopy(root, layout.start()),
            Files.createDirectory(folder.path().resolve("build")),
            request.javaHome(),
            buildArguments(),
            configuration::skipsTest,
            TestChoice.namedIn(request.tests(), request.reports()));
    if (layout.tool() == Layout.Tool.MAVEN && request.reports() != null) {
      EarlierClasses.carryOver(layout.root(), site, request.reports());
    }
    return switch (layout.tool()) {
      case MAVEN -> ToolBuild.maven(site);
      case GRADLE -> ToolBuild.gradle(site);
      case JAVAC ->
          new JavacBuild(
              site,
              origin.inCopy(root, request.classpath()),
              origin.inCopy(root, request.sources()),
              origin.inCopy(root, request.testSources()));
    };
  }

  private List<String> buildArguments() {
    return request.buildArguments().isEmpty()
        ? configuration.buildArguments()
        : request.buildArguments();
  }

  /** Gradle names a project after its folder, but spaces and accents there upset many builds. */
  private static String plainName(Path folder) {
    return String.valueOf(folder.getFileName()).replaceAll("[^A-Za-z0-9._-]", "_");
  }

  private static <T> T first(@Nullable T flag, @Nullable T configured, T otherwise) {
    return flag != null ? flag : Objects.requireNonNullElse(configured, otherwise);
  }
}
