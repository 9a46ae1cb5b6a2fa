package dev.nopol.project.tool;

import dev.nopol.project.Jdk;
import java.util.List;

/**
 * A way to call the build tool.
 *
 * @param targets the Maven phases or Gradle tasks to run
 * @param tuned whether the tool's JVM gets our options for a quick start
 */
public record Invocation(Jdk jdk, List<String> targets, boolean tuned) {
  /** Where every build begins. */
  public static Invocation first(Jdk jdk) {
    return new Invocation(jdk, List.of("test"), true);
  }

  public Invocation of(List<String> otherTargets) {
    return new Invocation(jdk, otherTargets, tuned);
  }

  Invocation on(Jdk other) {
    return new Invocation(other, targets, tuned);
  }

  Invocation untuned() {
    return new Invocation(jdk, targets, false);
  }
}
