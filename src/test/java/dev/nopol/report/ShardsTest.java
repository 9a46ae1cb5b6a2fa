package dev.nopol.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.Shard;
import dev.nopol.base.UserException;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShardsTest {
  @Test
  void aRepairsShardsGiveTheCheapestPatchAndEachLinesAngelicValue() {
    Result first =
        shard(1, 2, Status.REPAIRED, List.of(suspect(5, "true"), suspect(9, null)), patch(5, 3));
    Result second =
        shard(2, 2, Status.REPAIRED, List.of(suspect(5, null), suspect(9, "skip")), patch(9, 1));

    Result merged = Shards.merge(List.of(second, first));

    assertThat(merged)
        .isEqualTo(
            shard(
                1,
                1,
                Status.REPAIRED,
                List.of(suspect(5, "true"), suspect(9, "skip")),
                patch(9, 1),
                patch(5, 3)));
  }

  @Test
  void onePatchIsEnoughButMissingAndFailedShardsAreNamed() {
    Result merged =
        Shards.merge(
            List.of(
                shard(1, 4, Status.NO_PATCH, List.of()),
                shard(2, 4, Status.ERROR, List.of()),
                shard(4, 4, Status.REPAIRED, List.of(), patch(1, 1))));

    assertThat(merged.status()).isEqualTo(Status.REPAIRED);
    assertThat(String.join("\n", merged.notes()))
        .contains("Shard 2/4 failed", "Shard 3/4 is missing");
  }

  @Test
  void theDiagnosisIsThatOfTheShardWithTheLikeliestPatch() {
    List<SetAside> aside = List.of(new SetAside("T#db", "It wants a database."));
    Diagnosis unknown = Diagnosis.of(Diagnosis.Kind.UNKNOWN, "Unknown.", List.of());
    Diagnosis fault = Diagnosis.of(Diagnosis.Kind.FAULT, "A fault.", List.of());
    Patch cheap = patch(5, 1).withRating(Confidence.LOW, 0.1);
    Patch likely = patch(9, 3).withRating(Confidence.HIGH, 0.9);

    Result merged =
        Shards.merge(
            List.of(
                shard(1, 2, Status.REPAIRED, List.of(), cheap).withDiagnosis(unknown, aside),
                shard(2, 2, Status.REPAIRED, List.of(), likely).withDiagnosis(fault, aside)));

    assertThat(merged.patches()).containsExactly(likely, cheap);
    assertThat(merged.diagnosis()).isEqualTo(fault);
    assertThat(merged.setAside()).isEqualTo(aside);
  }

  @Test
  void greenNeedsEveryShard() {
    assertThat(Shards.merge(List.of(shard(1, 2, Status.GREEN, List.of()))).status())
        .isEqualTo(Status.ERROR);
  }

  @Test
  void refusesShardsOfDifferentRuns() {
    Result one = shard(1, 2, Status.GREEN, List.of());
    assertThatThrownBy(() -> Shards.merge(List.of(one, one))).isInstanceOf(UserException.class);
    assertThatThrownBy(() -> Shards.merge(List.of(one, shard(2, 3, Status.GREEN, List.of()))))
        .isInstanceOf(UserException.class);
  }

  @Test
  void aLeadKeepsItsReasonAndYieldsToARepair() {
    Patch lead = patch(1, 1).withRating(Confidence.LOW, 0.9);
    Result withLead =
        shard(2, 2, Status.NO_PATCH, List.of(), lead).withStatus(Status.NO_PATCH, "A lead.");
    assertThat(Shards.merge(List.of(shard(1, 2, Status.NO_PATCH, List.of()), withLead)).reason())
        .isEqualTo("A lead.");

    Result merged =
        Shards.merge(List.of(shard(1, 2, Status.REPAIRED, List.of(), patch(2, 5)), withLead));
    assertThat(merged.status()).isEqualTo(Status.REPAIRED);
    assertThat(merged.patches()).containsExactly(patch(2, 5), lead);
  }

  private static Result shard(
      int index, int count, Status status, List<Suspect> suspects, Patch... patches) {
    return new Result(
        "repair",
        status,
        status == Status.REPAIRED ? null : "Why.",
        "c",
        null,
        new Shard(index, count),
        8,
        List.of(new FailingTest("T#t", "red", null, null)),
        suspects,
        List.of(patches),
        List.of(),
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  private static Suspect suspect(int line, String angelicValue) {
    return new Suspect("A.java", line, 1.0 / line, 1, 1, angelicValue, "code");
  }

  private static Patch patch(int line, double cost) {
    Edit edit = new Edit(Edit.Kind.CONDITION, "A.java", line, "a", "b", List.of("a"), List.of("b"));
    Evidence evidence =
        new Evidence(
            List.of("T#t"),
            List.of(),
            8,
            true,
            null,
            List.of(),
            List.of(),
            null,
            null,
            false,
            List.of(),
            List.of(),
            List.of());
    return new Patch(
        List.of(edit),
        "diff",
        "UTF-8",
        "search",
        Confidence.HIGH,
        cost,
        evidence,
        null,
        null,
        Map.of());
  }
}
