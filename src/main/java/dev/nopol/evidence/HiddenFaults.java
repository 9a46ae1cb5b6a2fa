package dev.nopol.evidence;

import dev.nopol.angelic.Goal;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.TestAssertions;
import dev.nopol.bytecode.ValueOrigins;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.expression.Terms;
import dev.nopol.rules.Shapes;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.sites.SkippedWork;
import dev.nopol.testing.Failure;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trial.Fix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a new clause or guard that hides a fault from one that mends it. */
public final class HiddenFaults {
  private final Function<String, ClassIndex> testClasses;
  private final LineIndex lines;

  /** Once one patch's check has shown where a crash comes from, that holds against all others. */
  private final Map<TestId, String> madeByTheProject = new HashMap<>();

  private final Map<TestId, String> madeByTheTest = new HashMap<>();

  /** {@code testClasses} reads the tests' bytecode, by module. */
  public HiddenFaults(Function<String, ClassIndex> testClasses, LineIndex lines) {
    this.testClasses = testClasses;
    this.lines = lines;
  }

  /**
   * Why the fix may only hide a fault, if it may.
   *
   * @param rivals the other fixes that pass
   * @param mended the failing tests that it turns green, as they failed
   */
  synchronized Optional<String> why(Fix fix, List<Fix> rivals, List<TestResult> mended) {
    Fix.Probed probed = fix.probed();
    if (probed == null || !probed.invents() || fix.restores()) {
      return Optional.empty();
    } else if (SkippedWork.losesAValue(probed.change())) {
      return Optional.of("It quietly drops a value that was to be stored.");
    }
    List<TestResult> crashed =
        mended.stream().filter(red -> red.failure() != null && Goal.crashes(red)).toList();
    if (crashed.isEmpty()) {
      return wrongValueAmong(rivals, fix, probed.site());
    }
    Stream.concat(Stream.of(fix), rivals.stream())
        .flatMap(each -> each.byProbe().stream())
        .forEach(each -> trace(each, crashed.get(0)));
    TestId first = crashed.get(0).id();
    if (madeByTheProject.containsKey(first)) {
      return Optional.of(madeByTheProject.get(first));
    } else if (probed.change().throwsWhatIsExpected()
        || (probed.exitMatters() && mended.stream().anyMatch(this::checksAValue))) {
      return Optional.empty();
    }
    return Optional.of(
        "The failing test asserts no value that the new path yields."
            + madeByTheTest.getOrDefault(first, ""));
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

  /** Notes the origin of each value whose nullness or type the fix newly asks for. */
  private void trace(Fix.Probed fix, TestResult red) {
    Failure cause = rootCause(red);
    boolean isNull = cause.type().equals(NullPointerException.class.getName());
    if (!isNull && !cause.type().equals(ClassCastException.class.getName())) {
      return;
    }
    Site site = fix.site();
    Set<String> executed =
        Arrays.stream(red.lines())
            .mapToObj(lines.lines()::get)
            .map(line -> line.file().getFileName() + ":" + line.line())
            .collect(Collectors.toSet());
    ValueOrigins origins =
        new ValueOrigins(
            testClasses.apply(red.id().module()),
            site.parsed.library.classes()::isProjectClass,
            (file, line) -> executed.contains(file + ":" + line),
            cause.frames());
    for (Expr subject : checkedBy(fix.change())) {
      String start = "The " + (isNull ? "null" : "value") + " in `" + Printer.print(subject) + "` ";
      // Whoever made an array answers for its elements.
      Expr named = subject instanceof Expr.Element ? subject.children().get(0) : subject;
      origins
          .of(
              site.scope.enclosing().get(0),
              site.line(),
              Terms.nameOf(named),
              isNull && named.equals(subject))
          .ifPresent(
              origin -> {
                if (origin.isTestInput()) {
                  madeByTheTest.putIfAbsent(red.id(), " " + start + origin.how() + ".");
                } else {
                  madeByTheProject.putIfAbsent(red.id(), start + origin.how() + ".");
                }
              });
    }
  }

  private static List<Expr> checkedBy(Change change) {
    return change.newClauses().stream()
        .flatMap(Expr::nodes)
        .filter(node -> Shapes.isNullCheck(node) || node instanceof Expr.InstanceOf)
        .map(check -> check.children().get(0))
        .distinct()
        .toList();
  }

  private static Failure rootCause(TestResult red) {
    return Stream.iterate(red.failure(), Objects::nonNull, Failure::cause)
        .reduce((outer, inner) -> inner)
        .orElseThrow();
  }
}
