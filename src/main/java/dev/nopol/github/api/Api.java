package dev.nopol.github.api;

import dev.nopol.base.Deadline;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kohsuke.github.GHException;
import org.kohsuke.github.GHRepository;
import org.kohsuke.github.GHUser;
import org.kohsuke.github.GitHub;
import org.kohsuke.github.GitHubAbuseLimitHandler;
import org.kohsuke.github.GitHubBuilder;
import org.kohsuke.github.GitHubRateLimitHandler;
import org.kohsuke.github.HttpException;
import org.kohsuke.github.PagedIterable;

/** One repository on GitHub's REST API. Nothing is sent until something is asked. */
public final class Api {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final String url;
  private final String token;
  private final String repositoryName;
  private final Duration timeout;
  private final Consumer<Duration> sleep;
  private @Nullable Connector connector;
  private @Nullable GitHub client;
  private @Nullable GHRepository repository;
  private @Nullable String login;

  /** A request, or several. */
  public interface Call<T> {
    T send() throws IOException;
  }

  public Api(String url, String token, String repositoryName) {
    this(url, token, repositoryName, TIMEOUT, Api::sleep);
  }

  Api(String url, String token, String repositoryName, Duration timeout, Consumer<Duration> sleep) {
    this.url = url;
    this.token = token;
    this.repositoryName = repositoryName;
    this.timeout = timeout;
    this.sleep = sleep;
  }

  public GitHub client() throws IOException {
    if (client == null) {
      GitHubBuilder builder =
          new GitHubBuilder()
              .withEndpoint(url)
              .withConnector(connector())
              .withRateLimitHandler(GitHubRateLimitHandler.FAIL)
              .withAbuseLimitHandler(GitHubAbuseLimitHandler.FAIL);
      client = (token.isEmpty() ? builder : builder.withAppInstallationToken(token)).build();
    }
    return client;
  }

  public GHRepository repository() throws IOException {
    if (repository == null) {
      repository = client().getRepository(repositoryName);
    }
    return repository;
  }

  /** Every page of a list. */
  public static <T> List<T> all(PagedIterable<T> pages) throws IOException {
    try {
      return pages.withPageSize(100).toList();
    } catch (GHException e) {
      throw new IOException(e);
    }
  }

  /**
   * Creates something once: after an answer that leaves it in doubt, looks before it tries again.
   */
  public <T> T create(Call<T> create, Call<Optional<T>> find) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return create.send();
      } catch (IOException e) {
        if (ApiError.causes(e).noneMatch(Connector.Unconfirmed.class::isInstance)) {
          throw e;
        }
        connector().pause(attempt);
        Optional<T> created = find.send();
        if (created.isPresent()) {
          return created.get();
        }
        if (attempt == Connector.ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Sends a POST that GitHub itself carries out only once, such as a label or a reaction. */
  public <T> T repeatable(Call<T> call) throws IOException {
    return create(call, Optional::empty);
  }

  /** Whether this action may have written as that user; anybody can copy our hidden markers. */
  public boolean isUs(@Nullable GHUser author) throws IOException {
    return author != null
        && (author.getLogin().endsWith("[bot]") || author.getLogin().equals(login()));
  }

  /** Whether the token is an app's, as the job's own is, and not a person's. */
  public boolean isApp() throws IOException {
    return login().isEmpty();
  }

  private String login() throws IOException {
    if (login == null) {
      try {
        login = client().getMyself().getLogin();
      } catch (HttpException e) {
        if (e.getResponseCode() != 403) {
          throw e;
        }
        login = ""; // An installation token is no user.
      }
    }
    return login;
  }

  private Connector connector() {
    if (connector == null) {
      connector = new Connector(URI.create(url), timeout, sleep);
    }
    return connector;
  }

  private static void sleep(Duration duration) {
    Deadline end = Deadline.after(duration);
    while (!end.passed() && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(end.remaining().toNanos());
    }
  }
}
