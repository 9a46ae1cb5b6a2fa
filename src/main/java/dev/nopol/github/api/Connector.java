package dev.nopol.github.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.kohsuke.github.connector.GitHubConnector;
import org.kohsuke.github.connector.GitHubConnectorRequest;
import org.kohsuke.github.connector.GitHubConnectorResponse;

/**
 * Sends the token to one API host only, with time limits and bounded retries that never repeat a
 * POST.
 */
final class Connector implements GitHubConnector {
  static final int ATTEMPTS = 4;
  private static final int MAX_BYTES = 128 << 20;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  /** Logs and artifacts are behind a redirect to storage, the only other host that we ask. */
  private static final Pattern DOWNLOAD =
      Pattern.compile(".*/actions/(jobs/\\d+/logs|artifacts/\\d+/zip)");

  private final Set<String> downloads = new HashSet<>();
  private final HttpClient client;
  private final URI api;
  private final Duration timeout;
  private final Consumer<Duration> sleep;

  /** A POST that failed in a way that leaves open whether GitHub carried it out. */
  static final class Unconfirmed extends IOException {
    private static final long serialVersionUID = 1;

    Unconfirmed(String message) {
      super(message);
    }
  }

  Connector(URI api, Duration timeout, Consumer<Duration> sleep) {
    this.client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(timeout)
            .build();
    this.api = api;
    this.timeout = timeout;
    this.sleep = sleep;
  }

  @Override
  public GitHubConnectorResponse send(GitHubConnectorRequest request) throws IOException {
    HttpRequest http = toHttp(request);
    for (int attempt = 1; ; attempt++) {
      String trouble;
      Optional<Duration> limited = Optional.empty();
      try {
        HttpResponse<byte[]> response = exchange(http);
        if (isTooLarge(response.headers())) {
          throw new IOException("GitHub's answer is over " + (MAX_BYTES >> 20) + " MB");
        }
        limited = rateLimitWait(response);
        if (limited.isEmpty() && response.statusCode() < 500) {
          if (DOWNLOAD.matcher(http.uri().getPath()).matches()) {
            response.headers().firstValue("location").ifPresent(downloads::add);
          }
          return new Response(request, response);
        }
        trouble =
            limited.isPresent()
                ? "GitHub's rate limit is used up"
                : "GitHub answered " + response.statusCode();
      } catch (ExecutionException | TimeoutException e) {
        trouble = "GitHub did not answer";
      }
      // A request that met a rate limit was turned away, so even a POST is safe to send again.
      if (limited.isEmpty() && request.method().equals("POST")) {
        throw new Unconfirmed(trouble);
      }
      Duration wait = limited.orElse(backOff(attempt));
      if (attempt == ATTEMPTS || wait.compareTo(LONGEST_WAIT) > 0) {
        throw new IOException(trouble);
      }
      sleep.accept(wait);
    }
  }

  void pause(int attempt) {
    sleep.accept(backOff(attempt));
  }

  private static Duration backOff(int attempt) {
    return Duration.ofMillis(250L << (2 * (attempt - 1)));
  }

  /** The request's own time limit would not cover a body that stalls. */
  private HttpResponse<byte[]> exchange(HttpRequest http)
      throws ExecutionException, TimeoutException, IOException {
    Future<HttpResponse<byte[]>> response = client.sendAsync(http, Connector::bounded);
    try {
      return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted", e);
    } finally {
      response.cancel(true);
    }
  }

  private static HttpResponse.BodySubscriber<byte[]> bounded(HttpResponse.ResponseInfo response) {
    return isTooLarge(response.headers())
        ? HttpResponse.BodySubscribers.replacing(new byte[0])
        : HttpResponse.BodySubscribers.ofByteArray();
  }

  private static boolean isTooLarge(HttpHeaders headers) {
    return headers.firstValueAsLong("content-length").orElse(0) > MAX_BYTES;
  }

  private HttpRequest toHttp(GitHubConnectorRequest request) throws IOException {
    URI uri = URI.create(request.url().toString());
    boolean download = downloads.remove(uri.toString()) && request.header("Authorization") == null;
    if (!api.getScheme().equals(uri.getScheme())
        || !(download || api.getAuthority().equalsIgnoreCase(uri.getAuthority()))) {
      throw new IOException(
          "Refused to send the token to " + uri.getAuthority() + ", which is not the API's host");
    }
    HttpRequest.Builder http = HttpRequest.newBuilder(uri);
    // Uncompressed, so that the reason for a 403 can be read here.
    request
        .allHeaders()
        .forEach(
            (name, values) -> {
              if (!name.equalsIgnoreCase("Accept-Encoding")) {
                values.forEach(value -> http.header(name, value));
              }
            });
    InputStream body = request.hasBody() ? request.body() : null;
    return http.method(
            request.method(),
            body == null
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.ofByteArray(body.readAllBytes()))
        .build();
  }

  private static Optional<Duration> rateLimitWait(HttpResponse<byte[]> response) {
    if (response.statusCode() != 403 && response.statusCode() != 429) {
      return Optional.empty();
    }
    Optional<Long> retryAfter = number(response, "retry-after");
    if (retryAfter.isPresent()) {
      return retryAfter.map(Duration::ofSeconds);
    }
    if (number(response, "x-ratelimit-remaining").equals(Optional.of(0L))) {
      long now = Instant.now().getEpochSecond();
      long reset = number(response, "x-ratelimit-reset").orElse(now + 60);
      return Optional.of(Duration.ofSeconds(Math.max(0, reset - now) + 1));
    }
    boolean secondary =
        response.statusCode() == 429
            || new String(response.body(), StandardCharsets.UTF_8).contains("rate limit");
    return secondary ? Optional.of(Duration.ofSeconds(61)) : Optional.empty();
  }

  private static Optional<Long> number(HttpResponse<byte[]> response, String header) {
    return response
        .headers()
        .firstValue(header)
        .filter(value -> value.matches("\\d{1,12}"))
        .map(Long::valueOf);
  }

  private static final class Response extends GitHubConnectorResponse.ByteArrayResponse {
    private final byte[] body;

    Response(GitHubConnectorRequest request, HttpResponse<byte[]> response) {
      super(request, response.statusCode(), response.headers().map());
      this.body = response.body();
    }

    @Override
    protected InputStream rawBodyStream() {
      return new ByteArrayInputStream(body);
    }
  }
}
