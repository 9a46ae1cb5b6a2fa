package dev.nopol.diagnosis.culprit;

import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.TimeShare;
import dev.nopol.base.Wording;
import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.VariantCompiler.Variant;
import dev.nopol.git.ChangedFile;
import dev.nopol.patch.Token;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs tests with parts of the change taken back, within the limits, and never twice alike. */
public final class Reversals {
  private static final Variant NOT_TRIED = new Variant(false, List.of(), Map.of());

  private final RecentChange change;
  private final ProjectFiles files;
  private final VariantCompiler compiler;
  private final Rerun rerun;
  private final FullBuild build;
  private final Map<Set<Part>, Variant> variants = new HashMap<>();
  private final Map<Set<Part>, Map<TestId, TestResult>> known = new HashMap<>();
  private final TimeShare time;
  private int builds;
  private boolean guarded;

  public Reversals(
      RecentChange change,
      ProjectFiles files,
      VariantCompiler compiler,
      Rerun rerun,
      FullBuild build,
      TimeShare time) {
    this.time = time;
    this.change = change;
    this.files = files;
    this.compiler = compiler;
    this.rerun = rerun;
    this.build = build;
  }

  /** The results of the tests that could run; none if the variant does not compile. */
  public Map<TestId, TestResult> run(Collection<Part> parts, List<TestResult> tests) {
    Variant variant = variant(parts);
    Map<TestId, TestResult> results =
        known.computeIfAbsent(Set.copyOf(parts), key -> new HashMap<>());
    List<TestResult> open = tests.stream().filter(test -> !results.containsKey(test.id())).toList();
    if (variant.compiled() && !open.isEmpty()) {
      results.putAll(inTime(() -> execute(parts, variant.overlays(), open)));
      Debug.log(
          () ->
              "without "
                  + parts
                  + ": "
                  + results.values().stream().map(TestResult::outcome).toList());
    }
    return Map.copyOf(results);
  }

  /**
   * As {@link #run}, but after these other tests in place of the usual ones, and never from memory.
   */
  public Map<TestId, TestResult> runAfter(
      List<TestId> earlier, Collection<Part> parts, List<TestResult> tests) {
    Variant variant = variant(parts);
    return tests.isEmpty() || !variant.compiled()
        ? Map.of()
        : inTime(() -> rerun.runAfter(earlier, ids(tests), variant.overlays()));
  }

  /** Those that pass without the parts if the tests before them in their class run too. */
  List<TestResult> greenInTheirClass(Collection<Part> parts, List<TestResult> tests) {
    List<TestId> earlier =
        tests.stream()
            .flatMap(test -> rerun.classmatesBefore(test.id()).stream())
            .distinct()
            .toList();
    return ids(tests).containsAll(earlier)
        ? List.of()
        : green(runAfter(earlier, parts, tests), tests);
  }

  /** The tests' results with the lines that they execute; each line keeps its number. */
  public List<TestResult> cover(List<Part> parts, List<TestResult> tests) {
    Variant variant = variant(parts.stream().map(Part::onTheSameLines).toList());
    return variant.compiled()
        ? List.copyOf(inTime(() -> rerun.cover(ids(tests), variant.overlays())).values())
        : List.of();
  }

  /** Whether a test that passed in the suite fails on today's code without the others. */
  boolean isRedAlone(TestResult test) {
    return run(List.of(), List.of(test)).values().stream()
        .anyMatch(result -> result.outcome() != Outcome.PASSED);
  }

  /** What was found before the time limit passed must not be lost with it. */
  private Map<TestId, TestResult> inTime(Supplier<List<TestResult>> work) {
    time.stillAt(
        "Still running the red tests with parts of the change taken back: "
            + variants.size()
            + " tried");
    try {
      return work.get().stream()
          .collect(Collectors.toMap(TestResult::id, result -> result, (first, second) -> second));
    } catch (OutOfTime passed) {
      return Map.of();
    }
  }

  /** Empty if a part is no main Java code, or the rest does not compile without them. */
  public List<Overlay> mainClassesWithout(Collection<Part> parts) {
    return filesOf(parts).allMatch(file -> file.role() == FileRole.MAIN_SOURCE)
            && variant(parts).compiled()
        ? variant(parts).overlays()
        : List.of();
  }

  /** As {@link #run}, but by the project's own build, which can take back a file of any kind. */
  Map<TestId, TestResult> build(Collection<Part> parts, List<TestResult> tests) {
    if (areBuildsSpent()) {
      return Map.of();
    }
    builds++;
    time.announce(
        "Building a second copy with " + Wording.count(parts.size(), "hunk") + " taken back");
    return inTime(
        () ->
            build
                .run(filesOf(parts).map(file -> file.reversal(parts)).toList(), ids(tests))
                .orElse(List.of()));
  }

  boolean hasRunRed(Collection<Part> parts, TestResult test) {
    TestResult result = known.getOrDefault(Set.copyOf(parts), Map.of()).get(test.id());
    // With classes that no longer fit together, a test is red whatever the cause.
    return result != null && result.outcome().isRed() && variant(parts).misfits().isEmpty();
  }

  boolean isSpent() {
    return variants.size() >= DiagnosisLimits.REVERSALS || time.isOver();
  }

  boolean areBuildsSpent() {
    return builds >= DiagnosisLimits.BUILDS || time.isOver();
  }

