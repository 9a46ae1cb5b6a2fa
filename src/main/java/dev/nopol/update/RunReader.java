package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestResult;
import dev.nopol.worker.assertion.AssertionLog;
import dev.nopol.worker.assertion.FailedAssertion;
import dev.nopol.worker.assertion.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads one run of an outdated test, and says which values have to change.
 *
 * @param earlier the changes that the run already had
 */
record RunReader(
    Declarations declarations,
    NewValues newValues,
    OutdatedTest test,
    List<ValueChange> earlier,
    Function<List<StackTraceElement>, TestStack> stacks) {
  private static final Pattern MOCKITO_PLACE =
      Pattern.compile("-> at ([\\w.$]+)\\.([\\w$<>]+)\\(([\\w$]+\\.java):(\\d{1,9})\\)");

  /**
   * No changes if the test is green.
   *
   * @throws NoUpdate if it needs more than new values
   */
  List<ValueChange> read(TestResult run) {
    AssertionLog log = AssertionLog.read(run.probeData());
    Failure failure = run.failure();
    if (log.failures.isEmpty() && run.outcome() == Outcome.PASSED) {
      return List.of();
    }
    for (String place : log.staleStubs) {
      throw staleStub(place);
    }
    List<ValueChange> changes = new ArrayList<>();
    Set<String> claimed = new HashSet<>();
    log.failures.forEach(failed -> changes.addAll(read(failed, claimed)));
    if (failure != null) {
      otherException(failure).ifPresent(changes::add);
      declarations
          .methodOf(test.id())
          .flatMap(method -> RuleMessage.in(failure, method))
          .ifPresent(
              rule ->
                  changes.addAll(
                      changes(
                          rule.call(), List.of(rule.expected()), stacks.apply(failure.frames()))));
    }
    // A crash may only follow from a value that is wrong as yet; the next run will tell.
    if (changes.isEmpty()) {
      throw whyRed(run);
    }
    return changes;
  }

  private List<ValueChange> read(FailedAssertion failed, Set<String> claimed) {
    TestStack stack = stacks.apply(failed.stack);
    List<NoUpdate> refusals = new ArrayList<>();
    List<MethodCallExpr> calls =
        stack.frames().stream()
            .limit(1)
            .flatMap(frame -> frame.calls(failed.calls.get(0).type))
            .toList();
    for (MethodCallExpr call : calls) {
      AssertionReader reader = new AssertionReader(call, failed, claimed);
      try {
        if (reader.isOfABoolean() && calls.size() == 1) {
          return List.of(opposite(call));
        }
        for (List<Expected> reading : reader.readings()) {
          try {
            return changes(call, reading, stack);
          } catch (NoUpdate refusal) {
            refusals.add(refusal);
          }
        }
      } catch (NoUpdate refusal) {
        refusals.add(refusal);
      }
    }
    if (calls.stream().anyMatch(this::wasUpdated)) {
      throw unsteady(calls.get(0));
    }
    throw refusals.isEmpty()
        ? NoUpdate.notAValue(stack.innermostCall().orElse(null))
        : refusals.get(0);
  }

  private List<ValueChange> changes(MethodCallExpr call, List<Expected> reading, TestStack stack) {
    List<ValueChange> changes = new ArrayList<>();
    for (Expected expected : reading) {
      Value now = expected.now();
      String was = expected.was().toString();
      if (now.kind == Value.Kind.CLASS && call.getNameAsString().endsWith("InstanceOf")) {
        requireOnPurpose(call, now.text, now.type);
      }
      ValueRewrite rewrite = new ValueRewrite();
      new ValueWriter(
              new Origins(declarations, test, stack, expected.code()),
              rewrite,
              expected.tolerance())
          .write(expected);
      if (rewrite.replacements.isEmpty()) {
        throw NoUpdate.notAValue(call);
      }
      newValues.require(call, was, now.toString());
      // An object's text need not show all that was written.
      rewrite.replacements.forEach(each -> newValues.require(call, was, each.edit().text()));
      changes.add(new ValueChange(call, was, now.toString(), rewrite.replacements));
    }
    if (changes.isEmpty()) {
      throw NoUpdate.notAValue(call);
    }
    return changes;
  }

  private ValueChange opposite(MethodCallExpr call) {
    if (wasUpdated(call)) {
      throw unsteady(call);
    }
    String name = call.getNameAsString();
    String other = Objects.requireNonNull(AssertionReader.OPPOSITES.get(name));
    ValueRewrite rewrite = new ValueRewrite();
    rewrite.replace(call.getName(), other);
    if (call.getScope().isEmpty()) {
      rewrite.importBeside(name, other, call);
    }
    boolean was = name.endsWith("True");
    return new ValueChange(call, String.valueOf(was), String.valueOf(!was), rewrite.replacements);
  }

  /** For {@code assertThrows} and {@code @Test(expected = ...)}, where another type is thrown. */
  private Optional<ValueChange> otherException(Failure failure) {
    Failure thrown = failure.cause();
    if (thrown == null
        || !failure
            .message()
            .matches("(?is).*(unexpected exception|expected .* (but got|was thrown)).*")) {
      return Optional.empty();
    }
    Optional<ClassExpr> expected =
        Stream.<Node>concat(
                stacks.apply(failure.frames()).frames().stream()
                    .limit(1)
                    .flatMap(TestStack.Frame::calls)
                    .filter(
                        call -> call.getNameAsString().matches("(assert|expect)Throws(Exactly)?"))
                    .flatMap(
                        call -> call.getArguments().stream().filter(ClassExpr.class::isInstance)),
                declarations
                    .methodOf(test.id())
                    .flatMap(method -> method.getAnnotationByName("Test"))
                    .stream())
            .flatMap(node -> node.findAll(ClassExpr.class).stream())
            .filter(type -> failure.message().contains(type.getType().asString()))
            .findFirst();
    return expected.map(
        type -> {
          requireOnPurpose(
              type, thrown.type(), thrown.origin().map(StackTraceElement::getClassName).orElse(""));
          ValueRewrite rewrite = new ValueRewrite();
          String name = rewrite.nameOf(thrown.type(), type);
          rewrite.replace(type.getType(), name);
          TestCode.around(type, VariableDeclarator.class)
              .map(VariableDeclarator::getType)
              .filter(type.getType()::equals)
              .forEach(declared -> rewrite.replace(declared, name));
          if (rewrite.replacements.isEmpty() || wasUpdated(type)) {
            throw unsteady(type);
          }
          return new ValueChange(type, type.getType().asString(), name, rewrite.replacements);
        });
  }

  private void requireOnPurpose(Node place, String type, String thrower) {
    if (NewValues.isCrash(type)
        || type.matches("java\\.lang\\.(Throwable|(Runtime)?Exception)|.*Error")
        || !declarations.code().isInMainCode(thrower)) {
      throw new NoUpdate(
          place, "The code now throws " + simple(type) + ", which looks like a crash.");
    }
  }

  private NoUpdate whyRed(TestResult run) {
    Failure failure = run.failure();
    if (failure == null || failure.type().isEmpty()) {
      return new NoUpdate(null, "The test does not run to its end.");
    } else if (failure.type().matches("org\\.mockito\\..*Stubbing.*")) {
      return staleStub(failure.message().replaceFirst("(?s).*has following stubbing", ""));
    }
    Failure inTest =
        failure
            .chain()
            .filter(each -> stacks.apply(each.frames()).innermostCall().isPresent())
            .findFirst()
            .orElse(failure);
    Node place = stacks.apply(inTest.frames()).innermostCall().orElse(null);
    if (inTest.type().matches(".*(Assertion|Comparison|MultipleFailures|mockito).*")) {
      return NoUpdate.notAValue(place);
    }
    boolean isRefusal =
        !NewValues.isCrash(inTest.type())
            && !inTest.type().endsWith("Error")
            && inTest.frames().stream()
                .anyMatch(frame -> declarations.code().isInMainCode(frame.getClassName()));
    return new NoUpdate(
        place,
        isRefusal
            ? "The code now refuses the test's input with "
                + simple(inTest.type())
                + ". Change the input, or expect that."
            : "The test crashes with " + simple(inTest.type()) + ", which no test should expect.");
  }

  private NoUpdate staleStub(String mockitosWords) {
    Matcher at = MOCKITO_PLACE.matcher(mockitosWords);
    List<StackTraceElement> frames =
        at.find()
            ? List.of(
                new StackTraceElement(
                    at.group(1), at.group(2), at.group(3), Integer.parseInt(at.group(4))))
            : List.of();
    return new NoUpdate(
        stacks.apply(frames).innermostCall().orElse(null),
        "This stub no longer matches what the code calls. Change the stub, not the expected value.");
  }

  private boolean wasUpdated(Node assertion) {
    return earlier.stream().anyMatch(change -> TestCode.same(change.assertion(), assertion));
  }

  static NoUpdate unsteady(Node assertion) {
    return new NoUpdate(assertion, "The value differs each time that the assertion runs.");
  }

  private static String simple(String type) {
    return type.replaceFirst(".*[.$]", "");
  }
}
