package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.nopol.base.FileTrees;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.project.OtherJdk;
import dev.nopol.project.Project;
import dev.nopol.source.Expectation;
import dev.nopol.source.Fixture;
import dev.nopol.source.Site;
import dev.nopol.source.SiteKind;
import dev.nopol.source.Sources;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.testing.trials.ChildJvmBench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The constructs of Java 14 to 25. A comment in the fixture marks each site and names what it can
 * read.
 */
final class ModernJavaIT {
  private static final Pattern VALUE = Pattern.compile("/\\*value\\*/ ");
  private static final Pattern MARK = Pattern.compile("/\\*(condition|statement) ([^*]+)\\*/ ");

  @Test
  void everyConstructIsProbedWithItsVariablesAndBehavesAsBefore(@TempDir Path folder)
      throws Exception {
    Sample sample = Sample.of("language", folder);
    sample.javaHome = OtherJdk.atLeast(25).home();
    sample.sources = List.of(Path.of("src"));
    sample.testSources = List.of(Path.of("test"));
    sample.classpath = Sample.junit();

    try (Session session = sample.open()) {
      Project project = session.build().compile(session.deadline());
      try (TestBench bench = ChildJvmBench.open(project, session.scratch(), 1, session.deadline());
          Sources sources = new Sources(project, bench)) {
        List<TestId> tests =
            bench.runClasses(bench.testClasses()).stream().map(TestResult::id).toList();
        Map<Path, Set<Integer>> lines = everyLine(session.root().resolve("src"));
        Expectation thrown =
            new Expectation(
                List.of(new Type("java.lang.IllegalStateException")),
                List.of(),
                List.of(),
                Set.of(),
                List.of(),
                null);

        Sources.Batch probed =
            sources.probe(lines, EnumSet.of(SiteKind.CONDITION, SiteKind.STATEMENT), thrown);
        Sources.Batch varied =
            sources.probe(
                Fixture.withVariants(
                    sources.find(lines, Set.of(SiteKind.VALUE), thrown).sites(), 12),
                List.of());
        assertThat(varied.problems()).isEmpty();

        assertSoftly(
            softly -> {
              for (Path file : lines.keySet()) {
                MARK.matcher(sources.file(file).text())
                    .results()
                    .forEach(mark -> check(softly, probed, file, mark));
                VALUE
                    .matcher(sources.file(file).text())
                    .results()
                    .forEach(
                        mark ->
                            softly
                                .assertThat(
                                    varied.sites().stream()
                                        .filter(site -> site.file().path().equals(file))
                                        .flatMap(site -> site.variants().stream())
                                        .map(Variant::varied))
                                .as("the value at offset %d of %s", mark.end(), file.getFileName())
                                .anyMatch(span -> span.contains(mark.end())));
              }
              softly
                  .assertThat(probed.problems())
                  .map(problem -> problem.replaceFirst(" was not searched.*", ""))
                  .containsExactly("src/Unreadable.java:6", "src/Unreadable.java:15");
            });
        for (Sources.Batch each : List.of(probed, varied)) {
          assertThat(
                  bench.run(
                      new Trial(
                          tests,
                          each.overlays(),
                          Isolation.FRESH_LOADER,
                          new byte[0],
                          false,
                          false)))
              .extracting(TestResult::outcome)
              .hasSize(4)
              .containsOnly(Outcome.PASSED);
        }
      }
    }
  }

  private static void check(
      SoftAssertions softly, Sources.Batch probed, Path file, MatchResult mark) {
    SiteKind kind = SiteKind.valueOf(mark.group(1).toUpperCase(Locale.ROOT));
    softly
        .assertThat(
            probed.sites().stream()
                .filter(
                    site ->
                        site.file().path().equals(file)
                            && site.kind() == kind
                            && site.span().start() == mark.end())
                .map(Site::variables)
                .flatMap(variables -> variables.stream().map(Expr.Variable::name)))
        .as("%s at offset %d of %s", mark.group(), mark.start(), file.getFileName())
        .contains(mark.group(2).split(" ", -1));
  }

  private static Map<Path, Set<Integer>> everyLine(Path folder) throws IOException {
    Map<Path, Set<Integer>> lines = new HashMap<>();
    for (Path file : FileTrees.files(folder, ".java")) {
      lines.put(
          file,
          IntStream.rangeClosed(1, Files.readAllLines(file).size())
              .boxed()
              .collect(Collectors.toSet()));
    }
    return lines;
  }
}
