package dev.nopol.github.standin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A GitHub Enterprise Server on loopback. Closing it fails if a request broke the API description.
 */
public final class StandIn implements AutoCloseable {
  public static final String TOKEN = "stand-in-token-4c1d9e";

  public final Forge forge;
  public final Routes routes;
  public final Storage storage = new Storage();
  public final WorkflowRuns runs;

  /** The scopes that the job's permissions leave out: "actions" or "statuses". */
  public final Set<String> withheld = new HashSet<>();

  /** Every request, as "METHOD /path". */
  public final List<String> requests = new ArrayList<>();

  public boolean readOnly;

  private final Path folder;
  private final HttpServer server = onLoopback();
  private final Map<String, GitServer> repositories = new HashMap<>();
  private final List<String> violations = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

  /**
   * What happens to the next request that matches, in place of its answer.
   *
   * @param status 0 for no answer at all
   * @param carriedOut whether the request takes effect all the same
   */
  public record Fault(
      String request,
      int status,
      boolean carriedOut,
      String message,
      Map<String, String> headers) {}

  public StandIn(Path folder) throws IOException {
    this.folder = folder;
    forge = new Forge(new GitServer(folder), url());
    runs = new WorkflowRuns(forge, storage);
    routes = new Routes(forge, runs);
    repositories.put(Forge.REPOSITORY, forge.git);
    server.createContext("/", this::handle);
    server.start();
  }

  static HttpServer onLoopback() throws IOException {
    return HttpServer.create(
        new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
  }

  /** Adds another private repository that the token may read. */
  public synchronized GitServer repository(String name) throws IOException {
    GitServer git = new GitServer(Files.createTempDirectory(folder, "repository"));
    repositories.put(name, git);
    return git;
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public String apiUrl() {
    return url() + "/api/v3";
  }

  public synchronized void inject(Fault fault) {
    faults.add(fault);
  }

  /** The requests that could have changed something. */
  public synchronized List<String> writes() {
    return requests.stream()
        .filter(request -> !request.startsWith("GET") && !request.endsWith("upload-pack"))
        .toList();
  }

  /** Those of {@link #writes} that did more than report on a commit. */
  public List<String> posts() {
    return writes().stream().filter(request -> !request.contains("/statuses/")).toList();
  }

  @Override
  public synchronized void close() {
    server.stop(0);
    storage.close();
    assertThat(storage.leaks).as("requests that took the token to another host").isEmpty();
    assertThat(violations).as("requests that GitHub would not understand").isEmpty();
    assertThat(faults).as("faults that no request met").isEmpty();
  }

  private synchronized void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String request = exchange.getRequestMethod() + " " + path;
    requests.add(request);
    Fault fault =
        faults.stream().filter(each -> request.matches(each.request())).findFirst().orElse(null);
    faults.remove(fault);
    try {
      byte[] answer = new byte[0];
      if (fault == null || fault.carriedOut()) {
        answer =
            path.startsWith("/api/v3/")
                ? rest(exchange, path.substring("/api/v3".length()))
                : git(exchange);
      }
      if (fault == null) {
        send(exchange, 200, answer);
      } else if (fault.status() != 0) {
        fault.headers().forEach(exchange.getResponseHeaders()::set);
        throw new Routes.Refused(fault.status(), fault.message());
      }
    } catch (WorkflowRuns.Moved moved) {
      exchange.getResponseHeaders().set("Location", moved.getMessage());
      send(exchange, 302, new byte[0]);
    } catch (Routes.Refused refused) {
      send(
          exchange,
          refused.status,
          Published.JSON.writeValueAsBytes(Map.of("message", refused.getMessage())));
    } catch (RuntimeException e) {
      violations.add(request + ": " + e);
      send(exchange, 400, new byte[0]);
    }
  }

  private byte[] git(HttpExchange exchange) throws IOException {
    String expected =
        Base64.getEncoder()
            .encodeToString(("x-access-token:" + TOKEN).getBytes(StandardCharsets.UTF_8));
    if (!("Basic " + expected).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"GitHub\"");
      throw new Routes.Refused(401, "Requires authentication");
    }
    boolean push = exchange.getRequestURI().toString().endsWith("receive-pack");
    if (push && readOnly) {
      throw new Routes.Refused(403, "Write access to repository not granted.");
    }
    String name = exchange.getRequestURI().getPath().replaceFirst("^/([^/]+/[^/]+)/.*", "$1");
    if (!repositories.containsKey(name)) {
      throw new Routes.Refused(404, "Repository not found.");
    }
    return repositories.get(name).serve(exchange, push ? "receive-pack" : "upload-pack");
  }

  private byte[] rest(HttpExchange exchange, String path) throws IOException {
    String method = exchange.getRequestMethod();
    Map<String, String> query = query(exchange);
    ObjectNode body =
        Published.JSON.readTree(exchange.getRequestBody()) instanceof ObjectNode sent
            ? sent
            : Published.JSON.createObjectNode();
    Published.violations(method, path, query, body)
        .forEach(problem -> violations.add(method + " " + path + ": " + problem));
    if (!("token " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      throw new Routes.Refused(401, "Bad credentials");
    }
    if ((readOnly && !method.equals("GET"))
        || withheld.stream().anyMatch(scope -> path.contains("/" + scope))) {
      throw new Routes.Refused(403, "Resource not accessible by integration");
    }
    JsonNode answer = routes.answer(method, path, query, body);
    return Published.JSON.writeValueAsBytes(
        answer.isArray() ? page(exchange, answer, query) : answer);
  }

  private List<JsonNode> page(HttpExchange exchange, JsonNode all, Map<String, String> query) {
    long size = Math.min(100, Integer.parseInt(query.getOrDefault("per_page", "30")));
    int page = Integer.parseInt(query.getOrDefault("page", "1"));
    if (all.size() > page * size) {
      String address = exchange.getRequestURI().toString().replaceFirst("&page=\\d+", "");
      exchange
          .getResponseHeaders()
          .set("Link", "<" + url() + address + "&page=" + (page + 1) + ">; rel=\"next\"");
    }
    return all.valueStream().skip((page - 1) * size).limit(size).toList();
  }

  private static Map<String, String> query(HttpExchange exchange) {
    return Stream.ofNullable(exchange.getRequestURI().getRawQuery())
        .flatMap(query -> Stream.of(query.split("&")))
        .map(pair -> pair.split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> pair[0], pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8)));
  }

  static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
