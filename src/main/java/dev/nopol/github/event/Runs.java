package dev.nopol.github.event;

import dev.nopol.github.api.Api;
import dev.nopol.github.runner.Environment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.kohsuke.github.GHEvent;
import org.kohsuke.github.GHException;
import org.kohsuke.github.GHWorkflowRun;
import org.kohsuke.github.GHWorkflowRun.Conclusion;
import org.kohsuke.github.GHWorkflowRunQueryBuilder;

/**
 * The run that failed, and how its workflow fared before and since. Needs {@code actions: read}.
 */
public record Runs(Event event, Environment environment, Api api) {
  public static final String PERMISSION = "actions: read";

  private static final int RUNS_TO_SEARCH = 100;

  /** The run that the event reports, or this one if a push started it. */
  public Optional<GHWorkflowRun> red() throws IOException {
    String id =
        switch (event.name()) {
          case "workflow_run" -> event.text("/workflow_run/id");
          case "push" -> environment.get("GITHUB_RUN_ID").orElse("");
          default -> "";
        };
    return id.matches("\\d{1,18}")
        ? Optional.of(api.repository().getWorkflowRun(Long.parseLong(id)))
        : Optional.empty();
  }

  /** The commit at which the branch last passed the red run's workflow before that run. */
  Optional<String> lastGreen(Target target) throws IOException {
    GHWorkflowRun red = red().orElse(null);
    return red == null
        ? Optional.empty()
        : passes(red, red.getEvent(), target.branch()).stream()
            .filter(run -> run.getRunNumber() < red.getRunNumber())
            .map(GHWorkflowRun::getHeadSha)
            .filter(commit -> !commit.equals(target.commit()))
            .findFirst();
  }

  /** A commit at which the branch has passed since it failed; a rerun of the same one counts. */
  public Optional<String> greenSince(Target target, String tip) throws IOException {
    GHWorkflowRun red = red().orElse(null);
    if (red == null) {
      List<GHWorkflowRun> atTip =
          tip.equals(target.commit())
              ? List.of()
              : newest(query().branch(target.branch()).event(GHEvent.PUSH).headSha(tip));
      return Optional.of(tip)
          .filter(
              commit ->
                  !atTip.isEmpty()
                      && atTip.stream().allMatch(run -> run.getConclusion() == Conclusion.SUCCESS));
    }
    List<GHWorkflowRun> passes = new ArrayList<>();
    for (GHEvent cause : EnumSet.of(GHEvent.PUSH, red.getEvent())) {
      passes.addAll(passes(red, cause, target.branch()));
    }
    return passes.stream()
        .filter(run -> run.getRunNumber() >= red.getRunNumber())
        .map(GHWorkflowRun::getHeadSha)
        .findFirst();
  }

  /**
   * A push to a pull request's branch can start a workflow twice. This is the other run, if it
   * failed first and so has its repair. A rerun is someone's wish, and has no twin.
   */
  public Optional<GHWorkflowRun> earlierTwin(GHWorkflowRun red) throws IOException {
    EnumSet<GHEvent> causes = EnumSet.of(GHEvent.PUSH, GHEvent.PULL_REQUEST);
    if (red.getRunAttempt() > 1
        || event.isFork("/workflow_run/head_repository")
        || !causes.remove(red.getEvent())
        || red.getHeadBranch().equals(api.repository().getDefaultBranch())) {
      return Optional.empty();
    }
    GHWorkflowRunQueryBuilder twins =
        query()
            .headSha(red.getHeadSha())
            .branch(red.getHeadBranch())
            .event(causes.iterator().next());
    for (GHWorkflowRun run : newest(twins.conclusion(Conclusion.FAILURE))) {
      int order = Long.compare(endOf(run), endOf(red));
      if (run.getWorkflowId() == red.getWorkflowId()
          && (order < 0 || (order == 0 && run.getId() < red.getId()))) {
        return Optional.of(run);
      }
    }
    return Optional.empty();
  }

  private static long endOf(GHWorkflowRun run) throws IOException {
    return run.getUpdatedAt().toInstant().getEpochSecond();
  }

  private List<GHWorkflowRun> passes(GHWorkflowRun red, GHEvent cause, String branch)
      throws IOException {
    return newest(query().branch(branch).conclusion(Conclusion.SUCCESS).event(cause)).stream()
        .filter(run -> run.getWorkflowId() == red.getWorkflowId())
        .toList();
  }

  private GHWorkflowRunQueryBuilder query() throws IOException {
    return api.repository().queryWorkflowRuns();
  }

  private static List<GHWorkflowRun> newest(GHWorkflowRunQueryBuilder query) throws IOException {
    try {
      var pages = query.list().withPageSize(RUNS_TO_SEARCH).iterator();
      return pages.hasNext() ? pages.nextPage() : List.of();
    } catch (GHException e) {
      throw new IOException(e);
    }
  }
}
