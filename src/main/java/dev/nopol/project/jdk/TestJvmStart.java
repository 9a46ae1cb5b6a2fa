package dev.nopol.project.jdk;

import dev.nopol.base.Deadline;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.project.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How a build starts a test JVM. An agent or a flag may suit other JDKs only, which compiling does
 * not show.
 *
 * @param javaHome the JDK that the build would use
 */
public record TestJvmStart(
    Path javaHome, List<String> arguments, Map<String, String> environment, Path directory) {
  private static final Pattern SUITS_EVERY_JDK = Pattern.compile("-(D|Xm[sx]|Xss|ea|da).*");

  /** An agent that waits for something has started. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Whether a JVM of this JDK comes up with the arguments. It runs no class of the project. */
  public boolean worksOn(Jdk jdk, Deadline deadline) throws IOException {
    if (arguments.stream().allMatch(SUITS_EVERY_JDK.asMatchPredicate())) {
      return true;
    }
    List<String> words = new ArrayList<>(List.of(jdk.home().resolve("bin/java").toString()));
    words.addAll(arguments);
    words.add("-version");
    ProcessBuilder command = ProjectEnvironment.command(words).directory(directory.toFile());
    command.environment().putAll(environment);
    Subprocess.Finished start = Subprocess.run(command, deadline.within(PATIENCE));
    return start.exitCode() == 0 || start.timedOut();
  }
}
