package dev.nopol.bench.yardstick;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.nopol.backtest.pick.StatementFix;
import dev.nopol.base.Debug;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.Parallel;
import dev.nopol.base.UserException;
import dev.nopol.bench.corpus.Json;
import dev.nopol.git.CommitLog;
import dev.nopol.source.syntax.ParsedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Lists the proposals at every fix of one statement in some repositories, and keeps the rows. */
public final class Yardstick {
  /** One project in so many is kept aside, by the hash of its folder's name. */
  private static final int ONE_ASIDE_IN = 5;

  private static final int CHARACTERS_IN_A_FILE = 200_000;

  /** Type inference can take the compiler hours, and it cannot be interrupted. */
  private static final Duration LONGEST_FIX = Duration.ofMinutes(2);

  private final Path results;

  public Yardstick(Path results) {
    this.results = results;
  }

  public static boolean isAside(String project) {
    return Math.floorMod(project.hashCode(), ONE_ASIDE_IN) == 0;
  }

  /** Does nothing if the repository has its rows already. */
  public void measure(Path repository, Consumer<String> say) throws IOException {
    String project = String.valueOf(repository.getFileName());
    Path file = results.resolve("rows").resolve(project + ".json.gz");
    if (Files.exists(file) || Files.exists(givenUp(project))) {
      return;
    }
    List<FixRow> rows = new ArrayList<>();
    try (CommitLog log = CommitLog.above(repository);
        PastSources sources = new PastSources(log)) {
      for (StatementFix fix : fixes(project, log)) {
        rows.add(inTime(project, () -> row(fix, log, sources, say)));
      }
    }
    Files.createDirectories(file.getParent());
    Path draft = results.resolve(project + ".part");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(draft))) {
      JsonFiles.PLAIN.mapper().writeValue(out, rows);
    }
    Files.move(draft, file);
    say.accept(
        project
            + ": "
            + rows.stream().filter(FixRow::isReached).count()
            + " of "
            + rows.size()
            + " reached");
  }

  /** Hands over the rows of each project that is wanted. */
  void read(Predicate<String> wanted, BiConsumer<String, List<FixRow>> reader) throws IOException {
    Path folder = results.resolve("rows");
    if (!Files.isDirectory(folder)) {
      throw new UserException(
          results + " has no rows. Start with 'bin/benchmark yardstick FOLDER'.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String project = String.valueOf(file.getFileName()).replace(".json.gz", "");
        if (wanted.test(project)) {
          try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            reader.accept(
                project,
                JsonFiles.PLAIN.mapper().readValue(in, new TypeReference<List<FixRow>>() {}));
          }
        }
      }
    }
  }

  private List<StatementFix> fixes(String project, CommitLog log) throws IOException {
    Path file = results.resolve("fixes").resolve(project + ".json");
    if (!Files.exists(file)) {
      Json.write(file, StatementFix.allIn(log));
    }
    return Json.read(file, new TypeReference<>() {});
  }

  private FixRow inTime(String project, Callable<FixRow> row) throws IOException {
    FutureTask<FixRow> task = new FutureTask<>(row);
    Parallel.daemon("yardstick").execute(task);
    try {
      return task.get(LONGEST_FIX.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      Files.createDirectories(results);
      Files.writeString(givenUp(project), "");
      throw new UserException(
          "The compiler hangs in " + project + ". Run again to go on without that project.", e);
    } catch (InterruptedException | ExecutionException e) {
      throw new IOException(e);
    }
  }

  private Path givenUp(String project) {
    return results.resolve(project + ".given-up");
  }

  /** A file that cannot be read counts as a miss. */
  private static FixRow row(
      StatementFix fix, CommitLog log, PastSources sources, Consumer<String> say)
      throws IOException {
    String fixed = PastSources.text(log.content(fix.commit(), fix.path()).orElseThrow());
    try {
      if (fixed.length() <= CHARACTERS_IN_A_FILE) {
        ParsedFile file = sources.parse(fix.parent(), fix.path());
        RealFix real = new RealFix(file.source, fixed);
        return FixRow.of(fix, real.removed() + " => " + real.added(), Listing.at(file, real));
      }
    } catch (RuntimeException unreadable) {
      say.accept(
          fix.commit() + " " + fix.path() + " could not be read: " + Debug.describe(unreadable));
    }
    return FixRow.of(fix, "", List.of());
  }
}
