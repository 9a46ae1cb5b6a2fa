package dev.nopol.github.sandbox;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.event.Settings;
import dev.nopol.github.event.Target;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.ResultFolder;
import dev.nopol.github.verify.Results;
import dev.nopol.project.Jdk;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs {@code nopol repair} or {@code nopol scan} on a commit, as a child process in a sandbox. */
public record Examination(Environment environment, Inputs inputs, Remote remote, Log log) {
  /** Enough for the diagnosis to name the commit that brought a fault, and cheap to fetch. */
  private static final int HISTORY_DEPTH = 50;

  /** The child keeps its own time; these limits only catch one that project code has frozen. */
  private static final Duration LONGEST_DEFAULT = Duration.ofHours(1);

  private static final Duration GRACE = Duration.ofMinutes(2);

  /** Whether project code would run as another user, which code from a fork must. */
  public static boolean canDropPrivileges(Environment environment) {
    return Account.weAreRoot() && !environment.onRunner();
  }

  /**
   * What the child found, which project code may have tampered with.
   *
   * @param reports a folder with the red build's JUnit XML reports, which may be empty
   */
  public Result run(Trigger.Examine job, Optional<String> since, Settings settings, Path reports)
      throws IOException {
    try (Sandbox sandbox = new Sandbox(environment, log)) {
      Path checkout =
          sandbox.folder("checkout").resolve(environment.repository().replaceFirst(".*/", ""));
      remote.checkout(job.target().commit(), since.isPresent() ? HISTORY_DEPTH : 1, checkout);
      List<String> notes = complete(job.target(), settings, checkout);
      Path project = checkout.resolve(inputs.directory());
      if (!Files.isDirectory(project) || !project.toRealPath().startsWith(checkout)) {
        throw new UserException(
            "The commit has no folder `" + inputs.directory() + "`. Correct `working-directory`.");
      }
      Path tool = sandbox.folder("tool");
      Path out = sandbox.folder("out");
      Path config = Files.write(tool.resolve("nopol.yml"), settings.content());
      Path ownJava = Path.of(System.getProperty("java.home"));
      Optional<Path> chosenJdk = chosenJdk();
      Path javaHome = chosenJdk.orElse(ownJava);

      List<String> command = new ArrayList<>();
      // A copy, since the build's user may not be able to reach ours.
      Path jar = Files.copy(ownJar(), tool.resolve("nopol.jar"));
      command.add(ownJava.resolve("bin/java").toString());
      Collections.addAll(
          command, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx2g", "-jar", jar.toString());
      int firstArgument = command.size();
      Collections.addAll(
          command, job.command(), project.toString(), "--out=" + out, "--config=" + config);
      job.tests().forEach(test -> command.add("--test=" + test));
      inputs.buildArguments().forEach(argument -> command.add("--build-arg=" + argument));
      command.add("--shard=" + inputs.shard().index() + "/" + inputs.shard().count());
      chosenJdk.ifPresent(home -> command.add("--java-home=" + home));
      if (inputs.timeout() != null) {
        command.add("--timeout=" + inputs.timeout().toSeconds() + "s");
      }
      if (job.command().equals("scan") && !inputs.runs().isEmpty()) {
        command.add("--runs=" + inputs.runs());
      }
      if (since.isPresent() && add(since.get(), checkout)) {
        command.add("--since=" + since.get());
      }
      if (job.command().equals("repair") && copy(reports, "", sandbox.folder("reports"))) {
        command.add("--reports=" + sandbox.folder("reports"));
      }
      copyInput(inputs.mavenDirectory(), "", sandbox.folder("home/.m2"));

      log.info("Running " + String.join(" ", command.subList(firstArgument, command.size())));
      boolean ended =
          sandbox.run(command, checkout, javaHome, inputs.passEnv(), watchdog(settings));
      Result found =
          ResultFolder.read(out).stream()
              .findFirst()
              .orElseThrow(
                  () ->
                      new UserException(
                          ended
                              ? "The run ended without a result. The job's log shows its last words."
                              : "The run stopped responding and was ended. The job's log shows how far it came."));
      return outsideSubmodules(found, job.target())
          .withNotes(Stream.concat(notes.stream(), found.notes().stream()).toList());
    }
  }

  /** Adds what the commit's own files leave out, and returns a note for what is still missing. */
  private List<String> complete(Target target, Settings settings, Path checkout)
      throws IOException {
    if (environment.onRunner()) {
      JobLeftovers.copy(FileTrees.real(environment.workspace()), checkout);
      return List.of();
    }
    String server = environment.serverUrl();
    String url = environment.repositoryUrl();
    List<String> known =
        remote.submodules(settings.commit()).stream()
            .flatMap(submodule -> Submodules.onServer(server, url, submodule.url()).stream())
            .toList();
    List<String> notes =
        new Submodules(
                server,
                inputs.token(),
                address -> !target.foreign() || known.contains(address),
                log)
            .fill(remote, url, target.commit(), checkout);
    notes.forEach(log::warning);
    return notes;
  }

  /** A pull request into this repository cannot change another. */
  private Result outsideSubmodules(Result found, Target target) throws IOException {
    List<Edit> edits = found.patches().isEmpty() ? List.of() : found.patches().get(0).edits();
    for (Remote.Submodule submodule : remote.submodules(target.commit())) {
      for (Edit edit : edits) {
        if (edit.file().startsWith(submodule.path() + "/")) {
          return Results.withoutPatches(
              found,
              "The best patch is in the submodule `%s`: `%s` at `%s:%s`. Make that change in its own repository."
                  .formatted(submodule.path(), edit.after(), edit.file(), edit.line()));
        }
      }
    }
    return found;
  }

  private Optional<Path> chosenJdk() {
    if (!inputs.javaVersion().isEmpty()) {
      return Optional.of(requestedJdk());
    }
    return environment.get("JAVA_HOME").filter(home -> environment.onRunner()).map(Path::of);
  }

  private Deadline watchdog(Settings settings) throws IOException {
    Duration configured = settings.configuration().timeout();
    Duration limit =
        inputs.timeout() != null
            ? inputs.timeout()
            : Objects.requireNonNullElse(configured, LONGEST_DEFAULT);
    return Deadline.after(limit.plus(GRACE));
  }

  private boolean add(String since, Path checkout) {
    try {
      remote.add(since, checkout);
      return true;
    } catch (IOException goneAfterForcePush) {
      log.info(
          "The earlier commit " + since + " cannot be fetched, so recent changes get no priority.");
      return false;
    }
  }

  /** The oldest JDK that can build for the requested release. */
  private Path requestedJdk() {
    int wanted =
        Integer.parseInt(
            inputs.javaVersion().replaceFirst("^1\\.(?=\\d)", "").replaceFirst("\\..*", ""));
    List<Jdk> installed = Jdk.installed();
    Jdk jdk =
        installed.stream()
            .filter(candidate -> candidate.version() >= wanted)
            .findFirst()
            .orElseThrow(
                () ->
                    new UserException(
                        "There is no JDK %s. Set `java-version` to one of %s."
                            .formatted(
                                wanted, installed.stream().map(Jdk::version).distinct().toList())));
    if (jdk.version() != wanted) {
      log.warning(
          "There is no JDK " + wanted + ", so JDK " + jdk.version() + " builds the project.");
    }
    return jdk.home();
  }

  /** Copies the plain files of the workspace folder that an input names, if it names one. */
  public void copyInput(String input, String suffix, Path destination) throws IOException {
    if (!input.isEmpty() && !copy(environment.inWorkspace(input), suffix, destination)) {
      log.info("The workspace has nothing in " + input + "; going on without it.");
    }
  }

  /** Copies a folder's plain files, and says whether there were any. */
  private static boolean copy(Path source, String suffix, Path destination) throws IOException {
    List<Path> files =
        FileTrees.files(source, suffix).stream()
            .filter(file -> !Files.isSymbolicLink(file))
            .toList();
    for (Path file : files) {
      Path copy = destination.resolve(source.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
    return !files.isEmpty();
  }

  private static Path ownJar() {
    try {
      Path jar =
          Path.of(Examination.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(jar)) {
        throw new UserException(
            "`nopol action` needs the packaged jar. Start it through bin/nopol.");
      }
      return jar;
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
