package dev.nopol.bench;

import dev.nopol.base.UserException;
import dev.nopol.bench.yardstick.ReachFigures;
import dev.nopol.bench.yardstick.Yardstick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures reach and rank on real fixes, without building their projects. */
@Command(
    name = "yardstick",
    description = "List our proposals at every fix of one statement in some repositories.")
final class YardstickCommand implements Callable<Integer> {
  static final Path RESULTS = Benchmark.HOME.resolve("target/yardstick");

  @Parameters(
      paramLabel = "FOLDER",
      arity = "0..1",
      description =
          "Holds one git repository in each of its folders. Without it, only the figures so far are printed.")
  private @Nullable Path folder;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Only the repositories whose name has a match.")
  private Pattern only = Pattern.compile("");

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Where the rows are kept. Default: target/yardstick.")
  private Path results = RESULTS;

  @Override
  public Integer call() throws IOException {
    Yardstick yardstick = new Yardstick(results);
    if (folder != null) {
      if (!Files.isDirectory(folder)) {
        throw new UserException(folder + " is no folder. Name one that holds git repositories.");
      }
      try (Stream<Path> all = Files.list(folder)) {
        for (Path repository : all.sorted().toList()) {
          if (Files.exists(repository.resolve(".git"))
              && only.matcher(String.valueOf(repository.getFileName())).find()) {
            yardstick.measure(repository.toAbsolutePath(), System.err::println);
          }
        }
      }
    }
    System.out.print(ReachFigures.of(yardstick));
    return 0;
  }
}
