package dev.nopol.github;

import dev.nopol.github.verify.Skip;
import dev.nopol.result.Result;
import java.util.List;

/** What the repair step hands to the publish step. */
sealed interface StepResult {

  /** One result for each shard; none if the repair job left nothing. */
  record Found(List<Result> results) implements StepResult {}

  record Skipped(Skip skip) implements StepResult {}
}
