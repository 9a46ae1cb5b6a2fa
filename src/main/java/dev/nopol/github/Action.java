package dev.nopol.github;

import static dev.nopol.github.Texts.explain;

import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Event;
import dev.nopol.github.event.LastGoodCommit;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.event.Triggers;
import dev.nopol.github.publish.Delivery;
import dev.nopol.github.publish.Publisher;
import dev.nopol.github.publish.Requester;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Inputs.Step;
import dev.nopol.github.runner.Log;
import dev.nopol.github.sandbox.Examination;
import dev.nopol.github.verify.Finding;
import dev.nopol.github.verify.ResultFolder;
import dev.nopol.report.Markdown;
import dev.nopol.report.Markup;
import dev.nopol.report.Shards;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The GitHub Action: reads the event, has the commit examined, and publishes what was found. */
public final class Action {
  private final Environment environment;
  private final Log log;
  private final RunPage page;
  private final Inputs inputs;
  private final Event event;
  private final Api api;
  private final Remote remote;

  private Action(Environment environment, Log log, Inputs inputs, Event event, Remote remote) {
    this.environment = environment;
    this.log = log;
    this.page = new RunPage(environment, log);
    this.inputs = inputs;
    this.event = event;
    this.api = new Api(environment.apiUrl(), inputs.token(), environment.repository());
    this.remote = remote;
  }

  /** Runs one step and says whether it could do its work; finding no patch is no failure. */
  public static boolean run(Map<String, String> variables, PrintStream out) {
    Environment environment = new Environment(variables);
    Log log = new Log(out);
    try {
      try {
        Event event = Event.from(environment);
        Inputs inputs = Inputs.from(environment);
        try (Remote remote = new Remote(environment.repositoryUrl(), inputs.token())) {
          return new Action(environment, log, inputs, event, remote).answerEvent();
        }
      } catch (IOException | RuntimeException e) {
        log.error(explain(e));
        new RunPage(environment, log).plain(Status.ERROR.label(), Markup.prose(explain(e)));
      }
    } catch (IOException e) {
      log.error("The runner's output files cannot be written: " + e);
    }
    return false;
  }

  private boolean answerEvent() throws IOException {
    requester().ifPresent(Requester::react);
    if (inputs.step() == Step.REACT) {
      page.plain("skipped", "");
      return true;
    }
    try {
      Trigger trigger = new Triggers(event, environment, inputs, api, remote).read();
      if (trigger instanceof Trigger.Examine job) {
        return examine(job);
      }
      if (trigger instanceof Trigger.Green green) {
        Delivery closed = inputs.step() == Step.REPAIR ? Delivery.NONE : publisher().green(green);
        page.tell(closed);
        page.plain(Status.GREEN.label(), Markup.join("The build is green.", closed.markdown()));
      } else if (trigger instanceof Trigger.Answer answer) {
        decline(answer.markdown());
      } else if (trigger instanceof Trigger.Ignore ignore) {
        String sentence = "Nothing to do: " + ignore.reason() + ".";
        log.info(sentence);
        page.plain("skipped", Markup.text(sentence));
      }
      return true;
    } catch (IOException | RuntimeException e) {
      reply(Markup.prose(explain(e)));
      throw e;
    }
  }

  private boolean examine(Trigger.Examine job) throws IOException {
    if (job.target().foreign() && !mayBuildForks()) {
      String refusal =
          "This code comes from a fork, so it is not run next to a token that may write. Use the two"
              + " jobs `step: repair` and `step: publish`, in the action's container.";
      log.warning(refusal);
      decline(refusal);
      return true;
    }
    Path folder = environment.inWorkspace(inputs.results());
    List<Result> results =
        inputs.step() == Step.PUBLISH ? ResultFolder.read(folder) : List.of(runTests(job));
    if (inputs.step() == Step.REPAIR) {
      Result result = results.get(0);
      page.show(result, folder, new Texts(environment, inputs).of(job, result), Delivery.NONE);
      return result.status() != Status.ERROR;
    }
    String commit = job.target().commit();
    Finding finding = Finding.of(results, commit, path -> remote.read(commit, path));
    Shards.gaps(results).forEach(log::warning);
    Markdown text = new Texts(environment, inputs).of(job, finding.result());
    Delivery delivery = publisher().publish(job, finding, text);
    reply(
        delivery.pull() != 0 && finding.result().flakyTests().isEmpty()
            ? delivery.markdown()
            : Markup.join(delivery.markdown(), text.full()));
    Path kept =
        inputs.step() == Step.ALL
            ? folder
            : environment.inWorkspace(inputs.results() + "/" + ResultFolder.VERIFIED);
    page.show(finding.result(), kept, text, delivery);
    return finding.result().status() != Status.ERROR;
  }

  /** Only a fork's own pull_request run is unprivileged by GitHub's doing. */
  private boolean mayBuildForks() {
    return switch (inputs.step()) {
      case PUBLISH -> true;
      case REPAIR -> event.name().equals("pull_request") || Examination.canDropPrivileges();
      case ALL, REACT -> false;
    };
  }

  /** A failure becomes a result too, so that the publish job can pass its reason on. */
  private Result runTests(Trigger.Examine job) {
    Result found;
    try {
      String defaultBranch = event.text("/repository/default_branch");
      String settings =
          remote
              .tip(defaultBranch.isEmpty() ? api.repository().getDefaultBranch() : defaultBranch)
              .orElseThrow(
                  () -> new UserException("The default branch does not exist. Push it first."));
      Optional<String> since =
          job.command().equals("repair")
              ? new LastGoodCommit(event, environment, api, remote, log).of(job)
              : Optional.empty();
      found = new Examination(environment, inputs, remote, log).run(job, since, settings);
    } catch (IOException | UserException e) {
      found = Result.of(job.command(), Status.ERROR, explain(e));
    }
    // A run that ends early knows neither its commit nor its shard.
    return new Result(
        job.command(),
        found.status(),
        found.reason(),
        job.target().commit(),
        found.since(),
        inputs.shard(),
        found.testCount(),
        found.failingTests(),
        found.suspects(),
        found.patches(),
        found.flakyTests(),
        found.notes(),
        found.timings());
  }

  private void decline(String markdown) throws IOException {
    requester().ifPresent(requester -> requester.answer(markdown));
    page.plain("skipped", markdown);
  }

  private void reply(String markdown) {
    requester()
        .ifPresent(
            requester ->
                requester.answer(
                    Markup.join(markdown, "[The run's log](" + environment.runUrl() + ")")));
  }

  /** The author of the command, if this step may write to them. */
  private Optional<Requester> requester() {
    return event
        .command()
        .filter(command -> inputs.step() != Step.REPAIR && !inputs.dryRun())
        .map(command -> new Requester(event, api, log));
  }

  private Publisher publisher() {
    return new Publisher(api, remote, inputs);
  }
}