  /** The parts, and those of {@code others} that they need to compile with the test. */
  List<Part> widened(List<Part> parts, List<Part> others, TestResult test) {
    List<Part> wider = new ArrayList<>(parts);
    Optional<Path> testFile = new RedTest(test, files).file();
    for (int round = 0; round < DiagnosisLimits.WIDENINGS; round++) {
      Variant variant = variant(wider);
      Map<Path, Set<String>> misfits = new HashMap<>(variant.misfits());
      if (variant.compiled()) {
        misfits.keySet().retainAll(testFile.stream().toList());
      }
      Set<String> names =
          misfits.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
      List<Part> open =
          others.stream()
              .filter(
                  part ->
                      !wider.contains(part)
                          && (!part.file().role().isTestSide()
                              || misfits.containsKey(files.resolve(part.file().path()))))
              .toList();
      List<Part> needed = open.stream().filter(part -> mentions(part, names)).toList();
      if (!wider.addAll(
          needed.isEmpty()
              ? open.stream()
                  .filter(part -> misfits.containsKey(files.resolve(part.file().path())))
                  .toList()
              : needed)) {
        break;
      }
    }
    return wider;
  }

  public static List<TestResult> green(Map<TestId, TestResult> results, List<TestResult> tests) {
    return tests.stream()
        .filter(
            test ->
                results.containsKey(test.id())
                    && results.get(test.id()).outcome() == Outcome.PASSED)
        .toList();
  }

  private static boolean mentions(Part part, Set<String> names) {
    return part.file().role().isSource()
        && Stream.concat(part.lost().stream(), part.gained().stream())
            .map(Token::text)
            .anyMatch(names::contains);
  }

  private Variant variant(Collection<Part> parts) {
    Set<Part> key = Set.copyOf(parts);
    try {
      return variants.containsKey(key)
              || (variants.size() < DiagnosisLimits.VARIANTS && !time.isOver())
          ? variants.computeIfAbsent(key, this::compile)
          : NOT_TRIED;
    } catch (OutOfTime passed) {
      return NOT_TRIED;
    }
  }

  private Variant compile(Set<Part> parts) {
    Map<Path, String> texts = new LinkedHashMap<>();
    Set<Path> absent = new HashSet<>();
    filesOf(parts)
        .filter(file -> file.role().isSource())
        .forEach(
            file ->
                file.without(parts)
                    .ifPresentOrElse(
                        text -> texts.put(files.resolve(file.path()), text),
                        () -> absent.add(files.resolve(file.path()))));
    Map<Path, Set<String>> orphans = usersOfAbsentClasses(parts, absent);
    Variant variant =
        orphans.isEmpty()
            ? compiler.compile(texts, absent)
            : new Variant(false, List.of(), orphans);
    Debug.log(
        () ->
            "compiled without "
                + parts
                + ": "
                + variant.compiled()
                + " "
                + variant.misfits().values());
    return variant;
  }

  /** An overlay cannot take a class away, so the compiler would not miss it. */
  private Map<Path, Set<String>> usersOfAbsentClasses(Set<Part> parts, Set<Path> absent) {
    Set<String> names =
        absent.stream()
            .filter(file -> !files.isTestSource(file))
            .map(file -> String.valueOf(file.getFileName()).replace(".java", ""))
            .collect(Collectors.toSet());
    Map<Path, Set<String>> users = new HashMap<>();
    for (EditedFile file : names.isEmpty() ? List.<EditedFile>of() : change.files()) {
      if (file.role() == FileRole.MAIN_SOURCE && !file.isGone()) {
        Set<String> used =
            new HashSet<>(Token.texts(FileText.ofJava(file.without(parts).orElse("")).tokens()));
        used.retainAll(names);
        used.removeAll(Token.texts(file.before().tokens()));
        if (!used.isEmpty()) {
          users.put(files.resolve(file.path()), used);
        }
      }
    }
    return users;
  }

  private List<TestResult> execute(
      Collection<Part> parts, List<Overlay> overlays, List<TestResult> tests) {
    List<ChangedFile> data =
        filesOf(parts)
            .filter(file -> !file.role().isSource())
            .map(file -> file.reversal(parts))
            .toList();
    if (!data.isEmpty()) {
      rerun.awaitOtherRuns();
    }
    if (!guarded && !overlays.isEmpty() && !data.isEmpty()) {
      // The first run on an overlay notes the files to keep, and must see today's.
      rerun.run(ids(tests.subList(0, 1)), overlays, Isolation.FRESH_LOADER);
    }
    guarded |= !overlays.isEmpty();
    return FileSwap.during(data, files, () -> patiently(tests, overlays));
  }

  /** A red test stopped early, so the limits of a warm run may be too tight for all of it. */
  private List<TestResult> patiently(List<TestResult> tests, List<Overlay> overlays) {
    List<TestResult> results = rerun.run(ids(tests), overlays, Isolation.FRESH_LOADER);
    Set<TestId> hung =
        tests.stream()
            .filter(test -> test.outcome() == Outcome.TIMED_OUT)
            .map(TestResult::id)
            .collect(Collectors.toSet());
    List<TestId> cutShort =
        ids(
            results.stream()
                .filter(test -> test.outcome() == Outcome.TIMED_OUT && !hung.contains(test.id()))
                .toList());
    // Only the first variant, the whole reversal, is worth the wait; its runs raise the limits.
    return cutShort.isEmpty() || known.size() > 1
        ? results
        : Stream.concat(
                results.stream(), rerun.run(cutShort, overlays, Isolation.FRESH_JVM).stream())
            .toList();
  }

  private static Stream<EditedFile> filesOf(Collection<Part> parts) {
    return parts.stream().map(Part::file).distinct().sorted(Comparator.comparing(EditedFile::path));
  }

  private static List<TestId> ids(List<TestResult> tests) {
    return tests.stream().map(TestResult::id).toList();
  }
}
