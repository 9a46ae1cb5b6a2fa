package dev.nopol.update;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.update.AssertionSyntax.Sides;
import dev.nopol.worker.assertion.AssertionHooks;
import dev.nopol.worker.assertion.FailedAssertion;
import dev.nopol.worker.assertion.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a failed assertion beside its source: which expressions gave the expected values, and what
 * it got.
 *
 * @param claimed the mocks' calls that earlier verifications of this test have been updated to
 */
record AssertionReader(MethodCallExpr call, FailedAssertion failed, Set<String> claimed) {
  static final Map<String, String> OPPOSITES =
      Map.of(
          "assertTrue",
          "assertFalse",
          "assertFalse",
          "assertTrue",
          "isTrue",
          "isFalse",
          "isFalse",
          "isTrue");

  private static final Pattern TIMES =
      Pattern.compile("(?s)Wanted (\\d{1,9}) times?:.*But was ([1-9]\\d{0,8}) time");

  /** "It no longer contains this" would pass, and say nothing of what it is now. */
  private static final String VAGUE =
      "(?s).*(\\b(contains\\w*|equals\\w*|similar|startsWith|endsWith|matches|isPresent|instanceof|\\w+Match)\\b|\\bhas\\w*\\(\"|[=!<>]=|&&|\\|\\|| [<>] ).*";

  /** Whether the assertion is of a plain boolean, whose expected value is its own name. */
  boolean isOfABoolean() {
    return OPPOSITES.containsKey(call.getNameAsString())
        && !AssertionSyntax.chain(call)
            .flatMap(each -> each.getArguments().stream())
            .filter(argument -> !Constants.isString(argument))
            .anyMatch(
                argument -> argument.isBooleanLiteralExpr() || argument.toString().matches(VAGUE));
  }

  /** The ways to read it, likeliest first. Each is all that has to change. */
  List<List<Expected>> readings() {
    String name = call.getNameAsString();
    List<Value> arguments = failed.calls.get(0).items;
    if (AssertionSyntax.isVerification(call)) {
      return List.of(verification());
    } else if (AssertionSyntax.EQUALITIES.contains(name)) {
      Sides sides = AssertionSyntax.sides(call);
      int delta = Math.max(sides.expected(), sides.actual()) + 1;
      Value tolerance = delta < arguments.size() ? arguments.get(delta) : Value.NULL;
      return both(sides, call.getArguments(), arguments, tolerance);
    } else if (name.equals("assertTrue")) {
      return call.getArguments().stream()
          .flatMap(argument -> comparison(Constants.bare(argument)).stream())
          .toList();
    } else if (name.equals("assertThat") && arguments.size() > 1) {
      return List.of(List.of(hamcrest(arguments.get(arguments.size() - 2))));
    }
    return List.of(List.of(Matchers.read(call, arguments, failed.subject)));
  }

  private List<List<Expected>> both(
      Sides sides, List<Expression> code, List<Value> values, Value tolerance) {
    // Two things that are made alike are compared to test their equality, or with each other.
    if (maker(code.get(sides.expected()))
        .filter(maker(code.get(sides.actual())).orElse("")::equals)
        .isPresent()) {
      return List.of();
    }
    return (sides.swapped() ? List.of(sides, sides.reversed()) : List.of(sides))
        .stream()
            .map(
                each ->
                    List.of(
                        new Expected(
                                code.get(each.expected()),
                                values.get(each.expected()),
                                values.get(each.actual()))
                            .within(tolerance)))
            .toList();
  }

  private static Optional<String> maker(Expression code) {
    if (code instanceof MethodCallExpr made) {
      return Optional.of(made.getScope().map(TestCode::text).orElse("") + made.getName())
          .filter(
              name -> made.getArguments().stream().allMatch(it -> Constants.of(it).isPresent()));
    }
    return code.toObjectCreationExpr()
        .filter(made -> made.getArguments().stream().allMatch(it -> Constants.of(it).isPresent()))
        .map(made -> made.getTypeAsString());
  }

