package dev.nopol.github.verify;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.nopol.report.OutputFolder;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads results that project code may have written: two file names, and never through a link. */
public final class ResultFolder {
  /** The subfolder for what the publish step writes itself. */
  public static final String VERIFIED = "verified";

  /** The most jobs that an Actions matrix can have. */
  private static final int MAX_SHARDS = 256;

  private static final long MAX_TOTAL_BYTES = 4L * ResultJson.MAX_BYTES;

  private ResultFolder() {}

  /** The result in the folder itself and those in its subfolders, one for each shard. */
  public static List<Result> read(Path folder) throws IOException {
    if (!Files.exists(folder, NOFOLLOW_LINKS)) {
      return List.of();
    }
    if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      throw new Refusal("its folder is a link or a file");
    }
    List<Result> results = new ArrayList<>();
    long bytes = 0;
    for (Path file : files(folder, directory -> new OutputFolder(directory).resultFile())) {
      if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
        throw new Refusal("result.json is not a plain file");
      }
      try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
        byte[] json = in.readNBytes(ResultJson.MAX_BYTES + 1);
        bytes += json.length;
        if (bytes > MAX_TOTAL_BYTES) {
          throw new Refusal("its files together exceed " + (MAX_TOTAL_BYTES >> 20) + " MB");
        }
        results.add(ResultJson.read(json));
      }
    }
    if (results.stream().anyMatch(result -> result.shard().count() > MAX_SHARDS)) {
      throw new Refusal("it claims more than " + MAX_SHARDS + " shards");
    }
    return results;
  }

  /** The reason that the repair step left in place of a result. */
  public static Optional<Skip> skip(Path folder) throws IOException {
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      for (Path file : files(folder, directory -> directory.resolve(Skip.FILE))) {
        if (Files.isRegularFile(file, NOFOLLOW_LINKS)) {
          try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            return Skip.decode(in.readNBytes(Skip.MAX_BYTES));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Replaces what an earlier run left with the reason why this one has no result. */
  public static void write(Skip skip, Path folder) throws IOException {
    new OutputFolder(folder).prepare();
    Files.deleteIfExists(folder.resolve(Skip.FILE));
    Files.write(folder.resolve(Skip.FILE), skip.encode());
  }

  private static List<Path> files(Path folder, UnaryOperator<Path> fileIn) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      Stream<Path> subfolders =
          entries.filter(
              entry -> Files.isDirectory(entry, NOFOLLOW_LINKS) && !entry.endsWith(VERIFIED));
      List<Path> files =
          Stream.concat(Stream.of(folder), subfolders)
              .map(fileIn)
              .filter(file -> Files.exists(file, NOFOLLOW_LINKS))
              .limit(MAX_SHARDS + 1)
              .sorted()
              .toList();
      if (files.size() > MAX_SHARDS) {
        throw new Refusal("it has more than " + MAX_SHARDS + " shards");
      }
      return files;
    }
  }
}
