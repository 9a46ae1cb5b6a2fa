package dev.nopol.bench.run;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.ProjectEnvironment;
import dev.nopol.base.Subprocess;
import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.bench.seed.Workbench;
import dev.nopol.repair.Request;
import dev.nopol.repair.Session;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.FileUtils;

/**
 * The outcomes of our own test runner and those of a project's plain build, each as a count by test
 * and outcome. A test is its outermost class and its method; where the build's reports have display
 * names for a class, its tests are counted together.
 */
public record Agreement(Map<String, Integer> ours, Map<String, Integer> builds) {
  private static final String ANY_METHOD = "*";

  record Ran(String className, String method, Outcome outcome) {
    Ran {
      className = className.split("\\$", 2)[0];
      method = Workbench.method(method);
    }
  }

  public static Agreement measure(Corpus corpus, String release) throws IOException {
    try (TempFolder folder = TempFolder.create()) {
      corpus.checkOutUntouched(release, folder.path());
      return measure(folder.path());
    }
  }

  /** Takes a Maven or Gradle project. Each side builds a copy of its own. */
  public static Agreement measure(Path project) throws IOException {
    List<Ran> theirs = byTheBuild(project);
    return of(byOurRunner(project), theirs);
  }

  static Agreement of(List<Ran> own, List<Ran> theirs) {
    Set<String> displayed =
        theirs.stream()
            .filter(test -> !SourceVersion.isIdentifier(test.method))
            .map(Ran::className)
            .collect(Collectors.toSet());
    return new Agreement(count(own, displayed), count(theirs, displayed));
  }

  private static List<Ran> byOurRunner(Path project) {
    try (Session session = Session.open(Request.of(project, Runner.LONGEST_BUILD));
        TestBench bench =
            ChildJvmBench.open(
                session.build().compile(session.deadline()),
                session.scratch(),
                1,
                session.deadline())) {
      return bench.runClasses(bench.testClasses()).stream()
          .filter(test -> !session.build().leavesOut(test.id().fullName()))
          .map(
              test ->
                  new Ran(
                      test.id().className(),
                      test.id().name(),
                      test.outcome().isRed() ? Outcome.FAILED : test.outcome()))
          .toList();
    }
  }

  private static List<Ran> byTheBuild(Path project) throws IOException {
    try (TempFolder folder = TempFolder.create()) {
      Path copy = folder.path().resolve(String.valueOf(FileTrees.real(project).getFileName()));
      FileUtils.copyDirectory(project.toFile(), copy.toFile());
      for (Path old : reports(copy)) {
        Files.delete(old);
      }
      List<String> command =
          Files.exists(copy.resolve("pom.xml"))
              ? List.of("mvn", "--batch-mode", "--quiet", "-Dmaven.test.failure.ignore", "test")
              : List.of("gradle", "--no-daemon", "--continue", "test");
      Subprocess.Finished finished =
          Subprocess.run(
              ProjectEnvironment.command(command).directory(copy.toFile()),
              Deadline.after(Runner.LONGEST_BUILD));
      if (finished.timedOut() || reports(copy).isEmpty()) {
        throw new UserException(
            "'"
                + command.get(0)
                + " test' did not get to the tests of "
                + project
                + ". Put right what it says:\n"
                + finished.output());
      }
      return read(reports(copy));
    }
  }

  private static List<Path> reports(Path project) {
    return FileTrees.files(project, ".xml").stream()
        .filter(
            file ->
                FileTrees.relative(project, file)
                    .matches("(.*/)?(target/surefire-reports|build/test-results/[^/]+)/TEST-[^/]*"))
        .toList();
  }

  /** One line for each method and outcome that the two count differently. */
  public List<String> differences() {
    return Stream.concat(ours.keySet().stream(), builds.keySet().stream())
        .distinct()
        .sorted()
        .filter(key -> !Objects.equals(ours.get(key), builds.get(key)))
        .map(
            key ->
                "%s: nopol %d, the build %d"
                    .formatted(key, ours.getOrDefault(key, 0), builds.getOrDefault(key, 0)))
        .toList();
  }

  public String summary() {
    return "nopol %d tests, the build %d, %d differences"
        .formatted(total(ours), total(builds), differences().size());
  }

  static List<Ran> read(List<Path> reports) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    List<Ran> tests = new ArrayList<>();
    for (Path report : reports) {
      try (InputStream stream = Files.newInputStream(report)) {
        read(factory.createXMLStreamReader(stream), tests);
      } catch (XMLStreamException e) {
        throw new IOException(report + " is no well-formed report", e);
      }
    }
    return tests;
  }

  private static void read(XMLStreamReader xml, List<Ran> tests) throws XMLStreamException {
    String className = "";
    String method = "";
    Outcome outcome = Outcome.PASSED;
    while (xml.hasNext()) {
      xml.next();
      switch (xml.isStartElement()
          ? xml.getLocalName()
          : xml.isEndElement() ? "/" + xml.getLocalName() : "") {
        case "testcase" -> {
          className = xml.getAttributeValue(null, "classname");
          method = xml.getAttributeValue(null, "name");
          outcome = Outcome.PASSED;
        }
        case "skipped" -> outcome = Outcome.SKIPPED;
        case "failure", "error" -> outcome = Outcome.FAILED;
        case "/testcase" -> tests.add(new Ran(className, method, outcome));
        default -> {}
      }
    }
  }

  private static Map<String, Integer> count(List<Ran> tests, Set<String> displayed) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Ran test : tests) {
      String method = displayed.contains(test.className) ? ANY_METHOD : test.method;
      counts.merge(test.className + "#" + method + " " + test.outcome, 1, Integer::sum);
    }
    return counts;
  }

  private static int total(Map<String, Integer> counts) {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }
}
