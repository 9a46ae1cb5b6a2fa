package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.Quote;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads from a failure that a test wants a service, a file, a program or a JDK that is not here.
 */
final class OutsideNeeds {
  /** A test that loops this often is at work, and may be in an endless loop. */
  private static final int MANY_STEPS = 100_000;

  /** Tests that are about something being absent, for which the code should have had an answer. */
  private static final Pattern ABSENCE =
      Pattern.compile(
          "(?i)missing|absent|non.?exist|not.?exist|no.?such|not.?found|not.?there|invalid|unknown|bogus|offline|unreachable|unavailable|refused|unset|not.?set|fall.?back");

  private static final Pattern DOCKER =
      Pattern.compile(
          "(?i)valid Docker environment|Docker environment failed|connect to the Docker daemon|docker\\.sock");
  private static final Pattern JDK_TOO_NEW =
      Pattern.compile(
          "does not \"(opens|exports) [\\w.]+\" to unnamed module|does not export [\\w.]+ to unnamed module|Unsupported class file major version \\d+|Java \\d+ \\(\\d+\\) is not supported");
  private static final Pattern NO_SERVICE =
      Pattern.compile(
          "java\\.net\\.(UnknownHost|Connect|NoRouteToHost|PortUnreachable|Bind|SocketTimeout)Exception|.*\\.(\\w*ConnectTimeout|UnresolvedAddress|HttpHostConnect|Communications|SQL\\w*Connection|MongoTimeout|MongoSocket\\w*)Exception");
  private static final Pattern NO_SERVICE_TEXT =
      Pattern.compile(
          "Connection refused|Network is unreachable|Communications link failure|Connection to \\S+ refused");
  private static final Pattern NO_FILE =
      Pattern.compile(".*\\.(FileNotFound|NoSuchFile|AccessDenied)Exception");
  private static final Pattern PROGRAM = Pattern.compile("Cannot run program \"([^\"]+)\"");
  private static final Pattern TIMEOUT =
      Pattern.compile(".*\\.(TestTimedOut|ThreadTimeout|ConditionTimeout)Exception");
  private static final Pattern TIMEOUT_TEXT =
      Pattern.compile("\\) timed out after|^execution (exceeded timeout|timed out after)");
  private static final Pattern WAITING =
      Pattern.compile("(sleep|wait|park|poll|accept|connect|read|socketRead|doPoll|epollWait)\\w*");
  private static final Pattern WRITING =
      Pattern.compile("(?i).*(Output|Writer|\\.write|\\.create|\\.delete|\\.move).*");

  private OutsideNeeds() {}

  /** The reason to set the test aside, if there is one. */
  static Optional<String> of(RedTest test) {
    boolean aboutAbsence = isAboutAbsence(test);
    return test.causes().stream()
        // An assertion may expect any of these failures, and quote it.
        .dropWhile(RedTest::isAssertion)
        .flatMap(
            failure ->
                machine(failure)
                    .or(() -> otherJdk(failure, test))
                    .or(
                        () ->
                            aboutAbsence
                                ? Optional.empty()
                                : service(failure).or(() -> file(failure, test)))
                    .stream())
        .findFirst();
  }

  /** The reason, if the test ran out of time while it waited rather than looped or deadlocked. */
  static Optional<String> timeout(RedTest test) {
    List<Failure> causes = test.causes();
    boolean waits =
        causes.stream()
            .flatMap(
                failure ->
                    failure.frames().stream()
                        .filter(frame -> !frame.getClassName().startsWith("dev.nopol."))
                        .limit(1))
            .anyMatch(
                frame ->
                    frame.getClassName().matches("(java|jdk|sun)\\..*")
                        && WAITING.matcher(frame.getMethodName()).matches());
    boolean timedOut =
        test.result().outcome() == Outcome.TIMED_OUT
            ? waits
                && causes.stream().noneMatch(failure -> failure.message().startsWith("deadlocked"))
            : causes.stream()
                .anyMatch(
                    failure ->
                        TIMEOUT.matcher(failure.type()).matches()
                            || TIMEOUT_TEXT.matcher(failure.message()).find());
    String advice =
        test.result().outcome() == Outcome.TIMED_OUT
            ? " If it is only slow, raise --timeout, of which its time limit is a part."
            : "";
    return Optional.of(
            "It timed out while it waited, and not in a loop of the project's code." + advice)
        .filter(reason -> timedOut && test.result().steps() < MANY_STEPS);
  }

