package dev.nopol.github.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.git.Remote;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.kohsuke.github.GHFileNotFoundException;
import org.kohsuke.github.HttpException;

/**
 * What went wrong with a request or a push, dug out of the client libraries' wrappers.
 *
 * @param status the HTTP status, or 0 if there was no answer
 */
public record ApiError(int status, String message) {
  private static final int MAX_MESSAGE = 600;

  /** GitHub's status for a request that it understood and will not carry out. */
  public static final int UNPROCESSABLE = 422;

  public ApiError {
    message = StringUtils.abbreviate(StringUtils.normalizeSpace(message), MAX_MESSAGE);
  }

  public static ApiError of(Exception failure) {
    for (Throwable cause : causes(failure).toList()) {
      if (cause instanceof Remote.Rejected) {
        return new ApiError(UNPROCESSABLE, String.valueOf(cause.getMessage()));
      }
      if (cause instanceof GHFileNotFoundException) {
        return new ApiError(404, "Not Found");
      }
      if (cause instanceof HttpException http && http.getResponseCode() > 0) {
        String messages = messagesIn(String.valueOf(http.getMessage()));
        return new ApiError(
            http.getResponseCode(),
            messages.isEmpty() ? "HTTP " + http.getResponseCode() : messages);
      }
    }
    Throwable root = causes(failure).reduce(failure, (outer, inner) -> inner);
    return new ApiError(0, Objects.requireNonNullElse(root.getMessage(), root.toString()));
  }

  /** Whether the token lacks a permission; GitHub hides what a token may not see behind 404. */
  public boolean denied() {
    return status == 401 || status == 403 || status == 404;
  }

  /** The cause and the next step, where {@code permission} is what the request needed. */
  public String explain(String permission) {
    return status >= 400 && status < 500
        ? "GitHub refused (%s). %s".formatted(message, remedy(permission))
        : message + ". Run the job again later.";
  }

  /** A refusal lasts, so running again is never the remedy. */
  private String remedy(String permission) {
    String words = message.toLowerCase(Locale.ROOT);
    if (words.contains("verified signature")) {
      return "GitHub signs commits only for the job's own token or an app's. Use one of those as"
          + " `github-token`, or exempt the branches `nopol/**/*` from the rule.";
    }
    if (words.contains("rule violation") || words.contains("protected branch")) {
      return "Exempt the branches `nopol/**/*` from that rule under Settings, Rules, or follow it"
          + " with the inputs `title` and `sign-off`.";
    }
    if (words.matches(".*create or update workflow.*")) {
      return "Delete Nopol's old branch, or pass a token that may change workflows as"
          + " `github-token`.";
    }
    if (status == 410 && words.contains("issues")) {
      return "Switch issues on under Settings, General, Features, or read the job's summary.";
    }
    if (status == 401) {
      return "Check that `github-token` is valid and has not expired.";
    }
    return denied() && !words.matches(".*(archived|locked).*")
        ? "Give the job the permission `" + permission + "`."
        : "Running the job again will not change that.";
  }

  static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }

  /** The details of a refusal are objects with a message, or plain texts. */
  private static String messagesIn(String body) {
    try {
      JsonNode answer = new ObjectMapper().readTree(body.substring(Math.max(0, body.indexOf('{'))));
      return Stream.concat(Stream.of(answer), answer.path("errors").valueStream())
          .map(part -> part.isTextual() ? part.asText() : part.path("message").asText())
          .filter(text -> !text.isEmpty())
          .collect(Collectors.joining(": "));
    } catch (JsonProcessingException notFromGitHubItself) {
      return "";
    }
  }
}
