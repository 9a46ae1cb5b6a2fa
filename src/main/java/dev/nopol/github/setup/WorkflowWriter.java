package dev.nopol.github.setup;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import dev.nopol.git.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the workflow that switches Nopol on in a repository. */
public final class WorkflowWriter {
  private static final String FOLDER = ".github/workflows";
  private static final String FILE = FOLDER + "/nopol.yml";
  private static final Set<Integer> JDKS_OF_THE_IMAGE = Set.of(8, 11, 17, 21, 25);
  private static final List<String> BUILD_FILES =
      List.of(
          "pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");
  private static final Pattern ON_GITHUB = Pattern.compile("github\\.com[:/]([\\w-]+)/");

  private static final String WORKFLOW =
      """
      name: Nopol
      on:
        workflow_run: { workflows: [%s], types: [completed] }
        issue_comment: { types: [created] }
      permissions: { contents: write, pull-requests: write, issues: write, statuses: write, actions: read }
      jobs:
        nopol:
          uses: %s/nopol/.github/workflows/nopol.yml@%s
      """;

  private final Path root;
  private final Path project;

  /** For the Maven or Gradle project in a folder of a git repository. */
  public WorkflowWriter(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new UserException(directory + " is no folder. Name the project's.");
    }
    project = FileTrees.real(directory);
    root =
        Checkout.rootAbove(project)
            .orElseThrow(
                () ->
                    new UserException(project + " is in no git repository. Run this in a clone."));
  }

  /**
   * Writes the file, and returns what was chosen and what is left to do.
   *
   * @param owner the account that hosts Nopol; null for that of the repository itself
   * @param named the names of the workflows to follow; if empty, those that run tests
   */
  public String write(@Nullable String owner, String ref, List<String> named) throws IOException {
    if (Files.exists(root.resolve(FILE), LinkOption.NOFOLLOW_LINKS)) {
      throw new UserException(
          root.resolve(FILE) + " exists, and was left as it is. Move it away to get a new one.");
    }
    if (BUILD_FILES.stream().map(project::resolve).noneMatch(Files::exists)) {
      throw new UserException(
          project + " has no pom.xml or Gradle build. Name the project's folder: nopol init DIR");
    }
    String host = owner == null ? ownerOfOrigin() : owner;
    List<String> unreadable = new ArrayList<>();
    List<TestWorkflow> all = workflows(unreadable);
    List<TestWorkflow> followed = followed(all, named, unreadable);
    List<TestWorkflow> testing = followed.stream().flatMap(each -> each.withCalled(all)).toList();
    List<Integer> jdks = testing.stream().flatMap(TestWorkflow::jdks).distinct().toList();
    Optional<String> need = needOfItsOwnJob(testing, jdks);

    List<String> inputs = new ArrayList<>();
    need.ifPresent(why -> inputs.add("repair-in: job"));
    if (jdks.size() == 1 && JDKS_OF_THE_IMAGE.contains(jdks.get(0))) {
      inputs.add("java-version: '" + jdks.get(0) + "'");
    }
    String directory = FileTrees.relative(root, project);
    if (!directory.isEmpty()) {
      inputs.add("working-directory: " + quoted(directory));
    }
    String names =
        followed.stream()
            .map(each -> quoted(pattern(each.name())))
            .distinct()
            .collect(Collectors.joining(", "));
    String workflow =
        WORKFLOW.formatted(names, host, ref)
            + (inputs.isEmpty() ? "" : "    with: { " + String.join(", ", inputs) + " }\n");
    Files.writeString(root.resolve(FILE), workflow, StandardOpenOption.CREATE_NEW);

    List<String> steps = new ArrayList<>(unreadable);
    if (named.isEmpty() && followed.stream().noneMatch(each -> each.runsTests(all))) {
      steps.add(
          "Check that " + names + " runs the tests. No step was seen to, so the name decided.");
    }
    steps.add(
        "Fork Nopol to github.com/%s/nopol, unless it is there. It must be public."
            .formatted(host));
    need.ifPresent(why -> steps.add(stepToAdd(why, host + "/nopol/job@" + ref, directory)));
    steps.add("Under Settings, Actions, General, allow GitHub Actions to create pull requests.");
    steps.add(
        "If only selected actions are allowed there, add GitHub's own and %s/nopol/*."
            .formatted(host));
    steps.add("Commit the file to the default branch; on no other does GitHub run it.");
    return "Wrote %s:\n\n%s\nLeft to do:\n- %s\n"
        .formatted(root.resolve(FILE), workflow.indent(4), String.join("\n- ", steps));
  }

  private String ownerOfOrigin() {
    try (Checkout checkout = Checkout.at(root).orElse(null)) {
      Matcher owner = ON_GITHUB.matcher(checkout == null ? "" : checkout.origin());
      if (!owner.find()) {
        throw new UserException(
            "The remote `origin` is not on github.com. Name the account that hosts Nopol with --owner.");
      }
      return owner.group(1);
    }
  }

  private List<TestWorkflow> workflows(List<String> unreadable) throws IOException {
    List<TestWorkflow> all = new ArrayList<>();
    for (Path file : FileTrees.files(root.resolve(FOLDER), "")) {
      String path = FileTrees.relative(root, file);
      try {
        if (path.matches(Pattern.quote(FOLDER) + "/[^/]+\\.ya?ml")) {
          all.add(TestWorkflow.read(root, path));
        }
      } catch (UserException e) {
        unreadable.add(String.valueOf(e.getMessage()));
      }
    }
    return all;
  }

  private static List<TestWorkflow> followed(
      List<TestWorkflow> all, List<String> named, List<String> unreadable) {
    List<String> names = all.stream().map(TestWorkflow::name).toList();
    List<TestWorkflow> followed =
        named.isEmpty()
            ? likeliest(all)
            : all.stream().filter(each -> named.contains(each.name())).toList();
    if (followed.isEmpty() || !names.containsAll(named)) {
      String problem =
          named.isEmpty()
              ? "No workflow in " + FOLDER + " is seen to run tests on a push or pull request."
              : "--workflow must be the name of a workflow in " + FOLDER + ".";
      String next =
          all.isEmpty()
              ? " Add one first."
              : " Give --workflow one of: " + String.join(", ", names);
      throw new UserException(
          Stream.concat(Stream.of(problem + next), unreadable.stream())
              .collect(Collectors.joining("\n")));
    }
    return followed;
  }

  private static List<TestWorkflow> likeliest(List<TestWorkflow> all) {
    return Stream.<Predicate<TestWorkflow>>of(
            each -> each.runsTests(all) && !each.isSecondary(),
            each -> each.isNamedLikeTests() && !each.isSecondary(),
            each -> each.runsTests(all))
        .map(rule -> all.stream().filter(TestWorkflow::runsOnChanges).filter(rule).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private Optional<String> needOfItsOwnJob(List<TestWorkflow> testing, List<Integer> jdks)
      throws IOException {
    List<String> needs =
        new ArrayList<>(testing.stream().flatMap(each -> each.need().stream()).toList());
    if (!jdks.isEmpty()
        && jdks.stream().noneMatch(jdk -> jdk == 0 || JDKS_OF_THE_IMAGE.contains(jdk))) {
      needs.add("the tests run on JDK " + jdks.get(0));
    }
    if (Stream.of("pom.xml", "gradlew").map(project::resolve).noneMatch(Files::exists)) {
      needs.add("the Gradle build has no wrapper");
    }
    for (String name :
        Stream.concat(BUILD_FILES.stream(), Stream.of("gradle/libs.versions.toml")).toList()) {
      Path file = project.resolve(name);
      if (Files.isRegularFile(file)
          && Files.readString(file, StandardCharsets.ISO_8859_1).contains("org.testcontainers")) {
        needs.add("the tests use Testcontainers");
      }
    }
    return needs.stream().findFirst();
  }

  private static String stepToAdd(String why, String action, String directory) {
    return "Nopol's container will not do, as %s. Add this step after the tests:\n".formatted(why)
        + "      - uses: %s\n        if: failure() && runner.os != 'Windows'".formatted(action)
        + (directory.isEmpty()
            ? ""
            : "\n        with: { working-directory: " + quoted(directory) + " }");
  }

  /** GitHub reads the names in {@code workflows} as patterns. */
  private static String pattern(String name) {
    return name.replaceAll("[*?+\\[\\]\\\\]|^!", "\\\\$0");
  }

  private static String quoted(String text) {
    return new TextNode(text).toString();
  }
}
