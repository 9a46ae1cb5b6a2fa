package dev.nopol.diagnosis.expectation;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.testing.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A replacement in a test's source that makes one assertion expect what it got. */
record ExpectationEdit(int start, int end, String text) {
  private static final Pattern TAKES_EXPECTED =
      Pattern.compile("assert(Equals|Same)|isEqualTo|is|equalTo|hasMessage|hasSize|hasToString");
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "assertTrue",
          "assertFalse",
          "assertFalse",
          "assertTrue",
          "isTrue",
          "isFalse",
          "isFalse",
          "isTrue");

  /**
   * The edits for a failure at a line of a test method; none unless a literal or an exception is
   * all that changes.
   */
  static List<ExpectationEdit> of(
      FileText file, FileText.Method method, int line, Failure failure) {
    List<Token> statement =
        file.statementAt(line).stream()
            .dropWhile(token -> token.start() < method.tokens().get(0).start())
            .toList();
    Optional<Mismatch> mismatch = Mismatch.of(failure);
    Failure cause = failure.cause();
    if (cause != null
        && failure.message().toLowerCase(java.util.Locale.ROOT).contains("unexpected exception")) {
      return mismatch.map(types -> otherException(file, method, line, types)).orElse(List.of());
    } else if (!RedTest.isAssertion(failure)) {
      return newException(file, statement, failure.type());
    }
    return mismatch
        .flatMap(values -> literal(file, statement, method, values))
        .or(() -> mismatch.flatMap(values -> concatenation(file, statement, values)))
        .or(() -> opposite(statement))
        .stream()
        .toList();
  }

  private static Optional<ExpectationEdit> literal(
      FileText file, List<Token> statement, FileText.Method method, Mismatch mismatch) {
    Stream<Token> arguments =
        statement.stream()
            .filter(token -> TAKES_EXPECTED.matcher(token.text()).matches())
            .flatMap(callee -> lastTokensOfArguments(file, callee));
    // Or the value of a local variable that the assertion names.
    List<String> names = Token.texts(statement);
    Stream<Token> locals =
        method.tokens().stream()
            .filter(
                token -> {
                  int index = file.indexAt(token.start());
                  return file.has(index + 1, ";")
                      && file.has(index - 1, "=")
                      && file.tokens().get(index - 2).text().startsWith("expected")
                      && names.contains(file.tokens().get(index - 2).text());
                });
    return Stream.concat(arguments, locals)
        .flatMap(token -> replace(file, token, mismatch).stream())
        .findFirst();
  }

  private static Optional<ExpectationEdit> concatenation(
      FileText file, List<Token> statement, Mismatch mismatch) {
    return statement.stream()
        .filter(token -> TAKES_EXPECTED.matcher(token.text()).matches())
        .flatMap(callee -> arguments(file, callee).stream())
        .map(argument -> argument.stream().filter(token -> !token.is("+")).toList())
        .filter(
            literals -> literals.stream().allMatch(token -> token.text().matches("\"(?!\"\").*\"")))
        .flatMap(
            literals ->
                LiteralText.updated(Token.texts(literals), mismatch).stream()
                    .flatMap(
                        texts ->
                            IntStream.range(0, texts.size())
                                .filter(i -> !literals.get(i).is(texts.get(i)))
                                .mapToObj(
                                    i ->
                                        new ExpectationEdit(
                                            literals.get(i).start(),
                                            literals.get(i).end(),
                                            texts.get(i)))))
        .findFirst();
  }

  /** The arguments that are a literal, a negative number or a constant's name. */
  private static Stream<Token> lastTokensOfArguments(FileText file, Token callee) {
    return arguments(file, callee).stream()
        .filter(
            argument ->
                String.join("", Token.texts(argument.subList(0, argument.size() - 1)))
                    .matches("-?|(\\w+\\.)+"))
        .map(argument -> argument.get(argument.size() - 1));
  }

  private static Optional<ExpectationEdit> replace(FileText file, Token token, Mismatch mismatch) {
    int index = file.indexAt(token.start());
    boolean negative = file.has(index - 1, "-");
    return LiteralText.updated((negative ? "-" : "") + token.text(), mismatch)
        .map(
            text ->
                new ExpectationEdit(
                    file.tokens().get(negative ? index - 1 : index).start(), token.end(), text));
  }

  private static Optional<ExpectationEdit> opposite(List<Token> statement) {
    List<Token> checks =
        statement.stream().filter(token -> OPPOSITES.containsKey(token.text())).toList();
    // "It no longer contains this" would pass, and say nothing about what it is now.
    boolean vague =
        statement.stream()
            .anyMatch(
                token -> token.text().matches("contains|equals|startsWith|endsWith|matches|==|&&"));
    return checks.stream()
        .filter(check -> checks.size() == 1 && !vague)
        .findFirst()
        .map(
            check ->
                new ExpectationEdit(
                    check.start(), check.end(), OPPOSITES.getOrDefault(check.text(), "")));
  }

  private static List<ExpectationEdit> otherException(
      FileText file, FileText.Method method, int line, Mismatch types) {
    String expected = types.expected().replaceFirst(".*[.$]", "");
    return method.tokens().stream()
        .filter(
            token ->
                token.is(expected)
                    && file.has(file.indexAt(token.start()) + 2, "class")
                    && !file.has(file.indexAt(token.start()) - 1, "."))
        .min(java.util.Comparator.comparingInt(token -> Math.abs(token.line() - line)))
        .map(
            token ->
                List.of(
                    new ExpectationEdit(token.start(), token.end(), nameIn(file, types.actual()))))
        .orElse(List.of());
  }

  /** {@code assertEquals(literal, call)} becomes {@code assertThrows(Thrown.class, () -> call)}. */
  private static List<ExpectationEdit> newException(
      FileText file, List<Token> statement, String type) {
    List<Token> checks =
        statement.stream()
            .filter(token -> token.text().matches("assert(Equals|True|False|Null|NotNull)"))
            .toList();
    if (checks.size() != 1 || type.isEmpty() || type.endsWith("Error")) {
      return List.of();
    }
    Token callee = checks.get(0);
    List<List<Token>> calls =
        arguments(file, callee).stream()
            .filter(argument -> argument.get(argument.size() - 1).is(")"))
            .toList();
    if (calls.size() != 1) {
      return List.of();
    }
    List<Token> call = calls.get(0);
    ExpectationEdit check =
        new ExpectationEdit(
            callee.start(),
            file.tokens().get(file.partner(file.indexAt(callee.end()))).end(),
            "assertThrows("
                + nameIn(file, type)
                + ".class, () -> "
                + file.text().substring(call.get(0).start(), call.get(call.size() - 1).end())
                + ")");
    return Stream.concat(Stream.of(check), importOfAssertThrows(file).stream()).toList();
  }

  private static Optional<ExpectationEdit> importOfAssertThrows(FileText file) {
    Matcher imports =
        Pattern.compile("(?m)^(import static [\\w.]+\\.)assert\\w+;(\r?\n)").matcher(file.text());
    return file.text().contains(".assertThrows;")
        ? Optional.empty()
        : imports
            .results()
            .reduce(
                (first, next) ->
                    next.group().compareTo(next.group(1) + "assertThrows") < 0 ? next : first)
            .map(
                last ->
                    new ExpectationEdit(
                        last.end(), last.end(), last.group(1) + "assertThrows;" + last.group(2)));
  }

  private static String nameIn(FileText file, String binaryName) {
    String name = binaryName.replace('$', '.');
    String inPackage = binaryName.substring(0, Math.max(0, binaryName.lastIndexOf('.')));
    if (file.text().contains("import " + name + ";")) {
      return name.substring(name.lastIndexOf('.') + 1);
    }
    return inPackage.equals("java.lang") || file.text().contains("package " + inPackage + ";")
        ? name.substring(inPackage.length() + 1)
        : name;
  }

  private static List<List<Token>> arguments(FileText file, Token callee) {
    int open = file.indexAt(callee.end());
    if (!file.has(open, "(")) {
      return List.of();
    }
    int close = file.partner(open);
    int[] commas =
        IntStream.iterate(
                open + 1,
                at -> at <= close,
                at ->
                    (at < close && file.tokens().get(at).nesting() > 0 ? file.partner(at) : at) + 1)
            .filter(at -> at == close || file.has(at, ","))
            .toArray();
    return IntStream.range(0, commas.length)
        .mapToObj(i -> file.tokens().subList((i == 0 ? open : commas[i - 1]) + 1, commas[i]))
        .filter(argument -> !argument.isEmpty())
        .toList();
  }
}
