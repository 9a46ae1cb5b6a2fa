package dev.nopol.github;

import static dev.nopol.github.Texts.explain;

import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.github.event.Event;
import dev.nopol.github.event.Runs;
import dev.nopol.github.event.Settings;
import dev.nopol.github.event.Trigger;
import dev.nopol.github.event.Triggers;
import dev.nopol.github.publish.CommitStatus;
import dev.nopol.github.publish.Delivery;
import dev.nopol.github.publish.Publisher;
import dev.nopol.github.publish.Requester;
import dev.nopol.github.red.RedRun;
import dev.nopol.github.red.RunArtifacts;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.Inputs;
import dev.nopol.github.runner.Inputs.Step;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.ResultFolder;
import dev.nopol.github.verify.Skip;
import dev.nopol.github.verify.VerifiedResult;
import dev.nopol.github.verify.VerifiedTestUpdate;
import dev.nopol.project.Configuration;
import dev.nopol.report.Markdown;
import dev.nopol.report.Markup;
import dev.nopol.report.Shards;
import dev.nopol.result.Diagnosis;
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
    Path folder = environment.inWorkspace(inputs.results());
    try {
      StepResult handover =
          inputs.step() == Step.PUBLISH
              ? received(job, folder)
              : new RepairStep(event, environment, inputs, api, remote, log).run(job);
      if (inputs.step() == Step.REPAIR && environment.onRunner()) {
        page.artifact(RunArtifacts.newName(inputs.directory()));
      }
      if (handover instanceof StepResult.Skipped skipped) {
        skip(job, skipped.skip(), folder);
        return true;
      }
      List<Result> results = ((StepResult.Found) handover).results();
      if (inputs.step() != Step.REPAIR) {
        return publish(job, results, folder);
      }
      Result result = results.get(0);
      page.show(result, folder, new Texts(environment, inputs).of(job, result), Delivery.NONE);
      return result.status() != Status.ERROR;
    } catch (IOException | RuntimeException e) {
      showOnCommit(job, "Nopol failed. " + explain(e));
      throw e;
    }
  }

  /** What the repair job left, or else what the job action left in the red run. */
  private StepResult received(Trigger.Examine job, Path folder) throws IOException {
    List<Result> results = ResultFolder.read(folder);
    Optional<Skip> skip = results.isEmpty() ? ResultFolder.skip(folder) : Optional.empty();
    if (results.isEmpty() && skip.isEmpty()) {
      RedRun red = new RedRun(new Runs(event, environment, api), log);
      results = red.results(inputs.directory(), job.target().commit());
      skip = results.isEmpty() ? red.failedWithoutTests() : Optional.empty();
    }
    return skip.isPresent() ? new StepResult.Skipped(skip.get()) : new StepResult.Found(results);
  }

  private void skip(Trigger.Examine job, Skip skip, Path folder) throws IOException {
    if (skip.cause() == Skip.Cause.FORK) {
      log.warning(skip.sentence());
    } else {
      log.info(skip.sentence());
    }
    if (inputs.step() == Step.REPAIR) {
      page.save(skip, folder);
    } else if (skip.cause() == Skip.Cause.NO_TESTS && !inputs.dryRun()) {
      page.tell(publisher().outdate(job.target(), job.workflow(), false));
      showOnCommit(job, skip.sentence());
    }
    decline(Markup.prose(skip.sentence()));
  }

  private boolean publish(Trigger.Examine job, List<Result> results, Path folder)
      throws IOException {
    String commit = job.target().commit();
    RemoteHistory history = new RemoteHistory(api, remote, job.target());
    VerifiedResult finding = VerifiedResult.of(results, commit, history);
    if (finding.fix() != null) {
      finding = finding.allowedBy(Settings.of(event, api, remote).configuration());
    }
    Result result = finding.result();
    Shards.gaps(results).forEach(log::warning);
    Markdown text = new Texts(environment, inputs).of(job, result);
    Delivery delivery =
        job.updateTests()
            ? updateTests(job, result, history)
            : publisher().publish(job, finding, text);
    showOnCommit(job, Texts.line(result, delivery));
    reply(
        delivery.pull() != 0 && result.flakyTests().isEmpty() && !job.updateTests()
            ? delivery.markdown()
            : Markup.join(delivery.markdown(), text.full()));
    Path kept =
        inputs.step() == Step.ALL
            ? folder
            : environment.inWorkspace(inputs.results() + "/" + ResultFolder.VERIFIED);
    page.show(result, kept, text, delivery);
    return result.status() != Status.ERROR;
  }

  private Delivery updateTests(Trigger.Examine job, Result result, RemoteHistory history)
      throws IOException {
    Optional<Diagnosis.Remedy> claimed = VerifiedResult.testUpdate(result);
    if (claimed.isEmpty()) {
      return Delivery.note(
          "No new expected value turns a red test green, so nothing was committed.");
    }
    VerifiedTestUpdate update = VerifiedTestUpdate.of(claimed.get(), history.red());
    Configuration settings = Settings.of(event, api, remote).configuration();
    return update.files().keySet().stream().anyMatch(settings::excludes)
        ? Delivery.note(
            "`exclude` in nopol.yml rules out a file of the update, so nothing was committed.")
        : publisher().updateTests(job.target(), update, result.status() == Status.REPAIRED);
  }

  private void showOnCommit(Trigger.Examine job, String sentence) {
    if (inputs.step() != Step.REPAIR && !inputs.dryRun() && job.command().equals("repair")) {
      new CommitStatus(api, log, inputs.directory(), environment.runUrl())
          .put(job.target().commit(), sentence);
    }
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
    return new Publisher(api, remote, inputs, new Runs(event, environment, api));
  }
}
