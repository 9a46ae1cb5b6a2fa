package dev.nopol.github.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * One of the user's workflows, and what its jobs that run tests need.
 *
 * @param path from the repository's root
 */
record TestWorkflow(String path, JsonNode yaml) {
  private static final Pattern RUNS_TESTS =
      Pattern.compile(
          "(?m)^(?!.*(chmod|(mvn\\w?|gradlew) +-(v|-?version|-stop) *$|-DskipTests(?!=false)|-Dmaven\\.test\\.skip(?!=false)|-x :?test\\b))[^#\\n]*"
              + "(\\bmvn[wd]?\\b.* (test|package|verify|install|integration-test)(?![\\w:-])"
              + "|\\b(mvn[wd]?|gradlew)( +-\\S+)* *$" // The build's default goal.
              + "|\\bgradlew?\\b.* (:?\\w[\\w:-]*:|:)?(build|check|test|\\w+Test)(?![\\w-]))");
  private static final Pattern RELEASE = Pattern.compile("(?:1\\.)?(\\d{1,2})([.+-].*)?");

  /** Services that get a report after the tests, which pass without them. */
  private static final String REPORTING =
      "sonar|coveralls|codecov|codacy|develocity|gradle_enterprise";

  private static final Pattern SECRET =
      Pattern.compile("(?i)secrets\\.(?!github_token|" + REPORTING + ")");

  static TestWorkflow read(Path root, String path) throws IOException {
    try (InputStream in = Files.newInputStream(root.resolve(path))) {
      Object loaded = new Yaml(new SafeConstructor(new LoaderOptions())).load(in);
      return new TestWorkflow(
          path, new ObjectMapper().valueToTree(loaded instanceof Map ? loaded : Map.of()));
    } catch (YAMLException | IllegalArgumentException e) {
      throw new UserException(
          "%s is no valid YAML: %s".formatted(path, String.valueOf(e.getMessage()).strip()), e);
    }
  }

  /** As {@code workflow_run} knows it. */
  String name() {
    return yaml.path("name").asText(path);
  }

  /** Whether a push or a pull request starts it. */
  boolean runsOnChanges() {
    // To YAML 1.1, the key `on` is a boolean.
    JsonNode on = yaml.has("true") ? yaml.path("true") : yaml.path("on");
    JsonNode push = on.path("push");
    boolean onlyTags = push.has("tags") && !push.has("branches");
    Stream<String> events =
        on.isObject()
            ? on.propertyStream().map(Map.Entry::getKey)
            : Stream.concat(Stream.of(on), on.valueStream()).map(JsonNode::asText);
    return events.anyMatch(e -> e.equals("pull_request") || (e.equals("push") && !onlyTags));
  }

  /** Whether a step is seen to run tests, here or in a workflow that this one calls. */
  boolean runsTests(List<TestWorkflow> all) {
    return withCalled(all).flatMap(TestWorkflow::testJobs).findAny().isPresent();
  }

  /** For tests behind a script, a variable or another repository's workflow. */
  boolean isNamedLikeTests() {
    return name().matches("(?i).*\\b(ci|build|tests?|verify|continuous)\\b.*");
  }

  /** Whether it runs the tests for another purpose, so that it repeats the main one's failures. */
  boolean isSecondary() {
    return name()
        .matches(
            "(?i).*(codeql|pitest|publish|deploy|release|coverage|benchmark|compatib|documentation|"
                + REPORTING
                + ").*");
  }

  /** This workflow, and those of the same repository that its jobs call. */
  Stream<TestWorkflow> withCalled(List<TestWorkflow> all) {
    List<String> used = yaml.path("jobs").findValuesAsText("uses");
    return all.stream()
        .filter(
            other ->
                other.equals(this)
                    || used.contains("./" + other.path)
                    || used.contains("$/" + other.path));
  }

  /** The release of Java of each job that tests; 0 where it names none, or several. */
  Stream<Integer> jdks() {
    return testJobs()
        .map(
            job -> {
              // Of several versions, setup-java makes the last one the default.
              String all = String.join("\n", job.path("steps").findValuesAsText("java-version"));
              Matcher release = RELEASE.matcher(all.strip().replaceFirst("(?s).*\\s", ""));
              return release.matches() ? Integer.parseInt(release.group(1)) : 0;
            });
  }

  /** Why the tests would not run in the container, as a clause. */
  Optional<String> need() {
    return testJobs().flatMap(job -> need(job).stream()).findFirst().map(why -> path + " " + why);
  }

  private Optional<String> need(JsonNode job) {
    String forTheTests =
        yaml.path("env") + " " + job.path("env") + testSteps(job).map(JsonNode::toString).toList();
    if (job.has("services") || job.has("container")) {
      return Optional.of("has containers of its own");
    }
    return SECRET.matcher(forTheTests).find()
        ? Optional.of("gives its build a secret")
        : Optional.empty();
  }

  private Stream<JsonNode> testJobs() {
    return yaml.path("jobs").valueStream().filter(job -> testSteps(job).findAny().isPresent());
  }

  private static Stream<JsonNode> testSteps(JsonNode job) {
    return job.path("steps").valueStream().filter(step -> RUNS_TESTS.matcher(command(step)).find());
  }

  private static String command(JsonNode step) {
    return step.path("uses").asText().startsWith("gradle/")
        ? "gradle " + step.at("/with/arguments").asText().replace('\n', ' ')
        : step.path("run").asText().replace("\\\n", " ").replace("&&", "\n");
  }
}
