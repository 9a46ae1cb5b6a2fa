package dev.nopol.update;

import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.testing.Failure;
import dev.nopol.worker.assertion.Value;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A text that JUnit 4's {@code ExpectedException} missed in a message. The rule checks after the
 * test has ended, so only its failure says what it found.
 */
record RuleMessage(MethodCallExpr call, Expected expected) {
  private static final Pattern MISMATCH =
      Pattern.compile(
          "(?m)a string containing (\".*?(?<!\\\\)\").*\\R +but: .*message was (\".*\")$");

  static Optional<RuleMessage> in(Failure failure, MethodDeclaration test) {
    Matcher mismatch = MISMATCH.matcher(failure.message());
    List<MethodCallExpr> calls =
        test.findAll(
            MethodCallExpr.class,
            call ->
                call.getNameAsString().equals("expectMessage") && call.getArguments().size() == 1);
    if (calls.size() != 1 || !mismatch.find()) {
      return Optional.empty();
    }
    Value was = described(mismatch.group(1));
    return Matchers.partOfAMessage("contains", was, described(mismatch.group(2)))
        .map(
            now ->
                new RuleMessage(calls.get(0), new Expected(calls.get(0).getArgument(0), was, now)));
  }

  /** Hamcrest writes a text as a literal, but leaves its backslashes as they are. */
  private static Value described(String literal) {
    return Value.text(
        StringUtils.replaceEach(
            literal.substring(1, literal.length() - 1),
            new String[] {"\\n", "\\r", "\\t", "\\\""},
            new String[] {"\n", "\r", "\t", "\""}));
  }
}
