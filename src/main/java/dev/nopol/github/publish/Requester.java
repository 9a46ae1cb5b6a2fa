package dev.nopol.github.publish;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.event.Event;
import dev.nopol.github.runner.Log;
import java.io.IOException;
import java.io.StringReader;
import org.kohsuke.github.GHEventPayload;
import org.kohsuke.github.GHIssueComment;
import org.kohsuke.github.ReactionContent;

/** The person whose comment started the run. Failing to reach them never fails the job. */
public record Requester(Event event, Api api, Log log) {

  public void react() {
    try {
      GHIssueComment comment = payload().getComment();
      api.repeatable(() -> comment.createReaction(ReactionContent.EYES));
    } catch (IOException e) {
      log.info("Could not react to the comment. " + ApiError.of(e).explain(permission()));
    }
  }

  public void answer(String markdown) {
    try {
      Marker marker = new Marker("reply", event.text("/comment/id"), "", "", false);
      new Comments(api, payload().getIssue()).put(marker, marker.above(markdown));
    } catch (IOException e) {
      log.warning("Could not answer the comment. " + ApiError.of(e).explain(permission()));
    }
  }

  private GHEventPayload.IssueComment payload() throws IOException {
    return api.client()
        .parseEventPayload(
            new StringReader(event.payload().toString()), GHEventPayload.IssueComment.class);
  }

  private String permission() {
    return event.payload().at("/issue/pull_request").isObject()
        ? "pull-requests: write"
        : "issues: write";
  }
}
