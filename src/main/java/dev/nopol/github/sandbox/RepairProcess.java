package dev.nopol.github.sandbox;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.event.Settings;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.ResultFolder;
import dev.nopol.github.verify.Results;
import dev.nopol.project.Jdk;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs {@code nopol repair} or {@code nopol scan} on a commit, as a child process in a sandbox. */
public record RepairProcess(Environment environment, Inputs inputs, Remote remote, Log log) {
  /** The inputs that stand for the options which the child's advice names. */
  private static final Map<String, String> INPUT_FOR_OPTION =
      Map.of(
          "--java-home", "java-version", "--build-arg", "build-arguments", "--timeout", "timeout");

  /** The child keeps its own time; these limits only catch one that project code has frozen. */
  private static final Duration LONGEST_DEFAULT = Duration.ofHours(1);

  private static final Duration GRACE = Duration.ofMinutes(2);

  /** Whether project code would run as another user, which code from a fork must. */
  public static boolean canDropPrivileges(Environment environment) {
    return BuildUser.weAreRoot() && !environment.onRunner();
  }

  /** What the child found, which project code may have tampered with. */
  public Result run(RepairTask task, Settings settings) throws IOException {
    Trigger.Examine job = task.job();
    try (Sandbox sandbox = new Sandbox(environment, log)) {
      Path checkout =
          sandbox.folder("checkout").resolve(environment.repository().replaceFirst(".*/", ""));
      remote.checkout(task.commit(), job.target().branch(), checkout);
      List<String> notes = complete(task, settings, checkout);
      Path project = checkout.resolve(inputs.directory());
      if (!Files.isDirectory(project) || !project.toRealPath().startsWith(checkout)) {
        throw new UserException(
            "The commit has no folder `" + inputs.directory() + "`. Correct `working-directory`.");
      }
      Path tool = sandbox.folder("tool");
      Path out = sandbox.folder("out");
      Path config = Files.write(tool.resolve("nopol.yml"), settings.content());
      Path ownJava = Path.of(System.getProperty("java.home"));
      Optional<Path> chosenJdk = task.jdk().map(Jdk::home);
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
      // The publish step has the threshold.
      command.add("--min-confidence=low");
      if (!task.title().isEmpty()) {
        command.add("--title=" + task.title().replaceAll("\\p{Cc}", " "));
      }
      command.add("--shard=" + inputs.shard().index() + "/" + inputs.shard().count());
      chosenJdk.ifPresent(home -> command.add("--java-home=" + home));
      if (inputs.timeout() != null) {
        command.add("--timeout=" + inputs.timeout().toSeconds() + "s");
      }
      if (job.command().equals("scan") && !inputs.runs().isEmpty()) {
        command.add("--runs=" + inputs.runs());
      }
      task.since()
          .filter(since -> add(since, checkout))
          .ifPresent(since -> command.add("--since=" + since));
      if (job.command().equals("repair") && copy(task.reports(), "", sandbox.folder("reports"))) {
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
      Result result =
          withInputsNamed(outsideSubmodules(found, task.commit()))
              .withNotes(Stream.concat(notes.stream(), found.notes().stream()).toList());
      return environment.onRunner() ? withSolverNamed(result, settings) : result;
    }
  }

  /** Adds what the commit's own files leave out, and returns a note for what is still missing. */
  private List<String> complete(RepairTask task, Settings settings, Path checkout)
      throws IOException {
    if (environment.onRunner()) {
      WorkspaceFiles.copy(FileTrees.real(environment.workspace()), checkout);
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
                address -> !task.job().target().foreign() || known.contains(address),
                log)
            .fill(remote, url, task.commit(), checkout);
    notes.forEach(log::warning);
    return notes;
  }

  /** A pull request into this repository cannot change another. */
  private Result outsideSubmodules(Result found, String commit) throws IOException {
    List<Edit> edits = found.patches().isEmpty() ? List.of() : found.patches().get(0).edits();
    for (Remote.Submodule submodule : remote.submodules(commit)) {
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

  /** GitHub's runners have no CVC4, and Nopol installs nothing on them. */
  private Result withSolverNamed(Result result, Settings settings) throws IOException {
    boolean installed =
        Stream.of(environment.get("PATH").orElse("").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "cvc4")));
    if (installed || settings.configuration().solver() != null) {
      return result;
    }
    String note =
        "CVC4 is not installed, so cvc5 or Z3 took its place, and may find other conditions."
            + " Install `cvc4` in an earlier step, or name a `solver` in .github/nopol.yml.";
    log.info(note);
    return result.status() == Status.NO_PATCH ? result.withNote(note) : result;
  }

  /** Nobody can type an option here. */
  private Result withInputsNamed(Result found) {
    String reason = found.reason();
    if (reason == null) {
      return found;
    }
    for (Map.Entry<String, String> option : INPUT_FOR_OPTION.entrySet()) {
      String input =
          environment.onRunner() && option.getValue().equals("java-version")
              ? "actions/setup-java"
              : "the input `" + option.getValue() + "`";
      reason = reason.replaceAll("`?" + option.getKey() + "\\b`?", input);
    }
    return found.withStatus(found.status(), reason);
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
    } catch (UserException goneAfterForcePush) {
      log.info(
          "The earlier commit " + since + " cannot be fetched, so recent changes get no priority.");
      return false;
    }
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
          Path.of(RepairProcess.class.getProtectionDomain().getCodeSource().getLocation().toURI());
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
