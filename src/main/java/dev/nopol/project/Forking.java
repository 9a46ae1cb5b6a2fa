package dev.nopol.project;

import java.nio.file.Path;
import java.util.List;

/**
 * How the build spreads a module's tests over JVMs.
 *
 * @param classesPerJvm how many test classes share a JVM; {@link #ALL} if all do
 * @param reruns whether a red test is run again, and is green for the build if it then passes
 * @param modulePath the entries of the test class path that the build makes modules of, or patches
 *     into one; empty if it runs all on the class path
 * @param moduleArguments the JVM arguments that do so
 */
public record Forking(
    int classesPerJvm, boolean reruns, List<Path> modulePath, List<String> moduleArguments) {
  public static final int ALL = Integer.MAX_VALUE;
  public static final Forking ONE_JVM = new Forking(ALL, false, List.of(), List.of());

  public boolean jvmPerClass() {
    return classesPerJvm == 1;
  }
}
