package dev.nopol.bench.run;

import dev.nopol.backtest.judge.JudgedPatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one case went.
 *
 * @param status the result's status, or "no-result" if the run left none
 * @param mvnSeconds the time of {@code mvn test} on the same case, if it was measured
 * @param peakMegabytes the most that all processes of the run held at once, if it was measured
 */
public record Measurement(
    String status,
    @Nullable String reason,
    double seconds,
    @Nullable Double mvnSeconds,
    @Nullable Long peakMegabytes,
    List<JudgedPatch> proposals) {

  Measurement timedAgainst(@Nullable Double baseline) {
    return new Measurement(status, reason, seconds, baseline, peakMegabytes, proposals);
  }
}
