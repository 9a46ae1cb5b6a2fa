package dev.nopol.github.red;

import dev.nopol.base.UserException;
import dev.nopol.github.api.Api;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.kohsuke.github.GHArtifact;
import org.kohsuke.github.GHWorkflowRun;

/** What the red run uploaded. Project code made it, so no name in it becomes a path. */
public final class RunArtifacts {
  private static final Pattern MAY_HOLD_REPORTS =
      Pattern.compile("(?i)test|report|result|surefire|failsafe|junit");
  private static final int MAX_ARTIFACTS = 10;
  private static final long MAX_ARCHIVE_BYTES = 100L << 20;
  private static final long MAX_UNPACKED_BYTES = 256L << 20;
  private static final int MAX_ENTRIES = 50_000;

  private final List<GHArtifact> artifacts;

  private interface Entries {
    void accept(byte[] content) throws IOException;
  }

  RunArtifacts(GHWorkflowRun run) throws IOException {
    artifacts =
        Api.all(run.listArtifacts()).stream()
            .filter(each -> !each.isExpired() && each.getSizeInBytes() <= MAX_ARCHIVE_BYTES)
            .sorted(Comparator.comparingLong(GHArtifact::getId).reversed())
            .toList();
  }

  /** A name of its own for the result of one job, since those of a matrix share a run. */
  public static String newName(String directory) {
    return prefix(directory) + UUID.randomUUID().toString().substring(0, 8);
  }

  /** The results that the run's own jobs left for a project and a commit. */
  List<Result> results(String directory, String commit) throws IOException {
    List<Result> results = new ArrayList<>();
    for (GHArtifact artifact : named(name -> name.startsWith(prefix(directory)))) {
      List<byte[]> found = new ArrayList<>();
      unpack(artifact, "result.json"::equals, found::add);
      try {
        found.stream().limit(1).map(ResultJson::read).forEach(results::add);
      } catch (UserException malformed) {
        // As good as none: the repair step makes its own.
      }
    }
    return results.stream().filter(result -> commit.equals(result.commit())).toList();
  }

  /** Writes the JUnit XML reports to a folder. */
  void copyReports(Path folder) throws IOException {
    for (GHArtifact artifact :
        named(name -> !name.startsWith("nopol") && MAY_HOLD_REPORTS.matcher(name).find())) {
      unpack(
          artifact,
          name -> name.endsWith(".xml"),
          content -> {
            if (new String(content, StandardCharsets.ISO_8859_1).contains("<testcase")) {
              Files.write(Files.createTempFile(folder, "TEST-", ".xml"), content);
            }
          });
    }
  }

  private static String prefix(String directory) {
    return "nopol-job-%08x-".formatted(directory.hashCode());
  }

  private List<GHArtifact> named(Predicate<String> name) {
    return artifacts.stream()
        .filter(each -> name.test(each.getName()))
        .limit(MAX_ARTIFACTS)
        .toList();
  }

  private static void unpack(GHArtifact artifact, Predicate<String> wanted, Entries entries)
      throws IOException {
    artifact.download(
        archive -> {
          try (ZipInputStream zip = new ZipInputStream(archive, StandardCharsets.ISO_8859_1)) {
            unpack(zip, wanted, entries);
          }
          return artifact;
        });
  }

  private static void unpack(ZipInputStream zip, Predicate<String> wanted, Entries entries)
      throws IOException {
    // One bound for all entries, those passed over included; an entry that it cuts is the last.
    BoundedInputStream bounded =
        BoundedInputStream.builder().setInputStream(zip).setMaxCount(MAX_UNPACKED_BYTES).get();
    for (int count = 0; count < MAX_ENTRIES && bounded.getRemaining() > 0; count++) {
      ZipEntry entry = zip.getNextEntry();
      if (entry == null) {
        return;
      }
      if (wanted.test(entry.getName())) {
        entries.accept(bounded.readAllBytes());
      } else {
        bounded.transferTo(OutputStream.nullOutputStream());
      }
    }
  }
}
