package dev.nopol.secrets;

import static dev.nopol.secrets.KnownValues.MASK;

import dev.nopol.result.Edit;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cuts what an exposed test showed down to text that the repository holds.
 *
 * @param names the tests of the result, which its sentences may name
 */
record HeldText(RepositoryText repository, Collection<String> names) {
  private static final Pattern SPAN = Pattern.compile("`([^`]*)`");
  private static final Pattern OUR_SPAN =
      Pattern.compile("true|false|null|HEAD|--[a-z-]+|(nopol|git) [a-z]+");
  private static final Pattern THROWABLE =
      Pattern.compile("^(Caused by: )?[\\w.$]*(Exception|Error|Failure|Throwable)\\b(: )?");
  private static final Pattern BETWEEN_VALUES =
      Pattern.compile("(?i)expect(ed|ing)( actual)?:?|but (was|found):?|to be equal to:|==>|[<>]");

  private static final Pattern OUR_VALUE =
      Pattern.compile(
          "(true|false|null|throws|red|green|no guard|skip|return|continue|break)( (true|false|null)| in [a-z\\d ,]+)?|throw [\\w .]+");

  private static final Pattern QUOTATION = Pattern.compile("(?s)(: |\\R)(.*)");
  private static final Pattern NOT_ENGLISH =
      Pattern.compile("[^A-Za-z\\d ,.;'()-]|[A-Za-z][A-Z\\d]|\\d(?!\\d* [a-z])");
  private static final Pattern LITERAL =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)++'|(?<![\\w.])\\d[\\w.]*");
  private static final Pattern THROWN_MESSAGE =
      Pattern.compile("throw new [\\w.]+\\(\"[^\"]*\"\\)");

  /** A failure keeps its type, and the words that the assertion puts round its values. */
  String message(String message) {
    return message.lines().map(this::messageLine).distinct().collect(Collectors.joining("\n"));
  }

  String value(String value) {
    return OUR_VALUE.matcher(value).matches() || (value.startsWith("\"") && isHeld(value))
        ? value
        : MASK;
  }

  /** Our own sentence, with values in backticks, and perhaps a build's output after a colon. */
  String sentence(String sentence) {
    String text =
        SPAN.matcher(sentence)
            .replaceAll(span -> Matcher.quoteReplacement("`" + span(span.group(1)) + "`"));
    Matcher quotation =
        QUOTATION.matcher(SPAN.matcher(text).replaceAll(span -> " ".repeat(span.group().length())));
    if (!quotation.find()) {
      return text;
    }
    String rest = quotation.group(2);
    for (String name : names) {
      rest = rest.replace(name, "");
    }
    return NOT_ENGLISH.matcher(rest).find() || !quotation.group(1).equals(": ")
        ? text.substring(0, quotation.start()) + " " + MASK
        : text;
  }

  /** Whether each new literal could have been written without running anything. */
  boolean explains(Edit edit, List<String> earlierLines) {
    String old =
        String.join("\n", Stream.concat(edit.oldLines().stream(), earlierLines.stream()).toList());
    String now = THROWN_MESSAGE.matcher(String.join("\n", edit.newLines())).replaceAll("");
    return explains(now, edit.file(), old);
  }

  boolean explains(String code, String file, String old) {
    Set<String> before = literals(old).collect(Collectors.toSet());
    return literals(code)
        .allMatch(
            literal ->
                before.contains(literal)
                    || literal.matches("[01]|\"\"")
                    || before.stream().anyMatch(number -> areNeighbours(number, literal))
                    || (literal.startsWith("\"") && isHeld(literal))
                    || repository
                        .text(file)
                        .lines()
                        .flatMap(HeldText::literals)
                        .anyMatch(literal::equals));
  }

  private String messageLine(String line) {
    Matcher type = THROWABLE.matcher(line);
    int done = type.find() ? type.end() : 0;
    StringBuilder kept = new StringBuilder(line.substring(0, done));
    for (Matcher word = BETWEEN_VALUES.matcher(line).region(done, line.length());
        word.find();
        done = word.end()) {
      kept.append(part(line.substring(done, word.start()))).append(word.group());
    }
    return kept.append(part(line.substring(done))).toString();
  }

  private String part(String part) {
    return part.isBlank() || part.matches("true|false|null") || isHeld(part.strip())
        ? part
        : part.replace(part.strip(), MASK);
  }

  private String span(String code) {
    boolean place =
        code.matches(".+\\.\\w+:\\d+") && repository.holds(code.replaceFirst(":\\d+$", ""));
    if (place
        || OUR_SPAN.matcher(code).matches()
        || (code.contains("#") && names.stream().anyMatch(name -> name.endsWith(code)))
        || isHeld(code)) {
      return code;
    }
    return THROWABLE.matcher(code).find() ? messageLine(code) : MASK;
  }

  /** Any repository holds a given character or small number. */
  private boolean isHeld(String text) {
    return text.replace("\"", "").length() >= Readers.MIN_TELLING && repository.holdsWord(text);
  }

  private static Stream<String> literals(String code) {
    return LITERAL.matcher(code).results().map(MatchResult::group);
  }

  private static boolean areNeighbours(String one, String other) {
    return one.matches("\\d+")
        && other.matches("\\d+")
        && new BigInteger(one).subtract(new BigInteger(other)).abs().equals(BigInteger.ONE);
  }
}
