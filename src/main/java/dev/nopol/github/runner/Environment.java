package dev.nopol.github.runner;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What the runner says about the job, in its environment variables. */
public final class Environment {
  private final Map<String, String> variables;

  public Environment(Map<String, String> variables) {
    this.variables = Map.copyOf(variables);
  }

  /** A variable's value; an empty one counts as unset. */
  public Optional<String> get(String name) {
    return Optional.ofNullable(variables.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  public String require(String name) {
    return get(name)
        .orElseThrow(
            () ->
                new UserException(
                    name
                        + " is not set. `nopol action` runs in a GitHub Actions job; elsewhere use `nopol repair`."));
  }

  public Map<String, String> variables() {
    return variables;
  }

  /** Whether job/action.yml started us, on the runner itself and in a job of the user's. */
  public boolean onRunner() {
    return get("NOPOL_ON_RUNNER").isPresent();
  }

  public String repository() {
    return require("GITHUB_REPOSITORY");
  }

  public String apiUrl() {
    return get("GITHUB_API_URL").orElse("https://api.github.com").replaceFirst("/+$", "");
  }

  public String serverUrl() {
    return get("GITHUB_SERVER_URL").orElse("https://github.com").replaceFirst("/+$", "");
  }

  public String repositoryUrl() {
    return serverUrl() + "/" + repository();
  }

  public String runUrl() {
    return repositoryUrl() + "/actions" + get("GITHUB_RUN_ID").map(id -> "/runs/" + id).orElse("");
  }

  public Path workspace() {
    return Path.of(require("GITHUB_WORKSPACE")).toAbsolutePath().normalize();
  }

  /**
   * A path from an input, checked not to leave the workspace, as a checked-out link could make it.
   */
  public Path inWorkspace(String relative) throws IOException {
    Path path = workspace().resolve(relative).normalize();
    Path existing = path;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing == null
        || !Files.exists(existing)
        || !existing.toRealPath().startsWith(workspace().toRealPath())) {
      throw new UserException(
          relative + " leads out of the workspace. Name a folder inside it that is not a link.");
    }
    return path;
  }
}
