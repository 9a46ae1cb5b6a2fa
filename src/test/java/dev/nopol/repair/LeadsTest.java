package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.report.Samples;
import dev.nopol.result.Confidence;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadsTest {
  @ParameterizedTest
  @CsvSource({
    "LOW, LOW, REPAIRED",
    "LOW, MEDIUM, NO_PATCH",
    "MEDIUM, MEDIUM, REPAIRED",
    "MEDIUM, HIGH, NO_PATCH"
  })
  void aPatchBelowTheThresholdIsKeptButIsNoRepair(
      Confidence rated, Confidence least, Status status) {
    Result found = Samples.repaired();
    found = found.withPatches(List.of(found.patches().get(0).withRating(rated, null)));
    Result result = Leads.below(least, found);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.patches()).isEqualTo(found.patches());
  }

  @Test
  void byDefaultAnUndoYieldsToItsDiagnosis() {
    Result result =
        Leads.below(Request.of(Path.of("."), null).minConfidence(), Samples.changedBehaviour());
    assertThat(result.status()).isEqualTo(Status.NO_PATCH);
    assertThat(result.reason()).startsWith(result.diagnosis().summary());
  }
}
