package dev.nopol.baseline;

import dev.nopol.base.Deadline;
import dev.nopol.base.UserException;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The tests' results on the unchanged code. Where the failures are named, it runs their classes and
 * the closest others, and leaves the rest to the project's own build at the end.
 */
public final class Baseline {
  private static final int MOST_NEIGHBOURS = 8;

  /** With fewer classes to go, the suite ends before other work could get under way. */
  private static final int FEWEST_CLASSES_TO_OVERLAP = 4;

  private final TestChoice choice;
  private final Project project;
  private final TestBench bench;
  private final Set<TestClass> ran = new HashSet<>();
  private final List<TestResult> results = new ArrayList<>();
  private final Set<TestId> excused = new HashSet<>();
  private List<TestName> wanted = List.of();
  private List<TestName> reported = List.of();
  private BuildCheck check = BuildCheck.NONE;
  private boolean overruled;
  private Predicate<TestId> toRepair = test -> true;

  private Baseline(TestChoice choice, Project project, TestBench bench) {
    this.choice = choice;
    this.project = project;
    this.bench = bench;
  }

  /** Runs the tests that the choice calls for. */
  public static Baseline run(TestChoice choice, Project project, TestBench bench) {
    return run(choice, project, bench, soFar -> {});
  }

  /** If the whole suite runs, {@code atFirstRed} gets what is known when a class has ended red. */
  public static Baseline run(
      TestChoice choice, Project project, TestBench bench, Consumer<Baseline> atFirstRed) {
    Baseline baseline = new Baseline(choice, project, bench);
    baseline.wanted = choice.named().stream().map(TestName::parse).toList();
    List<TestName> named =
        TestChoice.namedIn(choice.named(), choice.reports()).stream().map(TestName::parse).toList();
    baseline.reported = baseline.wanted.isEmpty() ? named : List.of();
    List<TestClass> own = baseline.classesOf(named);
    // Without a build to run the rest, or with a name that is no class of its own, all must run.
    boolean narrow =
        !named.isEmpty()
            && choice.hasBuild()
            && named.stream().allMatch(name -> own.stream().anyMatch(name::isIn));
    if (narrow) {
      baseline.runClasses(Stream.concat(own.stream(), baseline.neighbours(own)).toList());
    }
    if (!narrow || baseline.failing().isEmpty()) {
      baseline.runClasses(bench.testClasses(), baseline.watchingFor(atFirstRed));
    }
    baseline.wanted.forEach(baseline::require);
    return baseline;
  }

  /**
   * Runs no more classes than it takes to find the named tests, and returns those in that order.
   */
  public static List<TestResult> runNamed(
      TestChoice choice, Project project, TestBench bench, List<String> names) {
    Baseline baseline = new Baseline(choice, project, bench);
    List<TestName> named = names.stream().map(TestName::parse).toList();
    baseline.runClasses(baseline.classesOf(named));
    if (named.stream().anyMatch(name -> baseline.matching(name).isEmpty())) {
      baseline.runClasses(bench.testClasses());
    }
    return named.stream().flatMap(name -> baseline.require(name).stream()).toList();
  }

  /** A baseline of other results for the same classes, of whose red tests only some count. */
  public Baseline replacedBy(TestBench other, List<TestResult> replacements, Set<TestId> red) {
    Baseline replaced = emptied(other);
    replaced.wanted = List.of();
    replaced.results.addAll(replacements);
    replaced.toRepair = red::contains;
    return replaced;
  }

  /** Has the build check this baseline; see {@link BuildCheck#start}. */
  public Baseline checkedBy(Build build, Duration compileTime, Deadline deadline, boolean beside) {
    Baseline checked = emptied(bench);
    checked.results.addAll(results);
    checked.check = BuildCheck.start(this, build, compileTime, deadline, beside);
    return checked;
  }

  public BuildCheck check() {
    return check;
  }

  /** Whether this has the tests red that the build has. It waits for the build's word. */
  public boolean standsInTheBuild() {
    return overruled || check.agrees();
  }

  /** Whether the build has already said otherwise, or has failed. It does not wait. */
  public boolean isKnownToFall() {
    return !overruled && check.hasObjected();
  }

  /** Whether a test is red for our runner alone. */
  public boolean isExcused(TestId test) {
    return excused.contains(test);
  }

  /** Whether the build gives a red test of this module further tries. */
  public boolean reruns(String module) {
    return project.modules().stream()
        .anyMatch(
            each ->
                each.name().equals(module)
                    && each.tests() != null
                    && each.tests().forking().reruns());
  }

  /** The build's classes that hold tests named {@code package.Class#method}, or suites of them. */
  public List<String> classesHolding(List<String> names) {
    return names.stream()
        .flatMap(
            name ->
                Stream.concat(
                    Stream.of(ReportedTest.outermost(TestName.parse(name).className())),
                    resultsOf(name).stream().map(test -> Selectors.classOf(test.id()).name())))
        .distinct()
        .toList();
  }

