package dev.nopol.challenge;

import dev.nopol.patch.SourceFile;
import dev.nopol.worker.challenge.Argument;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@code @throws} of a method's Javadoc.
 *
 * @param exception a simple name
 * @param condition the words after it, without markup
 * @param parameters the names of the method's parameters
 */
record ThrowsClause(String exception, String condition, List<String> parameters) {
  private static final Pattern TAG =
      Pattern.compile("@(?:throws|exception)\\s+([\\w.]+)(.*?)(?=\\s@\\w|$)", Pattern.DOTALL);

  private static final Pattern STATE =
      Pattern.compile(
          "((?:\\w+(?:, or |, | or ))*\\w+)(?: parameter| argument| array| string)? (?:is|are) "
              + "(null|negative|empty|zero)(?: or (null|negative|empty|zero))?");

  private static final Pattern RELATION =
      Pattern.compile(
          "(?:^|if |when |or |, )(\\w+) (<=|>=|<|>|==) (-?\\d+|\\w+)(?=$|[.,]$|,? or )");

  private static final Map<String, String> IN_SYMBOLS =
      new TreeMap<>(
          Map.of(
              " (is )?(less|smaller) than or equal to ", " <= ",
              " (is )?(greater|larger) than or equal to ", " >= ",
              " (is )?(less|smaller) than (?!or )", " < ",
              " (is )?(greater|larger) than (?!or )", " > ",
              " is not positive", " <= 0",
              "(?<=than |to |[<>=] )zero", "0"));

  /** The clauses in the comment right above the method whose code starts on that line. */
  static List<ThrowsClause> of(SourceFile file, String method, int firstLine) {
    String above = file.text().substring(0, file.line(firstLine).end());
    int start = above.lastIndexOf("/**");
    int end = start < 0 ? -1 : above.indexOf("*/", start + "/**".length());
    if (end < 0) {
      return List.of();
    }
    String below = above.substring(end).replaceAll("@\\w+\\s*\\([^()]*\\)|//.*", "");
    Matcher head =
        Pattern.compile("[^;{}]*?\\b" + Pattern.quote(method) + "\\s*\\(([^;{}()]*)\\)")
            .matcher(below);
    // After a closing brace, the comment is that of an earlier overload.
    if (!head.lookingAt() || below.lastIndexOf('}', below.lastIndexOf('\n')) >= head.end()) {
      return List.of();
    }
    List<String> parameters =
        Pattern.compile("(\\w+)[\\s\\[\\]]*(,|$)")
            .matcher(head.group(1).replaceAll("<[^<>]*>", " ").replaceAll("<[^<>]*>", " "))
            .results()
            .map(name -> name.group(1))
            .toList();
    return TAG.matcher(above.substring(start, end).replaceAll("\\R\\s*\\*", " "))
        .results()
        .map(
            tag ->
                new ThrowsClause(
                    CallText.simpleName(tag.group(1)), plain(tag.group(2)), parameters))
        .toList();
  }

  private static String plain(String javadoc) {
    return javadoc
        .replaceAll("\\{@\\w+\\s+([^{}]*)}", "$1")
        .replaceAll("</?\\w+>", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replaceAll("\\s+", " ")
        .strip();
  }

  /** Whether the words plainly apply to these arguments. Words that are not understood never do. */
  boolean appliesTo(List<Argument> arguments) {
    if (arguments.size() != parameters.size()
        || condition.matches(".*(\\b(and|unless|but)\\b|&&).*")) {
      return false;
    }
    String words = condition;
    for (int pass = 0; pass < 2; pass++) {
      for (Map.Entry<String, String> phrase : IN_SYMBOLS.entrySet()) {
        words = words.replaceAll(phrase.getKey(), phrase.getValue());
      }
    }
    return STATE.matcher(words).results().anyMatch(state -> holds(state, arguments))
        || RELATION.matcher(words).results().anyMatch(relation -> compares(relation, arguments));
  }

  private boolean holds(MatchResult state, List<Argument> arguments) {
    return Stream.of(state.group(1).split(", or |, | or "))
        .filter(parameters::contains)
        .map(name -> arguments.get(parameters.indexOf(name)))
        .anyMatch(value -> is(value, state.group(2)) || is(value, state.group(3)));
  }

  private static boolean is(Argument value, @Nullable String state) {
    return switch (state == null ? "" : state) {
      case "null" -> value.kind == Argument.Kind.NULL;
      case "empty" ->
          value.equals(Argument.string(""))
              || (value.kind == Argument.Kind.ARRAY && value.elements.isEmpty());
      case "negative" -> number(value) < 0;
      case "zero" -> number(value) == 0;
      default -> false;
    };
  }

  private boolean compares(MatchResult relation, List<Argument> arguments) {
    double left = operand(relation.group(1), arguments);
    double right = operand(relation.group(3), arguments);
    return switch (relation.group(2)) {
      case "<" -> left < right;
      case "<=" -> left <= right;
      case ">" -> left > right;
      case ">=" -> left >= right;
      default -> left == right;
    };
  }

  private double operand(String word, List<Argument> arguments) {
    return parameters.contains(word)
        ? number(arguments.get(parameters.indexOf(word)))
        : word.matches("-?\\d+") ? Double.parseDouble(word) : Double.NaN;
  }

  /** Anything but a number is NaN, of which no comparison holds. */
  private static double number(Argument value) {
    return value.kind == Argument.Kind.PRIMITIVE && !value.type.matches("boolean|char")
        ? Double.parseDouble(value.text)
        : Double.NaN;
  }
}
