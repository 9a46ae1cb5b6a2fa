package dev.nopol.worker.maven;

import java.io.File;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.eclipse.aether.RepositorySystem;

/**
 * Sees each configured goal of the project's build, to describe it or to spare it needless work.
 */
@Named("nopol")
@Singleton
public final class MojoWatcher implements MojoExecutionListener {
  private static final String COMPILE = "maven-compiler-plugin:compile";
  private static final String TEST_COMPILE = "maven-compiler-plugin:testCompile";
  private static final String RESOURCES = "maven-resources-plugin:(resources|testResources)";
  private static final String TEST = "maven-surefire-plugin:test";
  private static final String INTEGRATION_TEST = "maven-failsafe-plugin:integration-test";
  private static final String INTEGRATION_VERDICT = "maven-failsafe-plugin:verify";

  private final RepositorySystem repositories;
  private final Set<String> silencedFormatters = ConcurrentHashMap.newKeySet();

  @Inject
  public MojoWatcher(RepositorySystem repositories) {
    this.repositories = repositories;
  }

  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
    RequestFile request = new RequestFile(event.getSession());
    if (request.isTo("format")) {
      return;
    }
    silenceFormatter(event);
    try {
      if (goal(event).equals(INTEGRATION_VERDICT)) {
        Mojos.set(event.getMojo(), "skipTests", true); // We read the reports ourselves.
      } else if (request.isTo("outline")) {
        describeSources(event, request.folder);
        skipCompiling(event);
      } else if (request.isTo("test")) {
        prepareTestRun(event, request);
      } else if (runsTests(event)) {
        describeTests(event, request.folder);
      } else {
        describeSources(event, request.folder);
      }
    } catch (IOException | IllegalStateException | DependencyResolutionRequiredException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) throws MojoExecutionException {
    RequestFile request = new RequestFile(event.getSession());
    if (request.isTo("describe") && goal(event).equals(COMPILE)) {
      FactSheet facts = FactSheet.about(event.getProject(), event.getSession().getProjects());
      facts.put("execution", event.getExecution().getExecutionId());
      facts.put("oneOfSeveral", event.getSession().getProjects().size() > 1);
      try {
        CompilerFacts.add(facts, event.getMojo(), event.getProject());
      } catch (DependencyResolutionRequiredException e) {
        throw new MojoExecutionException(e.getMessage(), e);
      }
      CompilerFacts.addOptions(facts, event.getMojo());
      facts.save(request.folder, "main");
    }
  }

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {}

  /** Before the compiler runs, since it may fail. */
  private static void describeSources(MojoExecutionEvent event, File folder)
      throws DependencyResolutionRequiredException {
    boolean tests = goal(event).equals(TEST_COMPILE);
    if (tests || goal(event).equals(COMPILE)) {
      FactSheet facts = FactSheet.about(event.getProject(), event.getSession().getProjects());
      CompilerFacts.add(facts, event.getMojo(), event.getProject());
      facts.put("tests", tests);
      if (tests) {
        facts.putList("classpath", event.getProject().getTestClasspathElements());
      }
      facts.save(folder, "sources");
    }
  }

  private static void skipCompiling(MojoExecutionEvent event) {
    // Whatever else runs in these phases would miss the classes.
    if (String.valueOf(event.getExecution().getLifecyclePhase()).matches(".*compile|.*classes")) {
      Mojos.set(event.getMojo(), "skipMain", true);
      if (Mojos.text(event.getMojo(), "skip").equals("false")) {
        Mojos.set(event.getMojo(), "skip", true);
      }
    }
  }

  private void describeTests(MojoExecutionEvent event, File folder) throws IOException {
    LaterSuites.describe(event.getProject(), event.getSession().getProjects(), folder);
    Mojo surefire = event.getMojo();
    if (Stream.of("skip", "skipTests", "skipExec", "skipITs")
        .noneMatch(name -> Mojos.flag(surefire, name))) {
      FactSheet facts = FactSheet.about(event.getProject(), event.getSession().getProjects());
      facts.put("execution", event.getExecution().getExecutionId());
      new SurefireFacts(event, new PlatformJars(repositories, event)).addTo(facts);
      facts.save(folder, "tests");
    }
    Mojos.set(surefire, "skipTests", true);
  }

  private static void prepareTestRun(MojoExecutionEvent event, RequestFile request)
      throws IOException {
    Mojo mojo = event.getMojo();
    String stale = request.text("stale");
    if (goal(event).equals(COMPILE) && !stale.equals("ALL_MAIN")) {
      compileOnlyEditedFiles(mojo);
      if (stale.equals("NONE")) {
        Mojos.set(mojo, "skipMain", true);
      }
    } else if (goal(event).equals(TEST_COMPILE)) {
      // A patch changes no signature or constant, so tests that were not edited still hold.
      compileOnlyEditedFiles(mojo);
      if (stale.equals("NONE")) {
        Mojos.set(mojo, "skip", true);
      }
    } else if (goal(event).matches(RESOURCES) && stale.equals("NONE")) {
      Mojos.set(mojo, "skip", true); // Our own test JVMs may be reading them.
    } else if (runsTests(event)) {
      TestRuns.prepare(mojo, request);
    }
  }

  private static void compileOnlyEditedFiles(Mojo compiler) {
    // Despite its name, turning this off is what compiles only the stale files.
    Mojos.set(compiler, "useIncrementalCompilation", false);
    Mojos.set(compiler, "staleMillis", 0);
  }

  private static boolean runsTests(MojoExecutionEvent event) {
    return goal(event).equals(TEST) || goal(event).equals(INTEGRATION_TEST);
  }

  /** A formatter that rewrote the copy would leave us patching text that the user does not have. */
  private void silenceFormatter(MojoExecutionEvent event) {
    String plugin = event.getExecution().getArtifactId();
    if (plugin.matches(".*(spotless|format|fmt|impsort|prettier|license).*")
        && event.getExecution().getGoal().matches("apply|format|sort|write|update-file-header")) {
      silencedFormatters.add(plugin);
    }
    if (silencedFormatters.contains(plugin)) {
      Stream.of("skip", "skipFormatting", "skipUpdateLicense")
          .filter(name -> Mojos.text(event.getMojo(), name).equals("false"))
          .forEach(name -> Mojos.set(event.getMojo(), name, true));
    }
  }

  private static String goal(MojoExecutionEvent event) {
    return event.getExecution().getArtifactId() + ":" + event.getExecution().getGoal();
  }
}
