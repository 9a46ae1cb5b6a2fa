package dev.nopol.github.publish;

import dev.nopol.github.api.Api;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kohsuke.github.GHIssueComment;
import org.kohsuke.github.GHPullRequest;
import org.kohsuke.github.GHPullRequestReviewComment;
import org.kohsuke.github.GHUser;

/**
 * A comment of ours on a pull request, on a line or in the conversation.
 *
 * @param file empty in the conversation
 * @param line where GitHub shows it now; it takes the line away once that has changed
 */
record PostedComment(
    long id, Marker marker, String body, String url, String file, int line, Editor editor) {

  /** Replaces the comment's text. */
  interface Editor {
    void update(String body) throws IOException;
  }

  /** Ours about one project, oldest first. */
  static List<PostedComment> on(Api api, GHPullRequest pull, String key) throws IOException {
    List<PostedComment> ours = new ArrayList<>();
    for (GHPullRequestReviewComment comment : Api.all(pull.listReviewComments())) {
      if (isOurs(api, key, comment.getBody(), comment::getUser)) {
        ours.add(of(comment));
      }
    }
    for (GHIssueComment comment : Api.all(pull.listComments())) {
      if (isOurs(api, key, comment.getBody(), comment::getUser)) {
        ours.add(of(comment));
      }
    }
    return ours;
  }

  static PostedComment of(GHPullRequestReviewComment comment) {
    return new PostedComment(
        comment.getId(),
        Marker.of(comment.getBody()).orElseThrow(),
        comment.getBody(),
        comment.getHtmlUrl().toString(),
        comment.getPath(),
        comment.getLine(),
        comment::update);
  }

  static PostedComment of(GHIssueComment comment) {
    return new PostedComment(
        comment.getId(),
        Marker.of(comment.getBody()).orElseThrow(),
        comment.getBody(),
        comment.getHtmlUrl().toString(),
        "",
        0,
        comment::update);
  }

  boolean isLive() {
    return !marker.withdrawn();
  }

  boolean is(PostedComment other) {
    return id == other.id && file.equals(other.file);
  }

  void update(String text) throws IOException {
    if (!body.equals(text)) {
      editor.update(text);
    }
  }

  /** Without its old text, so that nobody applies it by mistake. */
  void withdraw(String reason) throws IOException {
    editor.update(Marker.withdraw(body.lines().findFirst().orElseThrow(), reason));
  }

  /** The author comes last, because asking for one costs a request. */
  private static boolean isOurs(Api api, String key, @Nullable String body, Api.Call<GHUser> author)
      throws IOException {
    Optional<Marker> marker =
        Marker.of(body).filter(found -> found.key().equals(key) && !found.kind().equals("reply"));
    return marker.isPresent() && api.isUs(author.send());
  }
}
