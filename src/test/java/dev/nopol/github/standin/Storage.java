package dev.nopol.github.standin;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The other host, from which logs, artifacts and a release's files come. It takes no token. */
public final class Storage implements AutoCloseable {
  /** The paths that were asked for with a token. */
  final List<String> leaks = new CopyOnWriteArrayList<>();

  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final HttpServer server = StandIn.onLoopback();

  Storage() throws IOException {
    server.createContext("/", this::handle);
    server.start();
  }

  /** Stores a file and returns its address. */
  public String put(byte[] content) {
    String path = "/blob/" + files.size();
    files.put(path, content);
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (exchange.getRequestHeaders().containsKey("Authorization")) {
      leaks.add(path);
    }
    StandIn.send(
        exchange, files.containsKey(path) ? 200 : 404, files.getOrDefault(path, new byte[0]));
  }
}
