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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result that is about the event's commit, and whose best patch has been verified.
 *
 * @param fix that patch; null if there is none
 */
public record VerifiedResult(Result result, @Nullable VerifiedPatch fix) {

  /** The repository, as the publish step itself reads it. */
  public interface History {
    CommitFiles red();

    /** The claimed commit if the red one descends from it or was merged with it; else the red. */
    CommitFiles good(@Nullable String claimed) throws IOException;
  }

  /** Merges and checks untrusted results; what is wrong with them is a {@link UserException}. */
  public static VerifiedResult of(List<Result> shards, String commit, History history)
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
      if (merged.status() == Status.REPAIRED && testUpdate(merged).isEmpty()) {
        throw new Refusal("it claims a repair and has no patch");
      }
      return new VerifiedResult(merged, null);
    }
    Patch best = merged.patches().get(0);
    VerifiedPatch fix;
    try {
      fix =
          VerifiedPatch.followsTheChange(best.edits())
              ? VerifiedPatch.of(best, history.red(), history.good(merged.since()))
              : VerifiedPatch.of(best, history.red());
    } catch (Refusal.Unproven e) {
      String reason =
          "A patch was found and is not posted, because %s. Run `nopol repair` to see it.";
      return new VerifiedResult(Results.withoutPatches(merged, reason.formatted(e.fault)), null);
    }
    List<Patch> patches = new ArrayList<>(merged.patches());
    patches.set(0, fix.patch());
    return new VerifiedResult(merged.withPatches(patches), fix);
  }

  /** This finding without a patch that the repository's settings rule out. */
  public VerifiedResult allowedBy(Configuration settings) {
    for (Edit edit : fix == null ? List.<Edit>of() : fix.patch().edits()) {
      if (settings.excludes(edit.file())) {
        return without("changes `" + edit.file() + "`, which `exclude`");
      }
      for (AllowedEdit family : familiesOf(edit.kind())) {
        if (!settings.edits().contains(family)) {
          return without("is of the kind `" + edit.kind().label() + "`, which `edits`");
        }
      }
    }
    return this;
  }

  /** The new expectations that a result claims; nothing has checked them yet. */
  public static Optional<Diagnosis.Remedy> testUpdate(Result result) {
    return Optional.ofNullable(result.diagnosis()).map(Diagnosis::testUpdate);
  }

  /** Whether the red tests come from a change that may be meant, so that a patch is an undo. */
  public static boolean isChangedBehaviour(Result result) {
    Diagnosis diagnosis = result.diagnosis();
    // Without a diagnosis, undoesChange is only a remark that a slip has been taken back.
    return diagnosis != null
        && (diagnosis.kind() == Diagnosis.Kind.CHANGED_BEHAVIOUR
            || result.patches().stream().limit(1).anyMatch(best -> best.evidence().undoesChange()));
  }

  private static List<AllowedEdit> familiesOf(Edit.Kind kind) {
    return switch (kind) {
      case CONDITION, PRECONDITION, GUARD_EXIT -> List.of(AllowedEdit.CONDITION);
      case VALUE -> List.of(AllowedEdit.VALUE);
      // Whoever narrows `edits` wants nothing else.
      case STATEMENT, RENAME, IMPORT, FORMAT -> List.of(AllowedEdit.values());
    };
  }

  private VerifiedResult without(String fault) {
    String reason = "The best patch " + fault + " in the default branch's nopol.yml rules out.";
    return new VerifiedResult(Results.withoutPatches(result, reason), null);
  }
}
