package dev.nopol.repair;

import dev.nopol.base.Progress;
import dev.nopol.git.OutsideDiff;
import dev.nopol.result.Result;
import dev.nopol.result.Status;

/** One run of {@code repair}, {@code check} or {@code localize}, from the request to the result. */
public final class Repair {
  private final Request request;
  private final Progress progress;
  private volatile Journal journal;

  public Repair(Request request, Progress progress) {
    this.request = request;
    this.progress = progress;
    this.journal = new Journal("repair", request.shard(), progress);
  }

  public Result repair() {
    return Leads.below(
        request.minConfidence(), new Pipeline(request, journal, new Aim.ToRepair()).run());
  }

  /** Takes the change as meant, and gives the red tests new expected values in place of a patch. */
  public Result updateTests() {
    return new Pipeline(request, journal, new Aim.ToUpdateTests()).run();
  }

  /** Proves and rates a patch that someone else wrote. */
  public Result check(OutsideDiff diff) {
    journal = new Journal("check", request.shard(), progress);
    return Leads.below(
        request.minConfidence(), new Pipeline(request, journal, new Aim.ToCheck(diff)).run());
  }

  /** Stops at the ranking and the angelic values. */
  public Result localize() {
    journal = new Journal("localize", request.shard(), progress);
    return new Pipeline(request, journal, new Aim.ToLocalize()).run();
  }

  /** What has been found until now; for any thread. */
  public Result soFar() {
    return journal.result(Status.NO_PATCH, Reasons.UNFINISHED);
  }
}
