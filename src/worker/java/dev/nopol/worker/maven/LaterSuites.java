package dev.nopol.worker.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the test runs that a module has after its test phase. */
final class LaterSuites {
  private static final String FAILSAFE = "maven-failsafe-plugin";
  private static final String FAILSAFES_CLASSES = "(IT[^$]*|[^$]*IT|[^$]*ITCase)\\.class";

  private LaterSuites() {}

  static void describe(MavenProject project, List<MavenProject> reactor, File folder)
      throws IOException {
    for (Plugin plugin : project.getBuildPlugins()) {
      boolean failsafe = plugin.getArtifactId().equals(FAILSAFE);
      if (!failsafe && !plugin.getArtifactId().equals("maven-surefire-plugin")) {
        continue;
      }
      for (PluginExecution execution : plugin.getExecutions()) {
        String phase = Objects.toString(execution.getPhase(), failsafe ? "integration-test" : "");
        if (execution.getGoals().contains(failsafe ? "integration-test" : "test")
            && phase.matches(StyleChecks.LATE_PHASES)
            && (!failsafe || mayFindTests(execution, project))) {
          FactSheet facts = FactSheet.about(project, reactor);
          facts.put("execution", execution.getId());
          facts.put("title", failsafe ? "Failsafe" : "Surefire's execution " + execution.getId());
          // The phase after the tests stops what the one before them started.
          facts.put("target", phase.matches("verify|install") ? phase : "post-integration-test");
          facts.put("usualTarget", phase.equals("install") ? phase : "verify");
          facts.putList("sourceRoots", project.getTestCompileSourceRoots());
          facts.save(folder, "suite");
        }
      }
    }
  }

  /** Many parents bind Failsafe for all their modules, most of which have no such tests. */
  private static boolean mayFindTests(PluginExecution execution, MavenProject project)
      throws IOException {
    Xpp3Dom settings = (Xpp3Dom) execution.getConfiguration();
    if (settings != null
        && Stream.of("includes", "includesFile", "suiteXmlFiles", "testClassesDirectory")
            .anyMatch(name -> settings.getChild(name) != null)) {
      return true;
    }
    Path classes = Paths.get(project.getBuild().getTestOutputDirectory());
    if (!Files.isDirectory(classes)) {
      return false;
    }
    try (Stream<Path> files = Files.walk(classes)) {
      return files.anyMatch(file -> String.valueOf(file.getFileName()).matches(FAILSAFES_CLASSES));
    }
  }
}
