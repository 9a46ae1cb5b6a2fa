package dev.nopol.github.publish;

import dev.nopol.github.api.Api;
import java.io.IOException;
import java.util.Optional;
import org.kohsuke.github.GHIssue;
import org.kohsuke.github.GHIssueComment;

/** Our comments in the conversation of one issue or pull request. */
record Comments(Api api, GHIssue thread) {

  Optional<GHIssueComment> find(Marker marker) throws IOException {
    for (GHIssueComment comment : Api.all(thread.listComments())) {
      if (marker.marks(comment.getBody()) && api.isUs(comment.getUser())) {
        return Optional.of(comment);
      }
    }
    return Optional.empty();
  }

  /** Posts the marked text, or puts it in place of what an earlier run posted. */
  GHIssueComment put(Marker marker, String body) throws IOException {
    Optional<GHIssueComment> earlier = find(marker);
    if (earlier.isEmpty()) {
      return api.create(() -> thread.comment(body), () -> find(marker));
    }
    if (!earlier.get().getBody().equals(body)) {
      earlier.get().update(body);
    }
    return earlier.get();
  }
}
