package dev.nopol.evidence;

import dev.nopol.angelic.Goal;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.TestAssertions;
import dev.nopol.bytecode.ValueOrigins;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Terms;
import dev.nopol.expression.Type;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.sites.SkippedWork;
import dev.nopol.testing.Failure;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a new clause or guard that hides a fault from one that mends it. */
public final class HiddenFaults {
  /** A test for null or for a type, with its subject; or a catch. */
  private static final Pattern CHECK =
      Pattern.compile("(\\w+)(?:\\([^()]*\\))?\\s*(?:[!=]=\\s*null|instanceof)\\b|\\bcatch\\s*\\(");

  private final Function<String, ClassIndex> testClasses;
  private final LineIndex lines;
  private final Function<Path, ClassIndex> mainClasses;

  /** Once one patch's check has shown where a crash comes from, that holds against all others. */
  private final Map<TestId, String> madeByTheProject = new HashMap<>();

  private final Map<TestId, String> madeByTheTest = new HashMap<>();

  /** A value whose nullness or type a fix newly asks for, which a class reads from a line on. */
  private record Checked(
      Path file, Type reader, int line, String name, String code, boolean isElement) {}

  /**
   * {@code testClasses} reads the tests' bytecode by module, and {@code mainClasses} that beside a
   * source file.
   */
  public HiddenFaults(
      Function<String, ClassIndex> testClasses,
      Function<Path, ClassIndex> mainClasses,
      LineIndex lines) {
    this.testClasses = testClasses;
    this.lines = lines;
    this.mainClasses = mainClasses;
  }

  /**
   * Why the fix may only hide a fault, if it may.
   *
   * @param rivals the other fixes that pass
   * @param mended the failing tests that it turns green, as they failed
   */
  synchronized Optional<String> why(Fix fix, List<Fix> rivals, List<TestResult> mended) {
    Fix.Probed probed = decisionOf(fix).orElse(null);
    if (fix.restores() || (probed == null ? !addsACheck(fix.proposal()) : !probed.invents())) {
      return Optional.empty();
    } else if (probed != null && SkippedWork.losesAValue(probed.change())) {
      return Optional.of("It quietly drops a value that was to be stored.");
    }
    Optional<TestResult> crashed =
        mended.stream().filter(red -> red.failure() != null && Goal.crashes(red)).findFirst();
    if (crashed.isEmpty()) {
      return probed == null ? Optional.empty() : wrongValueAmong(rivals, fix, probed.site());
    }
    TestResult red = crashed.get();
    Stream.concat(Stream.of(fix), rivals.stream())
        .flatMap(each -> checkedBy(each, rootCause(red)))
        .forEach(value -> trace(value, red));
    if (madeByTheProject.containsKey(red.id())) {
      return Optional.of(madeByTheProject.get(red.id()));
    }
    boolean isAsserted =
        (probed == null || probed.exitMatters()) && mended.stream().anyMatch(this::checksAValue);
    boolean isWanted = isAsserted || (probed != null && probed.change().throwsWhatIsExpected());
    return isWanted
        ? Optional.empty()
        : Optional.of(
            "The failing test asserts no value that the new path yields."
                + madeByTheTest.getOrDefault(red.id(), ""));
  }

  private static Optional<String> wrongValueAmong(List<Fix> rivals, Fix fix, Site site) {
    return rivals.stream()
        .filter(rival -> rival.fixed().containsAll(fix.fixed()))
        .flatMap(rival -> rival.byProbe().stream())
        .map(Fix.Probed::site)
        .filter(other -> other.isValue() && other.isInSameMethodAs(site))
        .findFirst()
        .map(other -> "A wrong value on line " + other.line() + " explains the failure too.");
  }

  private boolean checksAValue(TestResult red) {
    List<StackTraceElement> frames = Goal.framesInTest(red);
    return frames.isEmpty() || TestAssertions.follow(testClasses.apply(red.id().module()), frames);
  }

  private void trace(Checked value, TestResult red) {
    Failure cause = rootCause(red);
    boolean isNull = cause.type().equals(NullPointerException.class.getName());
    if (!isNull && !cause.type().equals(ClassCastException.class.getName())) {
      return;
    }
    Set<String> executed =
        Arrays.stream(red.lines())
            .mapToObj(lines.lines()::get)
            .map(line -> line.file().getFileName() + ":" + line.line())
            .collect(Collectors.toSet());
    String start = "The " + (isNull ? "null" : "value") + " in `" + value.code() + "` ";
    new ValueOrigins(
            testClasses.apply(red.id().module()),
            mainClasses.apply(value.file())::isProjectClass,
            (file, line) -> executed.contains(file + ":" + line),
            cause.frames())
        .of(value.reader(), value.line(), value.name(), isNull && !value.isElement())
        .ifPresent(
            origin -> {
              if (origin.isTestInput()) {
                madeByTheTest.putIfAbsent(red.id(), " " + start + origin.how() + ".");
              } else {
                madeByTheProject.putIfAbsent(red.id(), start + origin.how() + ".");
              }
            });
  }

  /** Empty for a fix that is known only by its text. */
  private static Optional<Fix.Probed> decisionOf(Fix fix) {
    return fix.byProbe().filter(probed -> !probed.site().isValue());
  }

  private static boolean addsACheck(Proposal proposal) {
    return proposal.replacements().stream().anyMatch(edit -> newChecks(edit).findAny().isPresent());
  }

  private static Stream<MatchResult> newChecks(Replacement edit) {
    return CHECK
        .matcher(edit.after())
        .results()
        .filter(check -> !edit.before().contains(check.group()));
  }

  /** Mere text has no site, so its values are taken where the crash's stack passes its file. */
  private static Stream<Checked> checkedBy(Fix fix, Failure crash) {
    return decisionOf(fix)
        .map(probed -> checkedBy(probed.change()))
        .orElseGet(
            () -> fix.proposal().replacements().stream().flatMap(edit -> checkedBy(edit, crash)));
  }

  private static Stream<Checked> checkedBy(Replacement edit, Failure crash) {
    Path file = edit.file().path();
    return crash.frames().stream()
        .filter(frame -> String.valueOf(file.getFileName()).equals(frame.getFileName()))
        .flatMap(
            frame ->
                newChecks(edit)
                    .map(check -> check.group(1))
                    .filter(Objects::nonNull)
                    .map(
                        name ->
                            new Checked(
                                file,
                                new Type(frame.getClassName()),
                                frame.getLineNumber(),
                                name,
                                name,
                                false)));
  }

  private static Stream<Checked> checkedBy(Change change) {
    Site site = change.site();
    return change.newClauses().stream()
        .flatMap(Expr::nodes)
        .filter(node -> Shapes.isNullCheck(node) || node instanceof Expr.InstanceOf)
        .map(check -> check.children().get(0))
        .map(
            subject -> {
              // Whoever made an array answers for its elements.
              boolean isElement = subject instanceof Expr.Element;
              String name = Terms.nameOf(isElement ? subject.children().get(0) : subject);
              return new Checked(
                  site.file().path(),
                  site.scope.enclosing().get(0),
                  site.line(),
                  name,
                  Printer.print(subject),
                  isElement);
            });
  }

  private static Failure rootCause(TestResult red) {
    return red.causes().reduce((outer, inner) -> inner).orElseThrow();
  }
}
