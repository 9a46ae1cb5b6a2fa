package dev.nopol.github;

import dev.nopol.base.Wording;
import dev.nopol.github.red.RedRun;
import dev.nopol.github.verify.Skip;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Says so where Nopol's run went another way than the red one, lest the commit get the blame.
 *
 * @param failed the tests that the red run's reports name
 * @param jdk the release of Java that Nopol was told to use, or 0
 */
record RunDifference(RedRun red, List<String> failed, int jdk, boolean inUsersJob) {

  Result explain(Result result) {
    String reason = Objects.requireNonNullElse(result.reason(), "");
    if (result.status() == Status.BUILD_FAILED && (!failed.isEmpty() || red.showsFailedTests())) {
      return result
          .withDiagnosis(null, result.setAside())
          .withStatus(
              Status.BUILD_FAILED,
              "The red run got as far as its tests, and Nopol's build does not. Likely difference: %s. %s"
                  .formatted(differences(""), reason));
    }
    if (result.status() != Status.GREEN) {
      return result;
    }
    Optional<Skip> check = failed.isEmpty() ? red.failedWithoutTests() : Optional.empty();
    return result.withStatus(
        Status.GREEN,
        check.isPresent()
            ? "The build passes for Nopol up to its tests. `%s` failed at something else: see its log."
                .formatted(check.get().detail().replace('`', ' '))
            : "The failure does not reproduce. Likely difference: %s.%s %s"
                .formatted(
                    differences(", or a flaky test (try `/nopol scan`)"), redTests(), reason));
  }

  private String differences(String orElse) {
    List<String> known = red.differences(jdk);
    String usual =
        inUsersJob
            ? "the step's arguments (see `build-arguments`)"
            : "the job's variables, services or profiles (see the job action)";
    return known.isEmpty() ? usual + orElse : String.join("; ", known);
  }

  private String redTests() {
    return failed.isEmpty()
        ? ""
        : " The red run's reports name `%s`%s."
            .formatted(
                failed.get(0),
                failed.size() == 1 ? "" : " and " + Wording.count(failed.size() - 1, "other"));
  }
}
