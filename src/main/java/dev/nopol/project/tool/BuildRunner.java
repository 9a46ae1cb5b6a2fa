package dev.nopol.project.tool;

import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.Subprocess;
import dev.nopol.base.TempFolder;
import dev.nopol.project.BuildContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Runs a build tool with our requests, each in a folder of its own. */
public final class BuildRunner {
  private final BuildContext context;
  private final BuildTool tool;
  private @Nullable Path last;

  /** How a run ended, and the folder with its answers, which lasts until the next run. */
  public record Ended(Subprocess.Finished build, Path folder) {
    public boolean succeeded() {
      return build.exitCode() == 0;
    }
  }

  public BuildRunner(BuildContext context, BuildTool tool) {
    this.context = context;
    this.tool = tool;
  }

  public Ended run(Invocation invocation, BuildRequest request, Deadline deadline)
      throws IOException {
    if (last != null) {
      TempFolder.delete(last);
    }
    // A new name also keeps Gradle from reusing the configuration of another request.
    Path folder = Files.createTempDirectory(context.work(), "request");
    last = folder;
    request.writeTo(folder);
    return new Ended(inTime(invocation, tool.run(invocation, folder, deadline)), folder);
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
