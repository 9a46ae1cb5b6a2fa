package dev.nopol.github;

import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Target;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.publish.Delivery;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.verify.VerifiedResult;
import dev.nopol.report.Markdown;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.kohsuke.github.GHException;

/** Puts results and failures into words for the people who read them on GitHub. */
record Texts(Environment environment, Inputs inputs) {

  Markdown of(Trigger.Examine job, Result result) {
    String commit = job.target().commit();
    StringBuilder command = new StringBuilder("nopol " + job.command());
    command.append(inputs.directory().isEmpty() ? "" : " " + quoted(inputs.directory()));
    job.tests().forEach(test -> command.append(" --test ").append(quoted(test)));
    command.append(job.updateTests() ? " --update-tests" : "");
    // The result comes from a job that ran the project's code, and people paste these lines.
    Optional<String> since = Optional.ofNullable(result.since()).filter(Target::isSha);
    since.ifPresent(sha -> command.append(" --since ").append(sha));
    String fetched = commit + since.map(sha -> " " + sha).orElse("");
    String reproduce =
        "git fetch origin " + fetched + " && git switch --detach " + commit + "\n" + command;
    return new Markdown(result, environment.repositoryUrl() + "/blob/" + commit, reproduce);
  }

  /** A result in one line, its most telling words first. */
  static String line(Result result, Delivery delivery) {
    Diagnosis diagnosis = result.diagnosis();
    String reason = Objects.requireNonNullElse(result.reason(), "").lines().findFirst().orElse("");
    String why =
        diagnosis == null || result.status() == Status.GREEN ? reason : diagnosis.summary();
    if (result.status() != Status.REPAIRED
        || result.patches().isEmpty()
        || VerifiedResult.isChangedBehaviour(result)) {
      return result.status() == Status.ERROR ? "Nopol failed. " + reason : why;
    }
    Patch best = result.patches().get(0);
    Edit edit = best.edits().get(0);
    return "%s for %s:%s, %s confidence. %s"
        .formatted(
            delivery.pull() == 0
                ? "The report has a patch"
                : "Proposed a fix in #" + delivery.pull(),
            edit.file().replaceFirst(".*/", ""),
            edit.line(),
            best.confidence().label(),
            why);
  }

  /** The cause and the next step. */
  static String explain(Exception failure) {
    if (failure instanceof UserException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof Remote.Denied) {
      return "The repository cannot be fetched. Give the job the permission `contents: read`.";
    }
    if (failure instanceof IOException || failure instanceof GHException) {
      return ApiError.of(failure).explain("pull-requests: read");
    }
    return "This is a fault in nopol, not in your project. Please report it: "
        + failure
        + " at "
        + Stream.of(failure.getStackTrace()).limit(5).toList();
  }

  private static String quoted(String word) {
    return word.matches("[\\w./#-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
