package dev.nopol.result;

import dev.nopol.base.Shard;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one run found.
 *
 * @param command "repair", "check", "localize" or "scan"
 * @param reason the cause and the next step; null only for {@link Status#REPAIRED}
 * @param commit the commit that was examined, if the project is in a git repository
 * @param since the commit that recent changes were counted from, if one was given
 * @param testCount how many tests ran on the unchanged code
 * @param patches best first
 * @param notes limits that were hit and other things the reader should know
 * @param timings seconds per phase, in the order of the phases
 * @param diagnosis why the build is red; null if it is not, or the run did not get that far
 * @param setAside the red tests that no patch has to turn green; {@code failingTests} or {@code
 *     flakyTests} has them too
 */
public record Result(
    String command,
    Status status,
    @Nullable String reason,
    @Nullable String commit,
    @Nullable String since,
    Shard shard,
    int testCount,
    List<FailingTest> failingTests,
    List<Suspect> suspects,
    List<Patch> patches,
    List<FlakyTest> flakyTests,
    List<String> notes,
    Map<String, Double> timings,
    @Nullable Diagnosis diagnosis,
    List<SetAside> setAside) {

  /** A run that ended before it had any findings. */
  public static Result of(String command, Status status, String reason) {
    return new Result(
        command,
        status,
        reason,
        null,
        null,
        Shard.WHOLE,
        0,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        null,
        List.of());
  }

  public Result withStatus(Status status, @Nullable String reason) {
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failingTests,
        suspects,
        patches,
        flakyTests,
        notes,
        timings,
        diagnosis,
        setAside);
  }

  /** Whether the diagnosis is of a build that stops before its tests, or at a check after them. */
  public boolean failsOutsideTheTests() {
    return diagnosis != null && diagnosis.kind().isOutsideTheTests();
  }

  public Result withPatches(List<Patch> patches) {
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failingTests,
        suspects,
        patches,
        flakyTests,
        notes,
        timings,
        diagnosis,
        setAside);
  }

  public Result withNotes(List<String> notes) {
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failingTests,
        suspects,
        patches,
        flakyTests,
        notes,
        timings,
        diagnosis,
        setAside);
  }

  /** Puts the note first, where no limit on their number can hide it. */
  public Result withNote(String note) {
    return withNotes(Stream.concat(Stream.of(note), notes.stream()).distinct().toList());
  }

  public Result withDiagnosis(@Nullable Diagnosis diagnosis, List<SetAside> setAside) {
    return new Result(
        command,
        status,
        reason,
        commit,
        since,
        shard,
        testCount,
        failingTests,
        suspects,
        patches,
        flakyTests,
        notes,
        timings,
        diagnosis,
        setAside);
  }
}
