package dev.nopol.github.sandbox;

import dev.nopol.base.FileTrees;
import dev.nopol.github.runner.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Covers the runner's files in a mount namespace of the build's own. The container may not make
 * one; there the image's closed folders do the same.
 */
final class HiddenPaths {
  private static final String COVER =
      """
      while [ "$1" != -- ]; do
        if [ -d "$1" ]; then mount -t tmpfs -o ro,mode=0 hidden "$1" || exit
        elif [ -e "$1" ]; then mount --bind -o ro /dev/null "$1" || exit
        fi
        shift
      done
      shift
      exec "$@"
      """;

  private static final List<String> PRIVATE =
      List.of(
          "GITHUB_OUTPUT",
          "GITHUB_ENV",
          "GITHUB_PATH",
          "GITHUB_STATE",
          "GITHUB_STEP_SUMMARY",
          "GITHUB_EVENT_PATH",
          "GITHUB_WORKSPACE",
          "RUNNER_TEMP");

  private HiddenPaths() {}

  /**
   * The words that run a command with those files covered, but for folders that hold {@code
   * needed}.
   */
  static List<String> prefix(Environment environment, List<Path> needed, boolean root)
      throws IOException {
    String docker =
        environment.get("DOCKER_HOST").orElse("/var/run/docker.sock").replaceFirst("^unix://", "");
    List<String> words = new ArrayList<>(List.of("unshare", "--mount"));
    if (!root) {
      words.addAll(List.of("--user", "--map-root-user"));
    }
    words.addAll(List.of("sh", "-c", COVER, "sh"));
    Stream.concat(
            PRIVATE.stream().flatMap(name -> environment.get(name).stream()), Stream.of(docker))
        .map(path -> FileTrees.real(Path.of(path)))
        .filter(path -> needed.stream().noneMatch(kept -> FileTrees.real(kept).startsWith(path)))
        .forEach(path -> words.add(path.toString()));
    words.add("--");
    if (!root) {
      // A second namespace takes away the right to uncover them.
      Path self = Path.of("/proc/self");
      words.addAll(
          List.of(
              "unshare",
              "--map-user=" + Files.getAttribute(self, "unix:uid"),
              "--map-group=" + Files.getAttribute(self, "unix:gid")));
    }
    return words;
  }
}
