package dev.nopol.github.standin;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A bare repository that the real git serves over HTTP, and a clone in which "people" commit. */
public final class GitServer {
  private final Path bare;
  private final Path clone;

  /** The size of the last push. */
  public int pushedBytes;

  GitServer(Path folder) {
    this.bare = folder.resolve("server.git");
    this.clone = folder.resolve("people");
    run(folder, new byte[0], "", "init", "-q", "--bare", "-b", "main", bare.toString());
    run(folder, new byte[0], "", "init", "-q", "-b", "main", clone.toString());
    git("config", "uploadpack.allowAnySHA1InWant", "true");
  }

  /** Runs git in the server's repository. */
  public String git(String... arguments) {
    return new String(run(bare, new byte[0], "", arguments), StandardCharsets.UTF_8).strip();
  }

  /**
   * Commits files on top of {@code parent}, or of nothing if it is empty, and moves a ref there.
   */
  public String commit(String ref, String parent, Map<String, String> files) throws IOException {
    if (!parent.isEmpty()) {
      inClone("fetch", "-q", bare.toString(), parent);
      inClone("checkout", "-q", "--detach", "FETCH_HEAD");
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(clone.resolve(file.getKey()).getParent());
      Files.writeString(clone.resolve(file.getKey()), file.getValue());
    }
    inClone("add", "-A");
    inClone(
        "-c",
        "user.name=A Person",
        "-c",
        "user.email=person@example.com",
        "commit",
        "-q",
        "--allow-empty",
        "-m",
        ref);
    String full = ref.startsWith("refs/") ? ref : "refs/heads/" + ref;
    inClone("push", "-qf", bare.toString(), "HEAD:" + full);
    return git("rev-parse", full);
  }

  /** Makes the merge commit that GitHub keeps for a pull request. */
  public String merge(int pull, String base, String head) throws IOException {
    inClone("fetch", "-q", bare.toString(), base, head);
    inClone("checkout", "-q", "--detach", base);
    inClone(
        "-c",
        "user.name=GitHub",
        "-c",
        "user.email=a@example.com",
        "merge",
        "-q",
        "--no-ff",
        "--no-commit",
        head);
    return commit("refs/pull/" + pull + "/merge", "", Map.of());
  }

  /** A file of a commit after {@code git apply} of a patch. */
  public String applied(String commit, Path patch, String file) throws IOException {
    inClone("fetch", "-q", bare.toString(), commit);
    inClone("checkout", "-q", "--detach", "FETCH_HEAD");
    inClone("apply", patch.toString());
    String content = Files.readString(clone.resolve(file));
    inClone("checkout", "-q", ".");
    return content;
  }

  public List<String> branches() {
    return git("branch", "--format=%(refname:short)").lines().toList();
  }

  /** Commits a submodule on top of {@code parent}, and moves a branch there. */
  public String addSubmodule(String branch, String parent, String path, String url, String commit)
      throws IOException {
    inClone("fetch", "-q", bare.toString(), parent);
    inClone("checkout", "-q", "--detach", "FETCH_HEAD");
    inClone("config", "-f", ".gitmodules", "submodule." + path + ".path", path);
    inClone("config", "-f", ".gitmodules", "submodule." + path + ".url", url);
    Files.createDirectories(clone.resolve(path));
    inClone("update-index", "--add", "--cacheinfo", "160000", commit, path);
    return commit(branch, "", Map.of());
  }

  /** A shallow clone of a branch, as actions/checkout leaves it. */
  public void cloneTo(Path folder, String branch) {
    git("clone", "-q", "--depth=1", "--branch", branch, bare.toUri().toString(), folder.toString());
  }

  /** A ruleset that turns down every commit of Nopol's, in these words. */
  public void refuse(String rule) throws IOException {
    ruleset(rule, false);
  }

  public void requireSignatures() throws IOException {
    ruleset("Commits must have verified signatures.", true);
  }

  public boolean isSigned(String commit) {
    return git("cat-file", "commit", commit).contains("\ngpgsig ");
  }

  /** Writes an object and returns its ID. */
  public String store(String type, byte[] content) {
    byte[] id = run(bare, content, "", "hash-object", "-w", "--stdin", "-t", type);
    return new String(id, StandardCharsets.UTF_8).strip();
  }

  private void ruleset(String rule, boolean signedMayPass) throws IOException {
    git("config", "rules.signedMayPass", String.valueOf(signedMayPass));
    Files.writeString(bare.resolve("rule"), "- " + rule + "\n");
    Path hook =
        Files.writeString(
            Files.createDirectories(bare.resolve("hooks")).resolve("update"),
            """
            #!/bin/sh
            case $1 in refs/heads/nopol/*) ;; *) exit 0 ;; esac
            $(git config rules.signedMayPass) && git cat-file commit "$3" | grep -q ^gpgsig && exit 0
            echo "error: GH013: Repository rule violations found for $1."
            cat rule
            exit 1
            """);
    hook.toFile().setExecutable(true);
  }

  /** Answers one request of git's smart HTTP protocol. */
  byte[] serve(HttpExchange exchange, String service) throws IOException {
    boolean advertise = exchange.getRequestMethod().equals("GET");
    InputStream in = exchange.getRequestBody();
    byte[] request =
        ("gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"))
                ? new GZIPInputStream(in)
                : in)
            .readAllBytes();
    String protocol =
        Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Git-Protocol"), "");
    exchange
        .getResponseHeaders()
        .set(
            "Content-Type",
            "application/x-git-" + service + (advertise ? "-advertisement" : "-result"));
    if (!advertise) {
      pushedBytes = service.equals("receive-pack") ? request.length : pushedBytes;
      return run(bare, request, protocol, service, "--stateless-rpc", ".");
    }
    String banner = "# service=git-" + service + "\n";
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    answer.writeBytes(
        "%04x%s0000".formatted(banner.length() + 4, banner).getBytes(StandardCharsets.UTF_8));
    answer.writeBytes(
        run(bare, request, protocol, service, "--stateless-rpc", "--advertise-refs", "."));
    return answer.toByteArray();
  }

  private void inClone(String... arguments) {
    run(clone, new byte[0], "", arguments);
  }

  private static byte[] run(Path directory, byte[] input, String protocol, String... arguments) {
    ProcessBuilder git =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList());
    git.environment()
        .putAll(
            Map.of(
                "GIT_PROTOCOL",
                protocol,
                "GIT_CONFIG_GLOBAL",
                "/dev/null",
                "GIT_CONFIG_NOSYSTEM",
                "1"));
    try {
      Process process = git.directory(directory.toFile()).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input);
      }
      byte[] output = process.getInputStream().readAllBytes();
      String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0 && !arguments[0].endsWith("-pack")) {
        throw new IllegalStateException(git.command() + ": " + errors);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
