package dev.nopol.project.facts;

import dev.nopol.project.BuildContext;
import dev.nopol.project.Forking;
import dev.nopol.project.Jdk;
import dev.nopol.project.TestSettings;
import dev.nopol.project.Words;
import dev.nopol.project.jdk.ClassPathMode;
import dev.nopol.project.jdk.ModulePath;
import dev.nopol.project.jdk.TestJvmStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of tests as Maven or Gradle described it. */
final class TestRunFacts {
  /** It would clash with ours. */
  private static final Pattern COVERAGE_AGENT =
      Pattern.compile(
          "-javaagent:(?:[^=]*[/\\\\])?[^=/\\\\]*(?:jacoco|kover|intellij-coverage)[^=/\\\\]*(?:=.*)?");

  /** It would wait for its client. */
  private static final Pattern DEBUGGER = Pattern.compile("-agentlib:jdwp.*|-Xrunjdwp.*|-Xdebug");

  private final Facts facts;
  private final Suites suites;
  private final TestSelection selection;

  TestRunFacts(Facts facts) {
    this.facts = facts;
    this.suites = new Suites(facts.paths("suiteFiles"));
    this.selection = new TestSelection(facts, suites);
  }

  Facts facts() {
    return facts;
  }

  TestSelection selection() {
    return selection;
  }

  TestSettings settings(BuildContext context) throws IOException {
    List<String> arguments = jvmArguments();
    Map<String, String> properties = new TreeMap<>(suites.parameters());
    properties.putAll(facts.map("property"));
    List<Path> classpath = facts.paths("classpath");
    Path services = Files.createTempDirectory(context.work(), "services");
    return new TestSettings(
        facts.paths("sourceRoots").stream().filter(Files::isDirectory).toList(),
        facts.paths("classFolders").stream().filter(Files::isDirectory).toList(),
        selection.classNames().stream().filter(context.skipsTest().negate()).toList(),
        ClassPathMode.writeServices(classpath, services)
            ? concat(classpath, List.of(services))
            : classpath,
        javaHome(),
        ClassPathMode.options(arguments).stream()
            .filter(COVERAGE_AGENT.asMatchPredicate().negate())
            .toList(),
        properties,
        facts.map("environment"),
        context.created(facts.path("workingDirectory")),
        concat(facts.list("includedTags"), suites.includedGroups()),
        concat(facts.list("excludedTags"), suites.excludedGroups()),
        forking(classpath, arguments));
  }

  TestJvmStart start(BuildContext context) throws IOException {
    return new TestJvmStart(
        javaHome(),
        jvmArguments(),
        facts.map("environment"),
        context.created(facts.path("workingDirectory")));
  }

  private Path javaHome() {
    return Jdk.at(facts.path("javaHome")).map(Jdk::home).orElse(facts.path("javaHome"));
  }

  private List<String> jvmArguments() {
    return concat(facts.list("jvmArguments"), Words.split(facts.text("argLine"))).stream()
        .filter(DEBUGGER.asMatchPredicate().negate())
        .toList();
  }

  /** Whether tags may leave out a test of a class that the run takes. */
  boolean filtersByTags() {
    return !facts.list("includedTags").isEmpty() || !facts.list("excludedTags").isEmpty();
  }

  private Forking forking(List<Path> classpath, List<String> arguments) throws IOException {
    boolean hasModules = Jdk.at(facts.path("javaHome")).map(Jdk::hasModules).orElse(true);
    ModulePath modules =
        hasModules
            ? ModulePath.of(
                classpath,
                facts.paths("moduleFolders"),
                facts.paths("classFolders"),
                facts.paths("resourceFolders"))
            : ModulePath.NONE;
    String classesPerJvm = facts.text("classesPerJvm");
    return new Forking(
        classesPerJvm.matches("[1-9]\\d{0,8}") ? Integer.parseInt(classesPerJvm) : Forking.ALL,
        facts.flag("reruns"),
        modules.entries(),
        modules.entries().isEmpty()
            ? List.of()
            : concat(modules.arguments(), ClassPathMode.accessOptions(arguments)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
