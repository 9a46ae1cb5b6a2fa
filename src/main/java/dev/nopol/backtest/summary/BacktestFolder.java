package dev.nopol.backtest.summary;

import dev.nopol.backtest.judge.Judgements;
import dev.nopol.backtest.store.CaseEnding;
import dev.nopol.backtest.store.CaseRecord;
import dev.nopol.backtest.store.CaseStore;
import dev.nopol.backtest.store.FinishedCase;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.report.OutputFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Where a backtest's results go. The summary is rewritten after every case, so it is whole however
 * the run ends.
 *
 * @param verdicts the user's files of recorded verdicts, which are only read and need not exist
 */
public record BacktestFolder(Path directory, List<Path> verdicts) {
  /** The usual name of a file of verdicts. */
  public static final String VERDICTS = "verdicts.json";

  /** A summary as it is printed: tables for people, and backtest.json for programs. */
  public record Printable(String text, String json) {}

  public CaseStore cases() {
    return new CaseStore(directory);
  }

  public Path reportFile() {
    return directory.resolve("backtest.md");
  }

  /** Why the folder must not be written: it has a file of one of our names that no run wrote. */
  public Optional<String> objection() {
    return OutputFolder.objection(reportFile(), holds(SideBySide.HEADING))
        .or(() -> OutputFolder.objection(summaryFile(), holds("\"totals\"")))
        .or(
            () ->
                OutputFolder.objection(
                    unjudgedFile(),
                    any -> Files.exists(summaryFile()) || Files.exists(reportFile())));
  }

  private static Predicate<byte[]> holds(String mark) {
    return content -> new String(content, StandardCharsets.UTF_8).contains(mark);
  }

  private Path summaryFile() {
    return directory.resolve("backtest.json");
  }

  private Path unjudgedFile() {
    return directory.resolve("unjudged.json");
  }

  /** Saves a case, and returns its outcome in a line. */
  public String add(FinishedCase finished) {
    CaseRecord record = finished.record();
    try {
      cases().save(finished);
    } catch (IOException e) {
      throw unwritable(e);
    }
    summarize(cases().all());
    return record.ending() == CaseEnding.RED
        ? ScoredCase.of(record, finished.result().orElseThrow(), new Judgements(verdicts))
            .headline()
        : (record.ending().words()
                + ". "
                + record.detail().lines().limit(2).collect(Collectors.joining(" ")))
            .strip();
  }

  /** Writes the summary of some cases, which may come from other folders. */
  public Printable summarize(List<FinishedCase> cases) {
    Scoreboard board = Scoreboard.of(cases, new Judgements(verdicts));
    List<Judgements.Judgement> open = board.awaitingVerdict();
    try {
      String json = JsonFiles.PLAIN.indented(BacktestJson.of(board));
      JsonFiles.replace(summaryFile(), json);
      JsonFiles.replace(reportFile(), SideBySide.render(board));
      JsonFiles.PLAIN.write(unjudgedFile(), open);
      String tables =
          FigureTable.of(board).stream().map(FigureTable::text).collect(Collectors.joining("\n"));
      String advice =
          "\nUnjudged: %s. Copy entries from unjudged.json to verdicts.json, and set \"correct\".\n"
              .formatted(Wording.count(open.size(), "patch"));
      return new Printable(tables + (open.isEmpty() ? "" : advice), json);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private UserException unwritable(IOException cause) {
    return new UserException(
        "The results cannot be written to %s (%s). Name a writable folder with --out."
            .formatted(directory, cause),
        cause);
  }
}
