package dev.nopol.diagnosis.expectation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Rewrites a Java literal, or the name of a constant, to the value that an assertion got. */
final class LiteralText {
  private static final String NUMBER = "-?\\d[\\d_]*(\\.\\d*)?([eE][-+]?\\d{1,3})?[lLfFdD]?";

  private LiteralText() {}

  /** The new literal, in the old one's style; empty if the old one is not what was expected. */
  static Optional<String> updated(String literal, Mismatch mismatch) {
    if (literal.startsWith("\"\"\"")) {
      return Optional.empty();
    } else if (literal.matches("(?s)\".*\"|'.+'")) {
      return mismatch
          .update(value(literal))
          .map(value -> value.equals("null") ? value : quoted(value, literal.charAt(0)));
    } else if (literal.matches(NUMBER)) {
      boolean fits =
          mismatch.expected().matches(NUMBER)
              && mismatch.actual().matches(NUMBER)
              && number(literal).compareTo(number(mismatch.expected())) == 0;
      return Optional.of(digits(mismatch.actual()) + literal.replaceAll("[^lLfFdD]", ""))
          .filter(it -> fits);
    }
    return Optional.of(mismatch.actual())
        .filter(
            actual ->
                literal.equals(mismatch.expected())
                    && actual.matches("true|false|[A-Z][A-Z_\\d]*"));
  }

  /**
   * Of string literals joined by {@code +}, the new text of each; empty unless just one differs.
   */
  static Optional<List<String>> updated(List<String> joined, Mismatch mismatch) {
    List<String> values = joined.stream().map(LiteralText::value).toList();
    String updated = mismatch.update(String.join("", values)).orElse("");
    for (int i = 0; i < values.size() && !updated.isEmpty(); i++) {
      String before = String.join("", values.subList(0, i));
      String after = String.join("", values.subList(i + 1, values.size()));
      if (updated.length() >= before.length() + after.length()
          && updated.startsWith(before)
          && updated.endsWith(after)) {
        List<String> literals = new ArrayList<>(joined);
        literals.set(
            i, quoted(updated.substring(before.length(), updated.length() - after.length()), '"'));
        return Optional.of(literals);
      }
    }
    return Optional.empty();
  }

  private static String value(String literal) {
    String inner = literal.substring(1, literal.length() - 1);
    String decoded =
        java.util.regex.Pattern.compile("\\\\\\\\|\\\\u(\\p{XDigit}{4})")
            .matcher(inner)
            .replaceAll(
                escape ->
                    java.util.regex.Matcher.quoteReplacement(
                        escape.group(1) == null
                            ? escape.group()
                            : Character.toString(Integer.parseInt(escape.group(1), 16))));
    try {
      return decoded.translateEscapes();
    } catch (IllegalArgumentException noJava) {
      return decoded;
    }
  }

  private static String quoted(String value, char quote) {
    return value
        .chars()
        .mapToObj(
            c ->
                switch (c) {
                  case '\n' -> "\\n";
                  case '\r' -> "\\r";
                  case '\t' -> "\\t";
                  case '\\' -> "\\\\";
                  default ->
                      c == quote
                          ? "\\" + quote
                          : c < ' ' || c > '~' ? "\\u%04x".formatted(c) : Character.toString(c);
                })
        .collect(Collectors.joining("", String.valueOf(quote), String.valueOf(quote)));
  }

  private static BigDecimal number(String text) {
    return new BigDecimal(digits(text));
  }

  private static String digits(String number) {
    return number.replaceAll("[_lLfFdD]", "");
  }
}