  /** Reads {@code a.equals(b)}, {@code a == b} and the like. */
  private List<List<Expected>> comparison(Expression test) {
    String name = AssertionHooks.SAME;
    List<Expression> code = new ArrayList<>();
    if (test instanceof BinaryExpr same && same.getOperator() == BinaryExpr.Operator.EQUALS) {
      code.addAll(List.of(same.getLeft(), same.getRight()));
    } else if (test instanceof MethodCallExpr method
        && AssertionSyntax.COMPARISONS.contains(method.getNameAsString())) {
      name = method.getNameAsString();
      // Objects.equals has both operands as arguments.
      method.getScope().filter(scope -> method.getArguments().size() == 1).ifPresent(code::add);
      code.addAll(method.getArguments());
    }
    if (code.size() != 2 || failed.calls.size() < 2 || !failed.calls.get(1).type.equals(name)) {
      return List.of();
    }
    List<Value> operands = failed.calls.get(1).items;
    if (name.matches("contains|\\w+With")) {
      return Matchers.part(name, operands.get(1), operands.get(0)).stream()
          .map(now -> List.of(new Expected(code.get(1), operands.get(1), now)))
          .toList();
    }
    return both(AssertionSyntax.sides(code, new Sides(1, 0, false)), code, operands, Value.NULL);
  }

  private Expected hamcrest(Value subject) {
    Expression matcher = call.getArguments().getLast().orElseThrow();
    while (matcher instanceof MethodCallExpr is
        && is.getNameAsString().equals("is")
        && is.getArgument(0) instanceof MethodCallExpr inner
        && (Matchers.names().contains(inner.getNameAsString())
            || inner.getNameAsString().matches("not|\\w+Value"))) {
      matcher = inner;
    }
    MethodCallExpr factory = matcher.toMethodCallExpr().orElseThrow(() -> NoUpdate.notAValue(call));
    return failed.calls.stream()
        .filter(each -> each.type.equals(factory.getNameAsString()))
        .findFirst()
        .map(made -> Matchers.read(factory, made.items, subject))
        .orElseThrow(() -> NoUpdate.notAValue(call));
  }

  private List<Expected> verification() {
    Matcher times = TIMES.matcher(failed.message);
    if (times.find()) {
      return call.getScope().orElseThrow().findAll(MethodCallExpr.class).stream()
          .filter(mode -> mode.getNameAsString().equals("times"))
          .map(
              mode ->
                  new Expected(mode.getArgument(0), count(times.group(1)), count(times.group(2))))
          .toList();
    }
    List<Value> given = new ArrayList<>(failed.calls.get(0).items);
    if (given.size() != call.getArguments().size() && !given.isEmpty()) {
      given.addAll(given.remove(given.size() - 1).items);
    }
    Optional<Integer> closest =
        IntStream.range(0, failed.unverified.size())
            .filter(i -> failed.unverified.get(i).items.size() == call.getArguments().size())
            .filter(i -> given.size() == call.getArguments().size() && !claimed.contains(claim(i)))
            .boxed()
            .min(
                Comparator.comparingInt(
                    i -> distance(differences(given, failed.unverified.get(i)))));
    closest.ifPresent(i -> claimed.add(claim(i)));
    return closest.map(i -> differences(given, failed.unverified.get(i))).orElse(List.of());
  }

  private String claim(int index) {
    return call.getNameAsString() + index + failed.unverified.get(index).key();
  }

  /** With matchers the mock is given dummies, so only a constant in {@code eq} tells the value. */
  private List<Expected> differences(List<Value> given, Value actual) {
    List<Expected> found = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      Expression code = call.getArgument(i);
      Value now = actual.items.get(i);
      String matcher = code.toMethodCallExpr().map(MethodCallExpr::getNameAsString).orElse("");
      if (matcher.equals("eq")) {
        Expression inner = code.asMethodCallExpr().getArgument(0);
        Constants.of(inner)
            .filter(
                was ->
                    !Constants.gives(was, now)
                        && (was.kind != Value.Kind.ENUM || now.kind == was.kind))
            .ifPresent(was -> found.add(new Expected(inner, was, now)));
      } else if (!matcher.matches(
              "any\\w*|is\\w+|\\w+That|capture|same|notNull|nullable|contains|matches")
          && !given.get(i).key().equals(now.key())) {
        found.add(new Expected(code, given.get(i), now));
      }
    }
    return found;
  }

  private static int distance(List<Expected> differences) {
    return differences.stream()
        .mapToInt(each -> TextAlignment.distance(each.was().toString(), each.now().toString()))
        .sum();
  }

  private static Value count(String digits) {
    return Value.number(Integer.parseInt(digits));
  }
}
