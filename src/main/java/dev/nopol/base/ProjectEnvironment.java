package dev.nopol.base;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The environment that a project's code may see: ours, without tokens or the runner's files. */
public final class ProjectEnvironment {
  private static final Set<String> NAMES =
      Set.of(
          "GITHUB_ENV",
          "GITHUB_PATH",
          "GITHUB_OUTPUT",
          "GITHUB_STATE",
          "GITHUB_STEP_SUMMARY",
          "GITHUB_EVENT_PATH",
          "GIT_ASKPASS",
          "SSH_ASKPASS",
          "SSH_AUTH_SOCK",
          // These would point the project's git commands back at the user's repository.
          "GIT_DIR",
          "GIT_WORK_TREE",
          "GIT_INDEX_FILE",
          "GIT_COMMON_DIR",
          "GIT_OBJECT_DIRECTORY",
          "MAVEN_BASEDIR",
          "MAVEN_PROJECTBASEDIR");
  private static final List<String> PREFIXES =
      List.of("INPUT_", "ACTIONS_", "STATE_", "GIT_CONFIG_");
  private static final Pattern TOKEN_NAME =
      Pattern.compile("(.*_)?(GH|GITHUB|NOPOL|RUNNER)_(.*_)?(TOKEN|PAT|SECRET|KEY)");
  private static final Pattern TOKEN_VALUE =
      Pattern.compile("gh[pousr]_\\w{20}|github_pat_\\w{20}");

  private ProjectEnvironment() {}

  /** A command for running project code. */
  public static ProcessBuilder command(List<String> words) {
    ProcessBuilder command = new ProcessBuilder(words);
    removeSecrets(command.environment());
    return command;
  }

  /** Removes the tokens, also where another variable repeats one. */
  public static void removeSecrets(Map<String, String> environment) {
    List<String> tokens =
        environment.entrySet().stream()
            .filter(entry -> isSecret(entry.getKey()) && entry.getKey().endsWith("TOKEN"))
            .map(Map.Entry::getValue)
            .filter(value -> value.length() >= 12) // Anything shorter turns up by chance.
            .toList();
    environment
        .entrySet()
        .removeIf(
            entry ->
                isSecret(entry.getKey())
                    || TOKEN_VALUE.matcher(entry.getValue()).find()
                    || tokens.stream().anyMatch(entry.getValue()::contains));
  }

  private static boolean isSecret(String variable) {
    String name = variable.toUpperCase(Locale.ROOT);
    return NAMES.contains(name)
        || PREFIXES.stream().anyMatch(name::startsWith)
        || TOKEN_NAME.matcher(name).matches();
  }
}