  /** A sentence on the red build's failures that name no test that the build runs here. */
  public Optional<String> notFound() {
    List<TestName> missing =
        reported.stream()
            .filter(name -> !skips(name.toString()) && matching(name).isEmpty())
            .toList();
    return missing.stream()
        .findFirst()
        .map(
            name ->
                "The reports name "
                    + name
                    + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "")
                    + " as failing, but the build runs no such test here. Pass the red build's profiles and properties with --build-arg.");
  }

  List<TestResult> withSkipped() {
    return List.copyOf(results);
  }

  TestChoice choice() {
    return choice;
  }

  /** The classes of the tests that the user named. */
  Set<String> namedClasses() {
    return Set.copyOf(
        classesHolding(
            wanted.stream()
                .flatMap(name -> matching(name).stream())
                .map(test -> test.id().className())
                .distinct()
                .toList()));
  }

  /** The same without some red tests, and with some classes run through the build. */
  Baseline overruled(Set<TestId> green, Build build, Set<TestClass> routed, Set<String> methods) {
    Baseline next = emptied(bench);
    next.overruled = true;
    next.excused.addAll(green);
    results.stream()
        .filter(test -> !routed.contains(Selectors.classOf(test.id())))
        .forEach(next.results::add);
    if (!routed.isEmpty()) {
      bench.runThrough(build, routed, methods);
      next.ran.removeAll(routed);
      next.runClasses(List.copyOf(routed));
    }
    return next;
  }

  /** All of this but its results. */
  private Baseline emptied(TestBench other) {
    Baseline copy = new Baseline(choice, project, other);
    copy.ran.addAll(ran);
    copy.excused.addAll(excused);
    copy.wanted = wanted;
    copy.reported = reported;
    copy.toRepair = toRepair;
    copy.check = check;
    copy.overruled = overruled;
    return copy;
  }

  /** Whether the user wants to hear about {@code package.Class#method}. */
  boolean concerns(String name) {
    TestName test = TestName.parse(name);
    return concerns(new TestId("", test.className(), test.method(), name));
  }

  /** Whether the user wants to hear about this test. */
  public boolean concerns(TestId test) {
    return toRepair.test(test)
        && !excused.contains(test)
        && !choice.skips().test(test.fullName())
        && (wanted.isEmpty() || wanted.stream().anyMatch(name -> name.matches(test)));
  }

  /** Whether the configuration or the build leaves out {@code package.Class#method}. */
  public boolean skips(String test) {
    return choice.skips().test(test);
  }

  /** Tests that ran to a verdict. */
  public List<TestResult> results() {
    return results.stream().filter(test -> test.outcome() != Outcome.SKIPPED).toList();
  }

  public List<TestResult> passing() {
    return results.stream().filter(test -> test.outcome() == Outcome.PASSED).toList();
  }

  /** How many tests are green for the build. */
  public int greenCount() {
    return passing().size() + excused.size();
  }

  /** The red tests that are to be repaired. */
  public List<TestResult> failing() {
    return results.stream().filter(test -> test.outcome().isRed() && concerns(test.id())).toList();
  }

  /** The results of tests that the build names, running their classes if they have not run. */
  public List<TestResult> resultsOf(String reportedName) {
    TestName name = TestName.parse(reportedName).withoutArguments();
    runClasses(classesOf(List.of(name)));
    return matching(name);
  }

  private List<TestResult> matching(TestName name) {
    return results.stream().filter(test -> name.matches(test.id())).toList();
  }

  private List<TestResult> require(TestName name) {
    List<TestResult> found = matching(name);
    if (found.isEmpty()) {
      throw new UserException(
          "No test that the build runs is named "
              + name
              + ". Name a test as Class or Class#method, and pass a profile that it needs with --build-arg.");
    }
    return found;
  }

  private List<TestClass> classesOf(List<TestName> names) {
    return bench.testClasses().stream()
        .filter(c -> names.stream().anyMatch(name -> name.isIn(c)))
        .toList();
  }

  private Consumer<List<TestResult>> watchingFor(Consumer<Baseline> firstRed) {
    Baseline soFar = emptied(bench);
    AtomicInteger left = new AtomicInteger(bench.testClasses().size() - ran.size());
    return ofClass -> {
      if (left.decrementAndGet() >= FEWEST_CLASSES_TO_OVERLAP) {
        soFar.results.addAll(ofClass);
        if (!soFar.failing().isEmpty()) {
          left.set(0);
          firstRed.accept(soFar);
        }
      }
    };
  }

  private void runClasses(List<TestClass> classes) {
    runClasses(classes, ofClass -> {});
  }

  private void runClasses(List<TestClass> classes, Consumer<List<TestResult>> early) {
    List<TestClass> fresh =
        bench.testClasses().stream().filter(c -> classes.contains(c) && !ran.contains(c)).toList();
    if (!fresh.isEmpty()) {
      ran.addAll(fresh);
      results.addAll(bench.runClasses(fresh, early));
    }
  }

  private Stream<TestClass> neighbours(List<TestClass> own) {
    List<TestClass> all = bench.testClasses();
    return all.size() <= 2 * MOST_NEIGHBOURS
        ? all.stream()
        : Neighbours.of(project, own, all).limit(MOST_NEIGHBOURS);
  }
}
