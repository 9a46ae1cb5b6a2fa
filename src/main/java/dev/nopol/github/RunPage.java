package dev.nopol.github;

import dev.nopol.github.publish.Delivery;
import dev.nopol.github.runner.Environment;
import dev.nopol.github.runner.JobFiles;
import dev.nopol.github.runner.Log;
import dev.nopol.github.verify.ResultFolder;
import dev.nopol.github.verify.Skip;
import dev.nopol.github.verify.VerifiedResult;
import dev.nopol.report.Markdown;
import dev.nopol.report.Markup;
import dev.nopol.report.OutputFolder;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What the run itself shows, with any token: result files, outputs, summary and annotations. */
record RunPage(Environment environment, Log log) {
  /** GitHub shows no more of one level for a step. */
  private static final int MAX_ANNOTATIONS = 10;

  /** For a run that examined nothing. */
  void plain(String status, String markdown) throws IOException {
    outputs(status, "", "", Delivery.NONE);
    new JobFiles(environment).summary(markdown);
  }

  void save(Skip skip, Path folder) throws IOException {
    ResultFolder.write(skip, folder);
    new JobFiles(environment).handOver(folder);
  }

  /** Tells the job action under which name to upload the folder. */
  void artifact(String name) throws IOException {
    new JobFiles(environment).output("artifact", name);
  }

  void show(Result result, Path folder, Markdown text, Delivery delivery) throws IOException {
    new OutputFolder(folder).write(result);
    new JobFiles(environment).handOver(folder);
    // Later steps apply the patch file, and an undo is no fix.
    boolean changed = VerifiedResult.isChangedBehaviour(result);
    Optional<Patch> best = result.patches().stream().findFirst().filter(patch -> !changed);
    // Relative, because later steps see the workspace under another path than the container does.
    Path patchFile = environment.workspace().relativize(new OutputFolder(folder).patchFile());
    outputs(
        result.status().label(),
        best.map(patch -> patch.confidence().label()).orElse(""),
        best.isPresent() ? patchFile.toString() : "",
        delivery);
    new JobFiles(environment).summary(Markup.join(delivery.markdown(), text.full()));
    best.ifPresent(
        patch ->
            patch.edits().stream().limit(MAX_ANNOTATIONS).forEach(edit -> annotate(patch, edit)));
    result.flakyTests().stream().limit(MAX_ANNOTATIONS).forEach(this::annotate);
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis != null) {
      new JobFiles(environment).output("diagnosis", diagnosis.kind().label());
      if (changed) {
        annotate(diagnosis, "This changes what a test sees");
      } else if (result.status() == Status.BUILD_FAILED) {
        annotate(diagnosis, "The build fails here");
      }
    }
    String reason =
        result.status().label() + (result.reason() == null ? "" : ": " + result.reason());
    if (result.status() == Status.ERROR) {
      log.error(reason);
    } else if (best.isEmpty() && !changed && result.status() != Status.GREEN) {
      log.warning(reason);
    } else {
      log.info(reason);
    }
    tell(delivery);
  }

  void tell(Delivery delivery) {
    if (delivery.blocked()) {
      log.warning(delivery.markdown());
    } else {
      log.info(delivery.markdown());
    }
  }

  private void outputs(String status, String confidence, String patchFile, Delivery delivery)
      throws IOException {
    JobFiles files = new JobFiles(environment);
    files.output("status", status);
    files.output("confidence", confidence);
    files.output("patch-file", patchFile);
    files.output(
        "pull-request-number", delivery.pull() == 0 ? "" : String.valueOf(delivery.pull()));
    files.output("pull-request-url", delivery.url());
  }

  private void annotate(Patch patch, Edit edit) {
    log.annotate(
        "notice",
        edit.file(),
        edit.line(),
        edit.line() + edit.oldLines().size() - 1,
        "Nopol proposes this, with " + patch.confidence().label() + " confidence",
        String.join("\n", edit.newLines()).stripIndent());
  }

  private void annotate(Diagnosis diagnosis, String title) {
    String file = diagnosis.file();
    Integer line = diagnosis.line();
    if (file != null && line != null) {
      log.annotate("notice", file, line, line, title, diagnosis.summary());
    }
  }

  private void annotate(FlakyTest test) {
    Suspect condition = test.condition();
    if (condition != null) {
      log.annotate(
          "warning",
          condition.file(),
          condition.line(),
          condition.line(),
          "This condition makes a test flaky",
          test.name() + ": " + test.explanation());
    }
  }
}
