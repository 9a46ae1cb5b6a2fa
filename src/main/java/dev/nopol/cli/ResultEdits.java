package dev.nopol.cli;

import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies of a result with one thing changed. */
final class ResultEdits {
  private ResultEdits() {}

  static Result as(String command, Result result) {
    return copy(result, command, result.status(), result.reason(), result.notes());
  }

  static Result withStatus(Result result, Status status, String reason) {
    return copy(result, result.command(), status, reason, result.notes());
  }

  /** Puts the note first, where no limit on their number can hide it. */
  static Result withNote(Result result, String note) {
    List<String> notes = Stream.concat(Stream.of(note), result.notes().stream()).toList();
    return copy(result, result.command(), result.status(), result.reason(), notes);
  }

  private static Result copy(
      Result result, String command, Status status, @Nullable String reason, List<String> notes) {
    return new Result(
        command,
        status,
        reason,
        result.commit(),
        result.since(),
        result.shard(),
        result.testCount(),
        result.failingTests(),
        result.suspects(),
        result.patches(),
        result.flakyTests(),
        notes,
        result.timings(),
        result.diagnosis(),
        result.setAside());
  }
}
