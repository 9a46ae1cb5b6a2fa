package dev.nopol.angelic;

import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.List;
import java.util.Optional;

/** What a failing test must do for a forced value or a candidate to count. */
public record Goal(TestResult red, boolean progressSuffices) {
  public TestId test() {
    return red.id();
  }

  public boolean isMetBy(TestResult result) {
    return result.outcome() == Outcome.PASSED || (progressSuffices && getsFurther(result, red));
  }

  /** Whether the test ended as it does on the unchanged code; one that hangs may end in any way. */
  public boolean failsAsBefore(TestResult result) {
    return red.outcome() != Outcome.FAILED
        || (result.outcome() == Outcome.FAILED
            && typeOf(result).equals(typeOf(red))
            && !getsFurther(red, result));
  }

  /** Whether the test only met a class whose initializer had failed in an earlier test. */
  public static boolean isAftermath(TestResult test) {
    return test.causes()
        .anyMatch(failure -> failure.type().equals("java.lang.NoClassDefFoundError"));
  }

  /** Whether the test fails in a static initializer, which runs once for each class loader. */
  public boolean failsInInitializer() {
    return isAftermath(red)
        || red.causes()
            .flatMap(failure -> failure.frames().stream())
            .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
  }

  /** Whether the test's class could not be initialized or instantiated. */
  public static boolean failsBeforeItBegins(TestResult test) {
    return isAftermath(test)
        || test.causes()
            .flatMap(failure -> failure.frames().stream())
            .anyMatch(
                frame ->
                    frame.getClassName().equals(test.id().className())
                        && frame.getMethodName().endsWith("init>"));
  }

  /** Whether the code under test threw or hung, rather than an assertion failing. */
  public static boolean crashes(TestResult red) {
    Failure failure = red.failure();
    return failure == null || failure.cause() != null || !isAssertion(failure);
  }

  /** Whether a check in the test failed, rather than the code throwing. */
  public static boolean isAssertion(Failure failure) {
    return failure.type().matches(".*(Assertion|Comparison|MultipleFailures).*");
  }

  private static String typeOf(TestResult result) {
    return Optional.ofNullable(result.failure()).map(Failure::type).orElse("");
  }

  /** Whether {@code later} fails at a later line of the test than {@code earlier} does. */
  public static boolean getsFurther(TestResult later, TestResult earlier) {
    List<StackTraceElement> now = framesInTest(later);
    List<StackTraceElement> before = framesInTest(earlier);
    for (int depth = 1; depth <= Math.min(now.size(), before.size()); depth++) {
      StackTraceElement one = now.get(now.size() - depth);
      StackTraceElement other = before.get(before.size() - depth);
      if (!one.getMethodName().equals(other.getMethodName())) {
        return false;
      } else if (one.getLineNumber() != other.getLineNumber()) {
        return one.getLineNumber() > other.getLineNumber();
      }
    }
    return false;
  }

  /** The failure's frames in the file of the test method, innermost first. */
  public static List<StackTraceElement> framesInTest(TestResult result) {
    for (Failure failure : result.causes().toList()) {
      List<StackTraceElement> frames = failure.frames();
      String name = result.id().name();
      String outerClass = result.id().className().split("\\$", 2)[0];
      // An inherited test runs in its superclass's file.
      Optional<String> file =
          frames.stream()
              .filter(
                  f ->
                      name.startsWith(f.getMethodName()) || f.getClassName().startsWith(outerClass))
              .map(StackTraceElement::getClassName)
              .map(className -> className.split("\\$", 2)[0])
              .reduce((inner, outer) -> outer);
      if (file.isPresent()) {
        return frames.stream()
            .filter(f -> f.getClassName().split("\\$", 2)[0].equals(file.get()))
            .toList();
      }
    }
    return List.of();
  }
}
