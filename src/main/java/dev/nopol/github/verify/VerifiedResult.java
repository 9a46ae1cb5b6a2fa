package dev.nopol.github.verify;

import dev.nopol.base.UserException;
import dev.nopol.project.AllowedEdit;
import dev.nopol.project.Configuration;
import dev.nopol.report.Shards;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result that is about the event's commit, and whose best patch has been verified.
 *
 * @param fix that patch; null if there is none
 */
public record VerifiedResult(Result result, @Nullable VerifiedPatch fix) {

  /** Merges and checks untrusted results; what is wrong with them is a {@link UserException}. */
  public static VerifiedResult of(List<Result> shards, String commit, VerifiedPatch.Sources sources)
      throws IOException {
    if (shards.isEmpty()) {
      throw new UserException(
          "The repair job left no result. See its log, and check that its artifact is downloaded to the `results` folder.");
    }
    for (Result shard : shards) {
      boolean endedEarly =
          shard.commit() == null
              && shard.patches().isEmpty()
              && shard.status().exitCode() == Status.ERROR.exitCode();
      if (!endedEarly && !commit.equals(shard.commit())) {
        throw new UserException(
            "The result is for another commit than "
                + commit
                + ". If there was a push meanwhile, start Nopol again.");
      }
    }
    Result merged = Shards.merge(Results.bestOfMatrix(shards));
    if (merged.patches().isEmpty()) {
      if (merged.status() == Status.REPAIRED) {
        throw new Refusal("it claims a repair and has no patch");
      }
      return new VerifiedResult(merged, null);
    }
    VerifiedPatch fix = VerifiedPatch.of(merged.patches().get(0), sources);
    List<Patch> patches = new ArrayList<>(merged.patches());
    patches.set(0, fix.patch());
    return new VerifiedResult(merged.withPatches(patches), fix);
  }

  /** This finding without a patch that the repository's settings rule out. */
  public VerifiedResult allowedBy(Configuration settings) {
    for (Edit edit : fix == null ? List.<Edit>of() : fix.patch().edits()) {
      AllowedEdit family =
          edit.kind() == Edit.Kind.VALUE ? AllowedEdit.VALUE : AllowedEdit.CONDITION;
      if (settings.excludes(edit.file())) {
        return without("changes `" + edit.file() + "`, which `exclude`");
      }
      if (!settings.edits().contains(family)) {
        return without("changes a " + family.label() + ", which `edits`");
      }
    }
    return this;
  }

  /** Whether the red tests come from a change that may be meant, so that a patch is an undo. */
  public static boolean isChangedBehaviour(Result result) {
    Diagnosis diagnosis = result.diagnosis();
    // Without a diagnosis, undoesChange is only a remark that a slip has been taken back.
    return diagnosis != null
        && (diagnosis.kind() == Diagnosis.Kind.CHANGED_BEHAVIOUR
            || result.patches().stream().limit(1).anyMatch(best -> best.evidence().undoesChange()));
  }

  private VerifiedResult without(String fault) {
    String reason = "The best patch " + fault + " in the default branch's nopol.yml rules out.";
    return new VerifiedResult(Results.withoutPatches(result, reason), null);
  }
}
