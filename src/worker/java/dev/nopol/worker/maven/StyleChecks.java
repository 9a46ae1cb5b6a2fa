package dev.nopol.worker.maven;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** Decides which style checks, formatters and other compilers a run has, and when. */
@Named("nopol")
@Singleton
public final class StyleChecks extends AbstractMavenLifecycleParticipant {
  static final String LATE_PHASES = "prepare-package|package|.*integration-test|verify|install";

  private static final String FORMATTERS =
      "(spotless|fmt|formatter|spring-javaformat|impsort|prettier)-maven-plugin";
  private static final String STYLE_PLUGINS = "maven-checkstyle-plugin|" + FORMATTERS;
  private static final String OTHER_COMPILERS = "(kotlin|scala)-maven-plugin|gmavenplus-plugin";
  private static final String FORMATTING_PHASE = "validate";

  @Override
  public void afterProjectsRead(MavenSession session) {
    RequestFile request = new RequestFile(session);
    List<String> files = request.list("files");
    if (request.isTo("format")) {
      // Spotless has rules for more than Java; it splits this list at commas.
      session
          .getUserProperties()
          .setProperty(
              "spotlessFiles",
              files.stream()
                  .map(file -> Pattern.quote(file).replace(",", "\\E.\\Q"))
                  .collect(Collectors.joining(",")));
    }
    for (MavenProject project : session.getProjects()) {
      for (Plugin plugin : project.getBuildPlugins()) {
        if (request.text("stale").equals("NONE")
            && plugin.getArtifactId().matches(OTHER_COMPILERS)) {
          // These compile everything each time, while our own test JVMs read their classes.
          plugin
              .getExecutions()
              .forEach(
                  each -> each.getGoals().removeIf(goal -> goal.matches("(?i).*compile.*|kapt")));
        }
        if (!plugin.getArtifactId().matches(STYLE_PLUGINS)) {
          continue;
        }
        boolean formats = plugin.getArtifactId().matches(FORMATTERS);
        if (request.isTo("describe")) {
          if (formats) {
            FactSheet facts = FactSheet.about(project, session.getProjects());
            facts.put("target", FORMATTING_PHASE);
            facts.save(request.folder, "formatter");
          }
          if (plugin.getExecutions().stream().anyMatch(StyleChecks::isLateCheck)) {
            new FactSheet().save(request.folder, "style");
          }
        } else if (request.text("styleChecks").equals("true")) {
          plugin.getExecutions().stream()
              .filter(StyleChecks::isLateCheck)
              .forEach(check -> check.setPhase("process-test-classes"));
        } else {
          boolean wanted =
              formats
                  && files.stream()
                      .anyMatch(file -> Paths.get(file).startsWith(project.getBasedir().toPath()));
          plugin.setExecutions(wanted ? formatting(plugin) : new ArrayList<>());
        }
      }
    }
  }

  /** An execution that formats with each of the settings that the plugin's executions have. */
  private static List<PluginExecution> formatting(Plugin plugin) {
    List<PluginExecution> executions = new ArrayList<>(plugin.getExecutions());
    if (executions.isEmpty()) {
      PluginExecution onRequest = new PluginExecution();
      onRequest.setConfiguration(plugin.getConfiguration());
      executions.add(onRequest);
    }
    String goal = formattingGoal(plugin.getArtifactId());
    for (PluginExecution execution : executions) {
      execution.setGoals(new ArrayList<>(Collections.singletonList(goal)));
      execution.setPhase(FORMATTING_PHASE);
    }
    return executions;
  }

  private static boolean isLateCheck(PluginExecution execution) {
    // Without a phase, these plugins' "check" goals run in verify.
    boolean late =
        execution.getPhase() == null
            ? execution.getGoals().contains("check")
            : execution.getPhase().matches(LATE_PHASES);
    return late && execution.getGoals().stream().allMatch(goal -> goal.matches("check|validate"));
  }

  private static String formattingGoal(String plugin) {
    if (plugin.startsWith("impsort")) {
      return "sort";
    } else if (plugin.startsWith("prettier")) {
      return "write";
    }
    return plugin.matches("(spotless|spring).*") ? "apply" : "format";
  }
}
