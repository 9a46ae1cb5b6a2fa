package dev.nopol.broken;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.nopol.base.Debug;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.broken.migration.Migration;
import dev.nopol.broken.migration.MigrationInput;
import dev.nopol.broken.migration.MigrationOutput;
import dev.nopol.project.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs a migration in a child JVM, since our own javac may be too old for the project's code. */
public final class MigrationJvm {
  /** What our own classes need. */
  private static final int OLDEST_JDK = 17;

  private MigrationJvm() {}

  /** Replaces the input in the named file with the output. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    MigrationInput input = JsonFiles.PLAIN.read(file, new TypeReference<>() {});
    JsonFiles.PLAIN.write(file, Migration.run(input));
  }

  static MigrationOutput run(MigrationInput input, List<Jdk> projectJdks, BrokenProject project)
      throws IOException {
    Jdk jdk =
        Stream.concat(
                projectJdks.stream(), Jdk.at(Path.of(System.getProperty("java.home"))).stream())
            .max(Comparator.comparingInt(Jdk::version))
            .filter(newest -> newest.version() >= OLDEST_JDK)
            .orElseThrow(
                () ->
                    new UserException(
                        "To mend compile errors, run Nopol on a JDK and not on a Java runtime."));
    Path file = project.scratch().resolve("migration.json");
    JsonFiles.PLAIN.write(file, input);
    List<String> command =
        List.of(
            jdk.home().resolve("bin/java").toString(),
            "-XX:TieredStopAtLevel=1",
            Jdk.STACK_FOR_JAVAC,
            "-cp",
            System.getProperty("java.class.path"),
            MigrationJvm.class.getName(),
            file.toString());
    Subprocess.Finished finished =
        Subprocess.run(ProjectEnvironment.command(command), project.deadline());
    if (finished.timedOut()) {
      throw new OutOfTime("carrying the change through");
    } else if (finished.exitCode() != 0) {
      Debug.log(finished::output);
      throw new UserException(
          "Nopol could not analyse the sources. NOPOL_DEBUG=1 shows why; please report it.");
    }
    return JsonFiles.PLAIN.read(file, new TypeReference<>() {});
  }
}
