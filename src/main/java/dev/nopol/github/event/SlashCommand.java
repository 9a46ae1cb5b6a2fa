package dev.nopol.github.event;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the first line of a comment asks for.
 *
 * @param verb "repair", "scan", "update-tests", "help", or empty if the line was not understood
 * @param commit the full SHA that the author vouches for, or empty
 */
public record SlashCommand(String verb, String commit, List<String> tests) {
  public static final String UPDATE_TESTS = "update-tests";

  public static final String USAGE =
      """
      | Comment | Effect |
      |---|---|
      | `/nopol repair [TEST...]` | Repairs the failing tests, or just those named, such as `ParserTest#empty` |
      | `/nopol update-tests [TEST...]` | On a pull request whose change is meant, commits the tests' new expected values |
      | `/nopol scan [TEST...]` | Looks for tests that a condition makes flaky |
      | `/nopol help` | Shows this table |

      On an issue they examine the default branch, on a pull request its head. They need write \
      permission. On a pull request from a fork, read the code first and put the full SHA of its \
      head after the command.""";

  private static final int MAX_TESTS = 50;
  private static final Pattern SHA = Pattern.compile("[0-9a-f]{40}");
  private static final Pattern TEST =
      Pattern.compile("[\\p{L}_$*][\\p{L}\\p{N}_$.#*()\\[\\]]{0,300}");

  /** Empty if the comment is not meant for us. */
  static Optional<SlashCommand> parse(String comment) {
    String line = comment.strip().lines().findFirst().orElse("");
    if (!line.matches("(?i)/nopol(\\s.*)?")) {
      return Optional.empty();
    }
    List<String> words = words(line);
    String verb = words.size() == 1 ? "help" : words.get(1).toLowerCase(Locale.ROOT);
    List<String> rest = words.subList(Math.min(2, words.size()), words.size());
    String commit = !rest.isEmpty() && SHA.matcher(rest.get(0)).matches() ? rest.get(0) : "";
    List<String> tests = rest.subList(commit.isEmpty() ? 0 : 1, rest.size());
    boolean understood =
        Set.of("repair", "scan", UPDATE_TESTS, "help").contains(verb) && areTests(tests);
    return Optional.of(
        understood ? new SlashCommand(verb, commit, tests) : new SlashCommand("", "", List.of()));
  }

  /** People separate with commas too, and put names in backticks. */
  static List<String> words(String line) {
    return Stream.of(line.split("[\\s,`]+")).filter(word -> !word.isEmpty()).toList();
  }

  static boolean areTests(List<String> names) {
    return names.size() <= MAX_TESTS && names.stream().allMatch(TEST.asMatchPredicate());
  }
}
