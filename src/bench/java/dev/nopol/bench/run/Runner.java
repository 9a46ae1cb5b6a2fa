package dev.nopol.bench.run;

import dev.nopol.backtest.judge.Canonical;
import dev.nopol.backtest.judge.JudgedPatch;
import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.git.Patches;
import dev.nopol.project.Reports;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Repairs a case through the launcher, as a user would, and compares the patches with the fix.
 *
 * @param arguments further arguments for {@code nopol repair}
 */
public record Runner(
    Corpus corpus,
    Results results,
    Path launcher,
    Duration timeout,
    boolean watchMemory,
    List<String> arguments) {
  private static final Duration GRACE = Duration.ofMinutes(1);
  static final Duration LONGEST_BUILD = Duration.ofMinutes(30);

  /** Times {@code mvn test} on a fresh checkout and keeps its reports, unless that was done. */
  public void timeMaven(Case subject, boolean anew) throws IOException {
    if (subject.hangs() || (!anew && results.mvnSeconds(subject).isPresent())) {
      return;
    }
    Path kept = results.baseline(subject);
    TempFolder.delete(kept);
    try (TempFolder folder = TempFolder.create()) {
      corpus.checkOut(subject, folder.path(), results.mode().wholeSuite());
      ProcessBuilder maven =
          new ProcessBuilder("mvn", "-B", "test").directory(folder.path().toFile());
      Timed timed = Timed.run(maven, kept.resolve("log.txt"), LONGEST_BUILD, false);
      Path reports = folder.path().resolve("target/surefire-reports");
      if (!timed.ended()
          || !Files.exists(reports)
          || Reports.read(reports).failedTests().isEmpty()) {
        throw new UserException(
            "mvn test did not end in failing tests on "
                + subject.id()
                + ". See "
                + kept.resolve("log.txt")
                + ".");
      }
      for (Path report : FileTrees.files(reports, ".xml")) {
        Files.copy(report, kept.resolve(report.getFileName()));
      }
      results.saveMvnSeconds(subject, timed.seconds());
    }
  }

  /** Runs the repair on a fresh checkout and saves the measurement. */
  public void repair(Case subject) throws IOException {
    Path out = results.folder(subject);
    TempFolder.delete(out);
    try (TempFolder folder = TempFolder.create()) {
      Path project = folder.path().resolve("subject");
      corpus.checkOut(subject, project, results.mode().wholeSuite());
      if (results.mode().hint() == Mode.Hint.SINCE) {
        corpus.commitTheFault(subject, project);
      }
      Timed timed =
          Timed.run(
              command(subject, project, out),
              out.resolve("log.txt"),
              timeout.plus(GRACE),
              watchMemory);
      if (timed.exitCode() == 2) {
        throw new UserException(
            "nopol refused its arguments: " + Files.readString(out.resolve("log.txt")));
      }
      Path file = new OutputFolder(out).resultFile();
      if (!Files.exists(file)) {
        String reason =
            timed.ended()
                ? "It ended with exit code " + timed.exitCode() + "."
                : "It was killed past its time limit.";
        results.save(
            subject,
            new Measurement(
                "no-result", reason, timed.seconds(), null, timed.peakMegabytes(), List.of()));
        return;
      }
      Result result = ResultJson.read(Files.readAllBytes(file));
      results.save(
          subject,
          new Measurement(
              result.status().label(),
              result.reason(),
              timed.seconds(),
              null,
              timed.peakMegabytes(),
              proposals(subject, result.patches(), project)));
    }
  }

  private ProcessBuilder command(Case subject, Path project, Path out) {
    List<String> command =
        new ArrayList<>(
            List.of(
                launcher.toString(),
                "repair",
                project.toString(),
                "--out",
                out.toString(),
                // The figures count every patch that passes, under its own confidence.
                "--min-confidence=low",
                "--timeout",
                timeout.toSeconds() + "s"));
    // A build that hangs leaves no reports.
    if (results.mode().hint() == Mode.Hint.REPORTS && !subject.hangs()) {
      command.addAll(List.of("--reports", results.baseline(subject).toString()));
    } else if (results.mode().hint() == Mode.Hint.TEST) {
      subject.failingTests().forEach(test -> command.addAll(List.of("--test", test)));
    } else if (results.mode().hint() == Mode.Hint.SINCE) {
      command.addAll(List.of("--since", "HEAD~1"));
    }
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }

  private List<JudgedPatch> proposals(Case subject, List<Patch> patches, Path project)
      throws IOException {
    Charset charset = corpus.release(subject.release()).charset();
    Path file = project.resolve(subject.path());
    Path sources = project.resolve("src/main/java");
    byte[] buggy = Files.readAllBytes(file);
    String fixed =
        patches.isEmpty() ? "" : Canonical.of(corpus.fixedText(subject), file, sources, charset);
    List<JudgedPatch> proposals = new ArrayList<>();
    for (Patch patch : patches) {
      boolean matches = patch.edits().stream().allMatch(edit -> edit.file().equals(subject.path()));
      if (matches) {
        Patches.apply(OutputFolder.bytesOf(patch), project);
        matches =
            Canonical.of(Files.readString(file, charset), file, sources, charset).equals(fixed);
        Files.write(file, buggy);
      }
      proposals.add(JudgedPatch.of(patch, matches));
    }
    return proposals;
  }
}
