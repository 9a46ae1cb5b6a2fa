package dev.nopol.baseline;

import dev.nopol.base.Deadline;
import dev.nopol.base.Wording;
import dev.nopol.project.Build;
import dev.nopol.project.Project;
import dev.nopol.project.ReportedTest;
import dev.nopol.project.Reports;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tests' results on the unchanged code, and which of the red ones are to be repaired. */
public final class Baseline {
  final TestChoice choice;
  final Reports reports;
  final SuiteResults suite;
  public final Project project;
  private List<TestName> wanted;
  private Set<TestId> excused = Set.of();
  private Predicate<TestId> toRepair = test -> true;
  private BuildCheck check = BuildCheck.NONE;
  private boolean corrected;

  Baseline(TestChoice choice, Project project, Reports reports, SuiteResults suite) {
    this.choice = choice;
    this.project = project;
    this.reports = reports;
    this.suite = suite;
    this.wanted = TestName.parseAll(choice.named());
  }

  /** A baseline of other results for the same classes, of whose red tests only some count. */
  public Baseline replacedBy(TestBench other, List<TestResult> replacements, Set<TestId> red) {
    Baseline replaced = with(suite.replacedBy(other, replacements));
    replaced.wanted = List.of();
    replaced.toRepair = red::contains;
    return replaced;
  }

  /** Has the build check this baseline; see {@link BuildCheck#start}. */
  public Baseline checkedBy(Build build, Duration compileTime, Deadline deadline, boolean beside) {
    Baseline checked = with(suite.without(Set.of()));
    checked.check = BuildCheck.start(this, build, compileTime, deadline, beside);
    return checked;
  }

  public BuildCheck check() {
    return check;
  }

  /** Whether the build has the same tests red. It waits for the build. */
  public boolean standsInTheBuild() {
    return corrected || check.agrees();
  }

  /** Whether the build has already said otherwise, or has failed. It does not wait. */
  public boolean isKnownToFall() {
    return !corrected && check.hasObjected();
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

  /**
   * Sentences on what is amiss with the red build's reports, such as a test that is not run here.
   */
  public Optional<String> notFound() {
    return choice.reports() == null ? Optional.empty() : ReportNotes.on(reports, choice, suite);
  }

  /** A sentence on the test classes that did not run to their end, if there are any. */
  public Optional<String> givenUp() {
    int classes = (int) suite.all().stream().filter(TestResult::wasGivenUp).count();
    return classes == 0
        ? Optional.empty()
        : Optional.of(
            "So many tests hang that Nopol did not finish "
                + Wording.count(classes, "test class")
                + ". A longer --timeout waits for more.");
  }

  /** Whether the user wants to hear about this test. */
  public boolean concerns(TestId test) {
    return toRepair.test(test)
        && !excused.contains(test)
        && !skips(test.fullName())
        && (wanted.isEmpty() || wanted.stream().anyMatch(name -> name.matches(test)));
  }

  /** Whether the configuration or the build leaves out {@code package.Class#method}. */
  public boolean skips(String test) {
    return choice.skips().test(test);
  }

  /** Tests that ran to a verdict. */
  public List<TestResult> results() {
    return suite.all().stream().filter(test -> test.outcome() != Outcome.SKIPPED).toList();
  }

  public List<TestResult> passing() {
    return suite.all().stream().filter(test -> test.outcome() == Outcome.PASSED).toList();
  }

  /** How many tests are green for the build. */
  public int greenCount() {
    return passing().size() + excused.size();
  }

  /** The red tests that are to be repaired. */
  public List<TestResult> failing() {
    return suite.all().stream().filter(this::isToRepair).toList();
  }

  /** The results of tests that the build names, running their classes if they have not run. */
  public List<TestResult> resultsOf(String reportedName) {
    TestName name = TestName.parse(reportedName).withoutArguments();
    suite.run(suite.classesOf(List.of(name)));
    return suite.matching(name);
  }

  boolean isToRepair(TestResult test) {
    return test.outcome().isRed() && concerns(test.id());
  }

  /** Whether the user wants to hear about a test of the build's. Without a name it may be any. */
  boolean concernsReported(ReportedTest test) {
    return test.className().isEmpty()
        || (!skips(test.name())
            && (wanted.isEmpty() || wanted.stream().anyMatch(name -> name.mayBe(test))));
  }

  /** The classes of the tests that the user named. */
  Set<String> namedClasses() {
    return Set.copyOf(
        classesHolding(
            wanted.stream()
                .flatMap(name -> suite.matching(name).stream())
                .map(test -> test.id().className())
                .distinct()
                .toList()));
  }

  /** The same without some red tests, and with some classes run through the build. */
  Baseline corrected(Set<TestId> green, Build build, Set<TestClass> routed, Set<String> methods) {
    Baseline next = with(suite.without(routed));
    next.corrected = true;
    next.excused = green;
    if (!routed.isEmpty()) {
      suite.bench.runThrough(build, routed, methods);
      next.suite.run(List.copyOf(routed));
    }
    return next;
  }

  private Baseline with(SuiteResults results) {
    Baseline copy = new Baseline(choice, project, reports, results);
    copy.wanted = wanted;
    copy.excused = excused;
    copy.toRepair = toRepair;
    copy.check = check;
    copy.corrected = corrected;
    return copy;
  }
}
