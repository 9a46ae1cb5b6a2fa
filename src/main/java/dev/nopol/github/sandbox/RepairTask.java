package dev.nopol.github.sandbox;

import dev.nopol.github.event.Trigger;
import dev.nopol.project.Jdk;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What the child process is to run on.
 *
 * @param commit the target's commit, or its merge with the base
 * @param since the last good commit
 * @param title the pull request's, or empty
 * @param reports a folder with the red build's JUnit XML reports, which may be empty
 */
public record RepairTask(
    Trigger.Examine job,
    String commit,
    Optional<String> since,
    String title,
    Optional<Jdk> jdk,
    Path reports) {}
