package dev.nopol.baseline;

import dev.nopol.project.Reports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where the red build's reports are of less use than whoever passed them expects. */
final class ReportNotes {
  private ReportNotes() {}

  static Optional<String> on(Reports reports, TestChoice choice, SuiteResults suite) {
    List<String> sentences = new ArrayList<>();
    String instead = choice.named().isEmpty() ? ", so all tests were run." : ".";
    if (!reports.problems().isEmpty()) {
      sentences.add("The report " + reports.problems().get(0) + instead);
    } else if (reports.tests().isEmpty()) {
      sentences.add(
          "The reports hold no test"
              + instead
              + " --reports takes the folder with the red build's TEST-*.xml files.");
    } else if (reports.failedTests().isEmpty()) {
      sentences.add("The reports name no failing test" + instead);
    }
    List<String> missing =
        reports.failedTests().stream()
            .filter(
                name ->
                    !choice.skips().test(name) && suite.matching(TestName.parse(name)).isEmpty())
            .toList();
    if (choice.named().isEmpty() && !missing.isEmpty()) {
      sentences.add(
          "The reports name "
              + firstOf(missing)
              + " as failing, but the build runs no such test here. Pass the red build's profiles and properties with --build-arg.");
    }
    return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  private static String firstOf(List<String> items) {
    return items.get(0) + (items.size() > 1 ? " and " + (items.size() - 1) + " more" : "");
  }
}
