package dev.nopol.backtest.store;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.nopol.base.FileTrees;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.report.OutputFolder;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A backtest's output folder. Each case has a folder, and is finished once that has a case.json.
 */
public record CaseStore(Path directory) {
  private static final String RECORD = "case.json";

  public Optional<CaseRecord> finished(String id) {
    return Optional.of(folderOf(id).resolve(RECORD)).filter(Files::exists).map(CaseStore::record);
  }

  public void save(FinishedCase finished) throws IOException {
    Path folder = folderOf(finished.record().pick().id());
    Files.deleteIfExists(folder.resolve(RECORD));
    TempFolder.delete(folder);
    finished.result().ifPresent(new OutputFolder(folder)::write);
    JsonFiles.replace(folder.resolve(RECORD), JsonFiles.PLAIN.indented(finished.record()));
  }

  /** The finished cases at any depth below the folder. */
  public List<FinishedCase> all() {
    return FileTrees.files(directory, RECORD).stream()
        .filter(
            file -> file.endsWith(RECORD) && file.resolve("../..").normalize().endsWith("cases"))
        .map(CaseStore::load)
        .toList();
  }

  private Path folderOf(String id) {
    return directory.resolve("cases").resolve(id);
  }

  private static FinishedCase load(Path file) {
    CaseRecord record = record(file);
    Path result = new OutputFolder(file.resolveSibling("")).resultFile();
    return new FinishedCase(
        record, record.ending() == CaseEnding.RED ? Optional.of(result(result)) : Optional.empty());
  }

  private static CaseRecord record(Path file) {
    try {
      return JsonFiles.PLAIN.read(file, new TypeReference<>() {});
    } catch (UserException e) {
      throw damaged(file, e);
    }
  }

  private static Result result(Path file) {
    try {
      return ResultJson.read(Files.readAllBytes(file));
    } catch (IOException | UserException e) {
      throw damaged(file, e);
    }
  }

  private static UserException damaged(Path file, Exception cause) {
    return new UserException(
        file + " is missing or damaged. Delete its folder, and that case will be run again.",
        cause);
  }
}