  static boolean isAboutAbsence(RedTest test) {
    return ABSENCE.matcher(test.result().id().methodName()).find();
  }

  private static Optional<String> machine(Failure failure) {
    if (DOCKER.matcher(failure.message()).find()) {
      return Optional.of("It wants Docker, which does not answer here.");
    } else if (failure.type().matches("java\\.awt\\.(HeadlessException|AWTError)")) {
      return Optional.of("It wants a display.");
    } else if (failure.type().equals("java.lang.UnsatisfiedLinkError")) {
      return Optional.of("It wants a native library: " + Quote.of(failure.message()) + ".");
    }
    return PROGRAM
        .matcher(failure.message())
        .results()
        .findFirst()
        .map(
            program ->
                "It wants the program "
                    + Quote.of(program.group(1))
                    + ", which cannot be run here.");
  }

  /** Where the main code itself reaches into the JDK, a guard may be missing. */
  private static Optional<String> otherJdk(Failure failure, RedTest test) {
    if (failure.type().equals("java.lang.UnsupportedClassVersionError")) {
      return Optional.of("It wants a newer JDK: " + Quote.of(failure.message()) + ".");
    }
    boolean inMainCode =
        failure
            .origin()
            .flatMap(test.files()::sourceOf)
            .filter(file -> !test.files().isTestSource(file))
            .isPresent();
    return JDK_TOO_NEW
        .matcher(failure.message())
        .results()
        .findFirst()
        .filter(words -> !inMainCode)
        .map(
            words -> "It wants an older JDK, or a newer library: " + Quote.of(words.group()) + ".");
  }

  private static Optional<String> service(Failure failure) {
    return NO_SERVICE.matcher(failure.type()).matches()
            || NO_SERVICE_TEXT.matcher(failure.message()).find()
        ? Optional.of(
            "It wants a service or port that it cannot reach: "
                + Quote.of(RedTest.simpleName(failure) + ": " + failure.message())
                + ".")
        : Optional.empty();
  }

  /** A file that the test or the code should have written is no matter of the environment. */
  private static Optional<String> file(Failure failure, RedTest test) {
    String name =
        failure
            .message()
            .replaceFirst(" \\([^(]*\\)$", "")
            .replace(test.files().project().root() + "/", "");
    boolean writes =
        failure.frames().stream()
            .takeWhile(frame -> frame.getClassName().matches("(java|sun|jdk)\\..*"))
            .anyMatch(
                frame ->
                    WRITING.matcher(frame.getClassName() + "." + frame.getMethodName()).matches());
    boolean byTheSystem =
        !failure.frames().isEmpty() && test.files().sourceOf(failure.frames().get(0)).isEmpty();
    boolean scratch =
        name.startsWith(System.getProperty("java.io.tmpdir"))
            || name.matches("(?is)(.*/)?(target|build|te?mp|junit\\d*)[/-].*");
    return NO_FILE.matcher(failure.type()).matches()
            && byTheSystem
            && !writes
            && !scratch
            && !ABSENCE.matcher(name).find()
            && !name.isBlank()
            && !isThere(name, test)
        ? Optional.of("It wants the file " + Quote.of(name) + ", which it cannot read here.")
        : Optional.empty();
  }

  private static boolean isThere(String name, RedTest test) {
    try {
      Path file = Path.of(name);
      return test.files()
          .tests()
          .anyMatch(tests -> Files.isReadable(tests.workingDirectory().resolve(file)));
    } catch (InvalidPathException noPath) {
      return true;
    }
  }
}
