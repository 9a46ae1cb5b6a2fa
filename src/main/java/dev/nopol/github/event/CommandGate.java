package dev.nopol.github.event;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Trigger.Answer;
import dev.nopol.github.event.Trigger.Examine;
import dev.nopol.report.Markup;
import java.io.IOException;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPermissionType;
import org.kohsuke.github.GHPullRequest;

/** Lets a command through only if its author may run the code that it names. */
public record CommandGate(Event event, Api api) {
  public static final String LOCALLY =
      "To update the tests, run `nopol repair --update-tests` in a checkout of the branch, and push the result.";

  Trigger check(SlashCommand command, Target defaultBranch) throws IOException {
    if (command.verb().isEmpty() || command.verb().equals("help")) {
      return new Answer(
          Markup.join(
              command.verb().isEmpty() ? "That is not a command that Nopol knows." : "",
              SlashCommand.USAGE));
    }
    try {
      if (!api.repository()
          .hasPermission(event.text("/comment/user/login"), GHPermissionType.WRITE)) {
        return new Answer(
            "Only someone with write permission can start Nopol. Please ask a maintainer.");
      }
    } catch (IOException e) {
      return new Answer(
          "Nothing was run, because your permission could not be checked: "
              + Markup.text(ApiError.of(e).message())
              + ".");
    }
    boolean update = command.verb().equals(SlashCommand.UPDATE_TESTS);
    if (!event.payload().at("/issue/pull_request").isObject()) {
      return update
          ? new Answer(
              "`/nopol update-tests` commits to a pull request, so comment on one. " + LOCALLY)
          : new Examine(command.verb(), defaultBranch, command.tests(), "", false);
    }
    GHPullRequest pull =
        api.repository().getPullRequest(event.payload().at("/issue/number").asInt());
    Target target = Target.of(pull, api.repository().getId());
    if (pull.getState() != GHIssueState.OPEN) {
      return new Answer(
          "This pull request is closed. To examine the default branch, comment on an issue.");
    }
    if (update && !takesOurCommits(pull, api)) {
      return new Answer(
          "Nopol does not commit to %s. %s"
              .formatted(target.foreign() ? "a fork" : "the default branch", LOCALLY));
    }
    // A fork's author can push between a maintainer's reading and our fetching.
    if ((target.foreign() || !command.commit().isEmpty())
        && !command.commit().equals(target.commit())) {
      return new Answer(
          "%s Read the code at %s, then comment `/nopol %s %s`."
              .formatted(
                  command.commit().isEmpty()
                      ? "This would run code from a fork."
                      : "That commit is not the head of this pull request.",
                  target.commit(),
                  command.verb(),
                  target.commit()));
    }
    return new Examine(update ? "repair" : command.verb(), target, command.tests(), "", update);
  }

  /** Whether {@code /nopol update-tests} may commit to a pull request's branch. */
  public static boolean takesOurCommits(GHPullRequest pull, Api api) throws IOException {
    return !Target.of(pull, api.repository().getId()).foreign()
        && !pull.getHead().getRef().equals(api.repository().getDefaultBranch());
  }
}
