package dev.nopol.project;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What JUnit XML reports say. Where they have a display name for a class or a method, the compiled
 * tests show which one is meant.
 *
 * @param problems a sentence, without its full stop, for each report that could not be read whole
 */
public record Reports(List<ReportedTest> tests, List<String> problems) {
  public static final Reports NONE = new Reports(List.of(), List.of());

  private static final int NAME_LIMIT = 1_000;

  /** What Gradle and Surefire put for the method where a class fails as a whole. */
  private static final Set<String> WHOLE_CLASS =
      Set.of("initializationError", "executionError", "classMethod");

  /**
   * Reads a report, or those below a folder, for a compiled project.
   *
   * @throws UserException if there is no such path
   */
  public static Reports read(Path folder, Project project) {
    return of(filesIn(folder), CompiledTests.of(project));
  }

  /** The same before anything is compiled, so a display name may be taken for a real one. */
  public static Reports read(Path folder) {
    return of(filesIn(folder), new CompiledTests(List.of()));
  }

  /** Every name that may be the class of a failed test, for when nothing is compiled yet. */
  public static List<String> failedClassCandidates(Path folder) {
    return filesIn(folder).stream()
        .flatMap(file -> new ReportFile(file).entries().stream())
        .filter(entry -> entry.ending() == ReportedTest.Ending.FAILED)
        .flatMap(entry -> entry.owners().stream())
        .filter(Reports::isJavaName)
        .distinct()
        .toList();
  }

  /** Throws a {@link UserException} if there is no such folder. */
  public static void require(Path folder) {
    if (!Files.exists(folder)) {
      throw new UserException(
          "There are no test reports at "
              + folder
              + ". Name the folder with the TEST-*.xml files, such as target/surefire-reports.");
    }
  }

  static Reports of(List<Path> files, CompiledTests compiled) {
    List<ReportFile> reports = files.stream().map(ReportFile::new).toList();
    return new Reports(
        reports.stream()
            .flatMap(report -> report.entries().stream())
            .map(entry -> identify(entry, compiled))
            .toList(),
        reports.stream().flatMap(report -> report.problem().stream()).toList());
  }

  /** How many tests were not skipped. */
  public int testsRun() {
    return (int)
        tests.stream().filter(test -> test.ending() != ReportedTest.Ending.SKIPPED).count();
  }

  /** The {@linkplain ReportedTest#name names} of the failed tests that have one, sorted. */
  public List<String> failedTests() {
    return tests.stream()
        .filter(ReportedTest::failed)
        .map(ReportedTest::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Path> filesIn(Path folder) {
    require(folder);
    return Files.isDirectory(folder) ? FileTrees.files(folder, ".xml") : List.of(folder);
  }

  private static ReportedTest identify(ReportFile.Entry entry, CompiledTests compiled) {
    String bare = entry.name().replaceFirst("(?s)[(\\[{].*", "").strip();
    String method =
        isJavaName(bare) && !bare.contains(".") && !WHOLE_CLASS.contains(bare) ? bare : "";
    List<String> owners = entry.owners().stream().filter(Reports::isJavaName).toList();
    for (String owner : owners) {
      List<String> holders = compiled.holders(owner, method);
      if (!holders.isEmpty()) {
        return named(entry, holders.size() == 1 ? holders.get(0) : owner, method);
      }
    }
    Optional<String> real = owners.stream().filter(compiled::has).findFirst();
    if (real.isPresent()) {
      return named(entry, real.get(), compiled.inheritsUnseen(real.get()) ? method : "");
    }
    // The class may come from a jar, or from another build. A display name seldom has a package.
    Optional<String> qualified = owners.stream().filter(owner -> owner.contains(".")).findFirst();
    return named(entry, qualified.orElse(owners.isEmpty() ? "" : owners.get(0)), method);
  }

  private static ReportedTest named(ReportFile.Entry entry, String className, String method) {
    // Surefire takes the type from the exception's toString, which may say anything.
    String type = entry.type().replaceFirst("(?s)[:\\s].*", "");
    String thrown = isJavaName(type) && type.matches(".+\\..+") ? type : "";
    return new ReportedTest(
        className, method, entry.ending(), thrown, entry.trace(), entry.nanos());
  }

  private static boolean isJavaName(String name) {
    return !name.isEmpty()
        && name.length() <= NAME_LIMIT
        && Character.isJavaIdentifierStart(name.codePointAt(0))
        && name.codePoints()
            .allMatch(
                c ->
                    c == '.'
                        || (Character.isJavaIdentifierPart(c)
                            && !Character.isIdentifierIgnorable(c)));
  }
}
