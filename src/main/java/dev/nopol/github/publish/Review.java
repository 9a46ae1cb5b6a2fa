package dev.nopol.github.publish;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.report.Markdown;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.kohsuke.github.GHIssueState;
import org.kohsuke.github.GHPullRequest;
import org.kohsuke.github.HttpException;

/**
 * Keeps one live comment on a pull request: on its line where GitHub allows, or else in the
 * conversation.
 *
 * @param commit the commit that was examined
 * @param workflow the ID of the workflow that ran on it, or empty
 */
record Review(Api api, GHPullRequest pull, String directory, String commit, String workflow) {
  private static final Delivery MOVED_ON =
      Delivery.note("The pull request has moved on since this commit, so nothing was posted.");

  private record Lines(String file, int first, int last) {
    boolean hold(PostedComment comment) {
      return comment.file().equals(file) && comment.line() == last;
    }
  }

  Delivery suggest(Patch patch, Markdown text) throws IOException {
    if (!isCurrent()) {
      return MOVED_ON;
    }
    Marker marker = marker("suggestion", Marker.fingerprint(patch));
    List<PostedComment> earlier = ours();
    Optional<PostedComment> inline = Optional.empty();
    if (fitsOneClick(patch)) {
      Edit edit = patch.edits().get(0);
      Lines lines = new Lines(edit.file(), edit.line(), edit.line() + edit.oldLines().size() - 1);
      // Another patch gets a comment of its own, lest someone apply what they have not read.
      Predicate<PostedComment> same =
          comment -> comment.isLive() && comment.marker().content().equals(marker.content());
      inline = onLines(lines, earlier, same, marker.about(commit, text.suggestion()));
    }
    PostedComment posted =
        inline.isPresent() ? inline.get() : inConversation(marker, text.proposal());
    replace(earlier, posted);
    return Delivery.in(
        pull,
        inline.isPresent()
            ? "Suggested [a fix](" + posted.url() + ") that one click applies."
            : "Proposed [a patch](" + posted.url() + ").");
  }

  /** Tells the author which line made the build red; nothing in it can be applied. */
  Delivery explain(Diagnosis diagnosis, String markdown) throws IOException {
    if (!isCurrent()) {
      return MOVED_ON;
    }
    Marker marker = marker("change", "");
    List<PostedComment> earlier = ours();
    Optional<PostedComment> inline = Optional.empty();
    String file = diagnosis.file();
    Integer line = diagnosis.line();
    if (file != null && !file.isEmpty() && line != null && line > 0) {
      inline =
          onLines(
              new Lines(file, line, line),
              earlier,
              comment -> marker.marks(comment.body()),
              marker.about(commit, markdown));
    }
    PostedComment posted = inline.isPresent() ? inline.get() : inConversation(marker, markdown);
    replace(earlier, posted);
    return Delivery.note("Explained it in [a comment](" + posted.url() + ").");
  }

  /**
   * Marks what we said about an earlier commit as outdated, and also what we said about this one if
   * the workflow that it was for has now {@code passed}.
   */
  Delivery outdate(boolean passed) throws IOException {
    Delivery done = Delivery.NONE;
    for (PostedComment comment : isCurrent() ? ours() : List.<PostedComment>of()) {
      String failed = comment.marker().workflow();
      boolean mended = passed && (workflow.isEmpty() || workflow.equals(failed));
      if (comment.isLive() && (mended || !Marker.isAbout(comment.body(), commit))) {
        comment.withdraw(
            mended
                ? "Outdated: the tests pass at " + commit + "."
                : "Outdated: the pull request has moved on to " + commit + ".");
        done = Delivery.note("Marked [an earlier comment](" + comment.url() + ") as outdated.");
      }
    }
    return done;
  }

  void withdrawAll(String reason) throws IOException {
    for (PostedComment comment : ours()) {
      if (comment.isLive()) {
        comment.withdraw(reason);
      }
    }
  }

  private boolean isCurrent() {
    return pull.getState() == GHIssueState.OPEN && pull.getHead().getSha().equals(commit);
  }

  /** GitHub applies one range, and writes it as UTF-8. */
  private static boolean fitsOneClick(Patch patch) {
    return patch.edits().size() == 1
        && (Charset.forName(patch.encoding()).equals(StandardCharsets.UTF_8)
            || patch.diff().chars().allMatch(c -> c < 128));
  }

  /** Empty if the lines are outside the diff. */
  private Optional<PostedComment> onLines(
      Lines lines, List<PostedComment> earlier, Predicate<PostedComment> reusable, String body)
      throws IOException {
    Predicate<PostedComment> same = reusable.and(lines::hold);
    Optional<PostedComment> found = earlier.stream().filter(same).findFirst();
    if (found.isPresent()) {
      found.get().update(body);
      return found;
    }
    try {
      return Optional.of(
          api.create(() -> post(lines, body), () -> ours().stream().filter(same).findFirst()));
    } catch (HttpException e) {
      if (e.getResponseCode() != ApiError.UNPROCESSABLE) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private PostedComment post(Lines lines, String body) throws IOException {
    var comment = pull.createReviewComment().commitId(commit).path(lines.file()).body(body);
    return PostedComment.of(
        (lines.first() == lines.last()
                ? comment.line(lines.last())
                : comment.lines(lines.first(), lines.last()))
            .create());
  }

  private PostedComment inConversation(Marker marker, String markdown) throws IOException {
    return PostedComment.of(new Comments(api, pull).put(marker, marker.about(commit, markdown)));
  }

  private static void replace(List<PostedComment> earlier, PostedComment posted)
      throws IOException {
    for (PostedComment comment : earlier) {
      if (comment.isLive() && !comment.is(posted)) {
        comment.withdraw("Outdated: a later run replaced this.");
      }
    }
  }

  private List<PostedComment> ours() throws IOException {
    return PostedComment.on(api, pull, Marker.hash(directory));
  }

  private Marker marker(String kind, String content) {
    return new Marker(kind, Marker.hash(directory), content, workflow, false);
  }
}
