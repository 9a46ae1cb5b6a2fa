package dev.nopol.project;

import dev.nopol.base.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What JUnit XML reports say.
 *
 * @param testsRun the tests that were not skipped
 * @param failedTests sorted, each {@code package.Class#method} without its arguments, or the class
 *     alone where its set-up failed
 */
public record Reports(int testsRun, List<String> failedTests) {

  /**
   * Reads the reports below a folder. Other XML files, and files over 256 MB, are passed over.
   *
   * @throws UserException if there is no such folder
   */
  public static Reports read(Path folder) {
    require(folder);
    return of(ReportedTest.in(folder));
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

  static Reports of(List<ReportedTest> tests) {
    return new Reports(
        (int) tests.stream().filter(test -> test.ending() != ReportedTest.Ending.SKIPPED).count(),
        tests.stream()
            .filter(ReportedTest::failed)
            .map(ReportedTest::name)
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList());
  }
}
