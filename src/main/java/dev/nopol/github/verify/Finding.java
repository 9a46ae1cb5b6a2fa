package dev.nopol.github.verify;

import dev.nopol.base.UserException;
import dev.nopol.report.Shards;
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
public record Finding(Result result, @Nullable VerifiedPatch fix) {

  /** Merges and checks untrusted results; what is wrong with them is a {@link UserException}. */
  public static Finding of(List<Result> shards, String commit, VerifiedPatch.Sources sources)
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
    Result merged = Shards.merge(shards);
    if (merged.patches().isEmpty()) {
      if (merged.status() == Status.REPAIRED) {
        throw new Refusal("it claims a repair and has no patch");
      }
      return new Finding(merged, null);
    }
    VerifiedPatch fix = VerifiedPatch.of(merged.patches().get(0), sources);
    List<Patch> patches = new ArrayList<>(merged.patches());
    patches.set(0, fix.patch());
    return new Finding(
        new Result(
            merged.command(),
            merged.status(),
            merged.reason(),
            commit,
            merged.since(),
            merged.shard(),
            merged.testCount(),
            merged.failingTests(),
            merged.suspects(),
            patches,
            merged.flakyTests(),
            merged.notes(),
            merged.timings()),
        fix);
  }
}
