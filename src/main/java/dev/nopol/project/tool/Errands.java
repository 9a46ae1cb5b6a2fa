package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Subprocess;
import dev.nopol.base.TempFolder;
import dev.nopol.project.BuildSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Sends a build tool on errands, each with a folder of its own. */
public final class Errands {
  private final BuildSite site;
  private final BuildTool tool;
  private @Nullable Path last;

  /** How a run ended, and the folder with its answers, which lasts until the next run. */
  public record Answer(Subprocess.Finished build, Path folder) {
    public boolean succeeded() {
      return build.exitCode() == 0;
    }
  }

  public Errands(BuildSite site, BuildTool tool) {
    this.site = site;
    this.tool = tool;
  }

  public Answer send(Invocation invocation, Errand errand, Deadline deadline) throws IOException {
    if (last != null) {
      TempFolder.delete(last);
    }
    // A new name also keeps Gradle from reusing the configuration of another errand.
    Path folder = Files.createTempDirectory(site.work(), "errand");
    last = folder;
    errand.writeTo(folder);
    return new Answer(inTime(invocation, tool.run(invocation, folder, deadline)), folder);
  }

  /** Runs the build as its users do, with nothing of ours in it. */
  Subprocess.Finished plain(Invocation invocation, Deadline deadline) throws IOException {
    return inTime(invocation, tool.run(invocation.untuned(), null, deadline));
  }

  private Subprocess.Finished inTime(Invocation invocation, Subprocess.Finished build) {
    build.output().lines().forEach(line -> Debug.log(() -> "build: " + line));
    if (build.timedOut()) {
      throw new OutOfTime("running " + tool.command(invocation.targets()));
    }
    return build;
  }
}
