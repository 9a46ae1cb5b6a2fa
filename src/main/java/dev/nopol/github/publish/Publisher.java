package dev.nopol.github.publish;

import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.CommandGate;
import dev.nopol.github.event.Runs;
import dev.nopol.github.event.Target;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.verify.VerifiedPatch;
import dev.nopol.github.verify.VerifiedResult;
import dev.nopol.github.verify.VerifiedTestUpdate;
import dev.nopol.report.Markdown;
import dev.nopol.report.Markup;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import org.kohsuke.github.GHException;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPullRequest;
import org.kohsuke.github.GHRepository;

/** Decides what a verified finding changes on GitHub. What GitHub refuses becomes advice. */
public record Publisher(Api api, Remote remote, Inputs inputs, Runs runs) {

  public Delivery publish(Trigger.Examine job, VerifiedResult finding, Markdown text) {
    if (inputs.dryRun()) {
      return Delivery.note("This is a dry run, so nothing was posted.");
    }
    Target target = job.target();
    Result result = finding.result();
    // Only all of a branch's tests can show that something is no longer needed.
    boolean wholeBranch = !target.branch().isEmpty() && job.tests().isEmpty();
    boolean scan = job.command().equals("scan");
    if (result.status() == Status.GREEN) {
      if (!scan) {
        return job.tests().isEmpty() ? green(new Trigger.Green(target, "")) : Delivery.NONE;
      }
      return wholeBranch
          ? withdraw(target, "", true)
              .and(attempt("issues: write", () -> issue(target).close(target.commit())))
          : Delivery.NONE;
    }
    Delivery fix = attempt("pull-requests: write", () -> propose(job, finding, text));
    if (!scan || !wholeBranch || result.flakyTests().isEmpty()) {
      return fix;
    }
    String body =
        Markup.join(
            "The latest scan examined " + target.commit() + ".", fix.markdown(), text.full());
    return fix.and(attempt("issues: write", () -> issue(target).update(result, body)));
  }

  /** Answers {@code /nopol update-tests}. */
  public Delivery updateTests(Target target, VerifiedTestUpdate update, boolean whole) {
    return inputs.dryRun()
        ? Delivery.note("This is a dry run, so nothing was committed.")
        : attempt(
            "contents: write",
            () -> new TestUpdateCommit(api, remote, inputs, target).put(update, whole));
  }

  public Delivery green(Trigger.Green green) {
    if (inputs.dryRun()) {
      return Delivery.NONE;
    }
    Target target = green.target();
    Delivery closed =
        target.branch().isEmpty() ? Delivery.NONE : withdraw(target, green.workflow(), false);
    return closed.and(outdate(target, green.workflow(), true));
  }

  /** Marks what we said on a pull request about its earlier commits. */
  public Delivery outdate(Target target, String workflow, boolean passed) {
    return attempt(
        "pull-requests: write",
        () -> {
          Optional<Review> review = review(target, workflow);
          return review.isPresent() ? review.get().outdate(passed) : Delivery.NONE;
        });
  }

  private Delivery withdraw(Target target, String workflow, boolean flaky) {
    RepairBranch branch = new RepairBranch(api, remote, inputs, target.branch(), flaky);
    return attempt("pull-requests: write", () -> branch.withdraw(target.commit(), workflow));
  }

  private Delivery propose(Trigger.Examine job, VerifiedResult finding, Markdown text)
      throws IOException {
    if (VerifiedResult.isChangedBehaviour(finding.result())) {
      return inputs.commentOnChanges()
          ? explain(job, finding.result(), text, "The change may be meant, so no fix was proposed.")
          : nothing(job, "The change may be meant, so no fix was proposed.");
    }
    VerifiedPatch fix = finding.fix();
    if (fix == null) {
      return withoutFix(job, finding.result(), text, "");
    }
    Status status = finding.result().status();
    boolean flakyFix = status == Status.FLAKY && job.command().equals("scan");
    if (!(status == Status.REPAIRED || flakyFix)
        || !fix.patch().evidence().stillFailing().isEmpty()) {
      return withoutFix(
          job, finding.result(), text, "The patch leaves tests failing, so nothing was opened.");
    }
    if (!fix.patch().confidence().atLeast(inputs.minConfidence())) {
      return withoutFix(
          job,
          finding.result(),
          text,
          "The patch's confidence is %s and `min-confidence` is %s, so nothing was opened."
              .formatted(fix.patch().confidence().label(), inputs.minConfidence().label()));
    }
    Target target = job.target();
    Optional<Review> review = review(target, job.workflow());
    if (review.isPresent()) {
      return review.get().suggest(fix.patch(), text);
    }
    return target.branch().isEmpty()
        ? Delivery.note("This commit is on no branch that could take a pull request.")
        : new RepairBranch(api, remote, inputs, target.branch(), flakyFix)
            .propose(job, fix, text, runs);
  }

  /** An error with a place is worth a comment, where a suspect line is not. */
  private Delivery withoutFix(Trigger.Examine job, Result result, Markdown text, String why)
      throws IOException {
    Diagnosis diagnosis = result.diagnosis();
    boolean placed =
        diagnosis != null
            && diagnosis.file() != null
            && (result.status() == Status.BUILD_FAILED
                || !EnumSet.of(Diagnosis.Kind.FAULT, Diagnosis.Kind.UNKNOWN)
                    .contains(diagnosis.kind()));
    return placed ? explain(job, result, text, why) : nothing(job, why);
  }

  private Delivery explain(Trigger.Examine job, Result result, Markdown text, String otherwise)
      throws IOException {
    Optional<Review> review = review(job.target(), job.workflow());
    Diagnosis diagnosis = result.diagnosis();
    if (review.isEmpty() || diagnosis == null) {
      return nothing(job, otherwise);
    }
    String next =
        diagnosis.testUpdate() == null
            ? ""
            : CommandGate.takesOurCommits(review.get().pull(), api)
                ? "If the change is meant, comment `/nopol update-tests`, and Nopol commits the new expectations."
                : CommandGate.LOCALLY;
    return review.get().explain(diagnosis, Markup.join(text.diagnosis(), next));
  }

  private Delivery nothing(Trigger.Examine job, String why) {
    return Delivery.note(why).and(outdate(job.target(), job.workflow(), false));
  }

  private Optional<Review> review(Target target, String workflow) throws IOException {
    return pullRequestOf(target)
        .map(pull -> new Review(api, pull, inputs.directory(), target.commit(), workflow));
  }

  /**
   * A push to a pull request's branch often fails twice, and both runs should end in one
   * suggestion.
   */
  private Optional<GHPullRequest> pullRequestOf(Target target) throws IOException {
    GHRepository repository = api.repository();
    if (target.pull() != 0) {
      return Optional.of(repository.getPullRequest(target.pull()));
    }
    if (target.branch().isEmpty() || target.branch().equals(repository.getDefaultBranch())) {
      return Optional.empty();
    }
    return Api.all(
            repository.queryPullRequests().state(GHIssueState.OPEN).head(target.branch()).list())
        .stream()
        .findFirst();
  }

  private TrackingIssue issue(Target target) {
    return new TrackingIssue(api, target.branch(), inputs.directory());
  }

  private static Delivery attempt(String permission, Api.Call<Delivery> delivery) {
    try {
      return delivery.send();
    } catch (Remote.Denied e) {
      return Delivery.blocked(
          "The token may not push. Give the job the permission `contents: write`.");
    } catch (IOException | GHException e) {
      return Delivery.blocked(Markup.prose(ApiError.of(e).explain(permission)));
    }
  }
}
